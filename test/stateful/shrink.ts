/** Takes steps out of a failing program for as long as it goes on failing. */

import type { Line } from "./program.ts";

/** `lines` without a run of them, what lies within those, and what names their variables. */
function without(lines: Line[], start: number, count: number): Line[] {
  const lost = new Set<string>();
  let within = Infinity;
  const kept = lines.filter((line, index) => {
    const isCut = line.depth > within ||
      index >= start && index < start + count ||
      "code" in line &&
        line.code.match(/\bv\d+\b/g)?.some((name) => lost.has(name));
    if (line.depth <= within) within = isCut ? line.depth : Infinity;
    if (isCut && "code" in line && line.target) lost.add(line.target);
    return !isCut;
  });
  return kept.filter((line, index) =>
    "code" in line || kept[index + 1]?.depth > line.depth
  );
}

/** The same steps, with those that callbacks took moved out of them. */
export function unnested(lines: Line[]): Line[] {
  return lines.flatMap((line) =>
    "code" in line && !line.code.startsWith("values[")
      ? [{ ...line, depth: 0 }]
      : []
  );
}

/** A part of `lines` that `fails`, and from which no one step can be taken. */
export async function shrink(
  lines: Line[],
  fails: (lines: Line[]) => Promise<boolean>,
): Promise<Line[]> {
  const tried = new Set<string>();
  for (let count = Math.ceil(lines.length / 4); count > 0;) {
    const before = lines.length;
    for (let end = lines.length; end > 0; end -= count) {
      const start = Math.max(0, end - count);
      const shorter = without(lines, start, end - start);
      const key = JSON.stringify(shorter);
      if (tried.has(key) || shorter.length === lines.length) continue;
      tried.add(key);
      if (await fails(shorter)) lines = shorter;
    }
    if (count > 1 || lines.length === before) count >>= 1;
  }
  return lines;
}
