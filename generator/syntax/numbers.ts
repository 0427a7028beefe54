/** Works out the value of a number as C or Pharo writes it. */

import type { Token } from "./tokens.ts";
import type { Expression } from "./tree.ts";

/** Far more than any C number needs; converting digits takes more than linear time. */
const MAX_LENGTH = 400;

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
const RADIX_INTEGER = /^(\d\d?)r([\da-z]+)$/;
const FLOAT = /^((?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)([fl]?)$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([fl]?)$/;

/** The literal that a number token spells, if it is well formed. */
export function numberLiteral({ text, span }: Token): Expression | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const lower = text.toLowerCase();

  const integer = INTEGER.exec(lower);
  if (integer) {
    const [, digits, suffix] = integer;
    const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
    const decimal = digits === "0" || digits[0] !== "0";
    return { kind: "integer", value, suffix, decimal, span };
  }

  const radix = RADIX_INTEGER.exec(lower);
  if (radix) {
    const base = Number(radix[1]);
    const value = radixValue(radix[2], base);
    if (value === undefined) return undefined;
    return { kind: "integer", value, suffix: "", decimal: base === 10, span };
  }

  const value = floatValue(lower);
  if (value === undefined) return undefined;
  const isSingle = lower.endsWith("f");
  return { kind: "float", value: isSingle ? Math.fround(value) : value, span };
}

function radixValue(digits: string, base: number): bigint | undefined {
  if (base < 2 || base > 36) return undefined;
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(base) + BigInt(digit);
  }
  return value;
}

function floatValue(text: string): number | undefined {
  const decimal = FLOAT.exec(text);
  if (decimal) return Number(decimal[1]);
  const hex = HEX_FLOAT.exec(text);
  if (!hex) return undefined;
  const [, whole, fraction, exponent] = hex;
  const mantissa = parseInt(whole + fraction, 16) / 16 ** fraction.length;
  return mantissa && mantissa * 2 ** Number(exponent);
}
