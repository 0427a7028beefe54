/**
 * Asks which functions have another calling convention than C's. GCC's debugging
 * information leaves that out, so each type is spelled without it, and compared.
 */

import type { Compiler } from "../cc/compiler.ts";
import type { CMember, CType } from "./ctype.ts";
import type { Convention, Header } from "./header.ts";
import { namedRecords, partsOf } from "./reach.ts";
import { declare } from "./spelling.ts";
import { askNumbers } from "./values.ts";

// deno-fmt-ignore
const WORDS = [
  "ms_abi", "sysv_abi", "vectorcall", "regcall", "preserve_most", "preserve_all",
  "preserve_none", "swiftcall", "swiftasynccall", "intel_ocl_bicc",
  "aarch64_vector_pcs", "aarch64_sve_pcs",
].flatMap((name) => [name, `__${name}`, `__${name}__`]);

/** A symbol's name, a typedef or a field; its type; and how C refers to that type. */
type Subject = [key: string | CType | CMember, type: CType, original: string];

/** The symbols, typedefs and fields whose function types are not plain C's. `reached` are all their types. */
export async function askConventions(
  compiler: Compiler,
  { words, symbols }: Pick<Header, "words" | "symbols">,
  reached: ReadonlySet<CType>,
): Promise<Header["conventions"]> {
  const used = WORDS.filter((word) => words.has(word));
  if (used.length === 0) return new Map();
  const subjects = [
    ...[...symbols].map(([name, type]): Subject => [name, type, name]),
    ...[...reached].filter((type) => type.kind === "typedef")
      .map((type): Subject => [type, type.target, type.name]),
    ...[...namedRecords(reached)]
      .flatMap(([record, name]) => fieldsOf(record, `(*(${name} *)0)`)),
  ].filter(([, type]) => spellsFunction(type));
  const questions = subjects.map(([, type, original]) =>
    `__builtin_types_compatible_p(__typeof__(${original}), ${declare(type)})`
  );
  const ask = (defines: readonly string[]) =>
    askNumbers(
      compiler,
      new Map(questions.map((each) => [each, "signed"])),
      { undefine: [...symbols.keys()], defines },
    );
  const asDeclared = await ask([]);
  // Where a type differs even without the attributes, its spelling is at fault.
  const control = await ask(used.map((word) => `${word}=`));
  return new Map(subjects.flatMap(([key], index) => {
    if (asDeclared.get(questions[index])) return [];
    const isSure = control.get(questions[index]);
    return [[key, (isSure ? "foreign" : "unknown") as Convention]];
  }));
}

/** The fields of a struct, and of those within it that have no name. `object` is such a struct. */
function fieldsOf(record: CType, object: string): Subject[] {
  if (record.kind !== "record") return [];
  return record.members.flatMap((member): Subject[] => {
    const { name, type } = member;
    const path = name ? `${object}.${name}` : object;
    if (type.kind !== "record") return [[member, type, path]];
    return type.name ? [] : fieldsOf(type, path);
  });
}

function spellsFunction(type: CType): boolean {
  return type.kind === "function" ||
    type.kind !== "typedef" && type.kind !== "record" &&
      partsOf(type).some(spellsFunction);
}
