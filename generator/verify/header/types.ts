/** Asks for types: each question declares a pointer, whose type the debugging information spells out. */

import type { Compiler } from "../cc/compiler.ts";
import { VerifyError } from "../error.ts";
import { readEntries } from "../object/dwarf.ts";
import { readSections } from "../../system/sections.ts";
import { variableTypes } from "../object/variables.ts";
import { type CType, targetOf } from "./ctype.ts";
import type { Header } from "./header.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The C names in a spec. */
export type Names = Readonly<Record<Group, readonly string[]>>;

type Group = "types" | "constants" | "symbols";

/** Without a variable, there would be no debugging information. */
const PRESENT = "int fficall_present;";
const DWARF = ["-c", "-g", "-gdwarf-4", "-fno-debug-types-section"];

/** The types of those of `names` that the headers declare. */
export async function askTypes(
  compiler: Compiler,
  names: Names,
  vocabulary: Vocabulary,
): Promise<Pick<Header, Group>> {
  const { words, macros } = vocabulary;
  const lines = [PRESENT];
  const questions: [Group, string, variable: string][] = [];
  const ask = (group: Group, name: string, specifier: string): void => {
    const variable = `fficall_${questions.length}`;
    questions.push([group, name, variable]);
    lines.push(`${specifier} *${variable} = 0;`);
  };
  for (const name of names.types) {
    for (const each of spellings(name, vocabulary)) ask("types", name, each);
  }
  for (const name of names.constants) {
    if (words.has(name) || macros.has(name)) {
      ask("constants", name, `__typeof__((${name}))`);
    }
  }
  // A binding calls the symbol itself, whatever a macro of its name would do.
  for (const name of names.symbols.filter((each) => words.has(each))) {
    lines.push(`#undef ${name}`);
    ask("symbols", name, `__typeof__((${name}))`);
  }

  const variables = decode(await compiler.compile(lines, DWARF));
  const answers = {
    types: new Map<string, CType>(),
    constants: new Map<string, CType>(),
    symbols: new Map<string, CType>(),
  };
  for (const [group, name, variable] of questions) {
    const pointer = variables.get(variable);
    if (pointer && !answers[group].has(name)) {
      answers[group].set(name, targetOf(pointer)!);
    }
  }
  return answers;
}

/** The type that each specifier stands for, if it is one. */
export async function askTypesOf(
  compiler: Compiler,
  specifiers: readonly string[],
): Promise<(CType | undefined)[]> {
  const lines = specifiers.map((each, index) =>
    `${each} *fficall_${index} = 0;`
  );
  const variables = decode(await compiler.compile([PRESENT, ...lines], DWARF));
  return specifiers.map((_, index) => variables.get(`fficall_${index}`))
    .map((pointer) => pointer && targetOf(pointer));
}

/** A spec need not say whether a C name is a tag or a typedef; what it says is tried first. */
function spellings(cName: string, { words, macros, tags }: Vocabulary) {
  const name = cName.replace(/^(struct|union|enum) /, "");
  const isKnown = words.has(name) || macros.has(name);
  const both = [isKnown ? name : undefined, tags.get(name)];
  return (name === cName ? both : both.reverse())
    .filter((each) => each !== undefined);
}

function decode(object: Uint8Array): Map<string, CType> {
  try {
    return variableTypes(readEntries(readSections(object)));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new VerifyError(
      `the C compiler's output cannot be read: ${error.message}`,
      "set CC to gcc or clang, for a 64-bit system",
    );
  }
}
