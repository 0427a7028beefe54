/** Guesses whether an enum's members are flags. */

import type { Enum } from "../header.ts";

/** Whether the members are bits. 0, 1 and 2 also count up, so few members need a telling name. */
export function areFlags({ members }: Enum, cName: string): boolean {
  const values = members.map(({ value }) => value).filter((v) => v !== 0n);
  const bits = new Set(values.filter((v) => v > 0n && (v & (v - 1n)) === 0n));
  const all = [...bits].reduce((sum, bit) => sum | bit, 0n);
  if (bits.size === 0 || values.some((value) => value & ~all)) return false;
  return /flag|mask/i.test(cName) ||
    bits.size > 2 && values.length - bits.size < bits.size / 2 &&
      members.every(({ source, value }) => source !== undefined || !value);
}
