/** Random texts, which the C compiler encodes by itself from their code points. */

import type { Random } from "../support/random.ts";

/** Each string type, with its unit in C and the prefix of its literals. */
const KINDS = {
  String: { unit: "char", prefix: "u8" },
  WideString: { unit: "__WCHAR_TYPE__", prefix: "L" },
  String16: { unit: "__CHAR16_TYPE__", prefix: "u" },
} as const;

/** A text of one of the string types. */
export interface Text {
  readonly kind: keyof typeof KINDS;
  readonly text: string;
}

/** Gives C the spec's names for the string types. */
export const TEXT_TYPES: string = Object.entries(KINDS)
  .map(([name, { unit }]) => `typedef const ${unit} *${name};\n`).join("");

/** Letters, and each range within which the encodings keep their lengths. */
const RANGES = [
  [0x61, 0x7a],
  [0xa0, 0x7ff],
  [0x800, 0xd7ff],
  [0xe000, 0xffff],
  [0x10000, 0x10ffff],
];

/** A text that is empty, short or long. */
export function randomText(random: Random): Text {
  const ranges = random.pick([RANGES, RANGES, [random.pick(RANGES)]]);
  const length = random.between(0, random.pick([2, 9, 90]));
  const codes = Array.from({ length }, () => {
    const [low, high] = random.pick(ranges);
    return random.pick([low, high, 0xfeff, random.between(low, high)]);
  });
  return {
    kind: random.pick(Object.keys(KINDS) as Text["kind"][]),
    text: String.fromCodePoint(...codes),
  };
}

/** The text as a literal of C. */
export function literalOf({ kind, text }: Text): string {
  const escaped = text.replace(
    /[^a-z]/gu,
    (each) => `\\U${each.codePointAt(0)!.toString(16).padStart(8, "0")}`,
  );
  return `${KINDS[kind].prefix}"${escaped}"`;
}
