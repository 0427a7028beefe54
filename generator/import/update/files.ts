/** Puts new lines into a spec's files, and keeps every byte that is there. */

import type { Source } from "../../source/source.ts";
import { orElse, realPath } from "../../system/paths.ts";
import { ImportError } from "../error.ts";
import type { Line } from "../print/entries.ts";
import type { Insertion } from "./additions.ts";

/** The lines of each file that gains some, by its path. */
export function merged(insertions: readonly Insertion[]): Map<string, Line[]> {
  return new Map([...bySource(insertions)].map(([{ path, text }, own]) => [
    path,
    interleave(
      text.replace(/\n$/, "").split("\n").map((text) => ({ text })),
      own,
      (line) => line,
    ),
  ]));
}

/** Writes the insertions, each file in one step, and gives the paths of the files that changed. */
export function save(insertions: readonly Insertion[]): string[] {
  const files = [...bySource(insertions)].map(([{ path }, own]) => {
    const text = utf8At(path);
    const end = text.match(/\r\n?|\n/)?.[0] ?? "\n";
    const lines = text.match(/[^\r\n]*(\r\n?|\n)|[^\r\n]+/g) ?? [];
    const all = interleave(lines, own, ({ text }) => text + end);
    const ended = all.map((line, index) =>
      index < all.length - 1 && !/[\r\n]$/.test(line) ? line + end : line
    );
    return [path, ended.join("")];
  });
  for (const [path, text] of files) replace(realPath(path), text);
  return files.map(([path]) => path);
}

function bySource(insertions: readonly Insertion[]): Map<Source, Insertion[]> {
  return Map.groupBy(insertions, ({ source }) => source);
}

function interleave<T>(
  lines: readonly T[],
  insertions: readonly Insertion[],
  convert: (line: Line) => T,
): T[] {
  const gaps = Map.groupBy(insertions, ({ after }) => after);
  return lines.flatMap((line, index) => [
    line,
    ...(gaps.get(index + 1) ?? []).flatMap(({ lines }) => lines.map(convert)),
  ]);
}

function utf8At(path: string): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(Deno.readFileSync(path));
  if (!/[\0\uFFFD]/.test(text)) return text;
  throw new ImportError(
    `\`${path}\` is not in UTF-8, so nothing was added`,
    "save it as UTF-8, and run this again",
  );
}

/** A full disk must not cost a person's edits. */
function replace(path: string, text: string): void {
  const temporary = `${path}.${Deno.pid}.tmp`;
  const mode = Deno.statSync(path).mode ?? undefined;
  try {
    Deno.writeTextFileSync(temporary, text, { mode });
    Deno.renameSync(temporary, path);
  } catch (error) {
    orElse(undefined, () => Deno.removeSync(temporary));
    throw error;
  }
}
