/** Writes constants and enums. */

import type { ConstantEntry, EnumEntry } from "../draft.ts";
import type { EnumMember, Value } from "../header.ts";
import { docLines, noteLines, oneLine } from "./text.ts";

/** One integer literal, perhaps negative or in parentheses. */
const LITERAL = /^\(?(-?(?:0x[\da-f]+|[1-9]\d*|0))[ul]*\)?$/i;

/** A constant. Its value is the compiler's, with the header's expression beside it. */
export function constantLines({ source, value }: ConstantEntry): string[] {
  const type = value.kind === "text" ? "String" : value.type;
  const literal = literalOf(value, source.source);
  const isPlain = LITERAL.test(source.source) || source.source === literal;
  const note = isPlain ? "" : ` // ${oneLine(source.source)}`;
  return [
    ...docLines(source.doc),
    `const ${type} ${source.name} = ${literal};${note}`,
  ];
}

/** An enum. A member has a value where it does not follow from the one before. */
export function enumLines(entry: EnumEntry): string[] {
  const { kind, source, name, cName, doc, annotations, notes } = entry;
  const isInt = /^(unsigned )?int$/.test(source.base);
  const head = [
    ...annotations,
    kind,
    name && `${name} = ${cName}`,
    !isInt && `: ${source.base}`,
  ];
  const members = source.members.flatMap((member, index) => [
    ...docLines(member.doc),
    `${enumerator(member, source.members[index - 1])},`,
  ]);
  return [
    ...docLines(doc),
    ...noteLines(notes),
    `${head.filter(Boolean).join(" ")} {`,
    ...members.map((line) => `  ${line}`),
    "}",
  ];
}

function enumerator(member: EnumMember, before?: EnumMember): string {
  const { name, value, source } = member;
  const follows = value === (before ? before.value + 1n : 0n);
  return follows && source === undefined
    ? name
    : `${name} = ${integer(value, source)}`;
}

function literalOf(value: Value, source: string): string {
  switch (value.kind) {
    case "text":
      return value.literal;
    case "integer":
      return integer(value.value, source);
    case "float": {
      const digits = Object.is(value.value, -0) ? "-0" : String(value.value);
      return /[.e]/.test(digits) ? digits : `${digits}.0`;
    }
  }
}

/** In hexadecimal if the header thinks of it as bits. */
function integer(value: bigint, source = ""): string {
  // The magnitude of the least 64-bit number is no `long long`.
  if (value === -(1n << 63n)) return `${value + 1n} - 1`;
  const isBits = /0x|<<|[|~]/i.test(source) && value > 0n;
  const digits = isBits ? `0x${value.toString(16).toUpperCase()}` : `${value}`;
  return value >= 1n << 63n ? `${digits}ULL` : digits;
}
