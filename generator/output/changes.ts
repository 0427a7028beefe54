/** Compares the wanted files with what a folder holds, without touching it. */

import { join } from "node:path";
import { OutputError } from "./error.ts";
import { entryAt, foldersOf, holds, namesUnder } from "./files.ts";
import { hasMarker } from "./marker.ts";
import { RUNTIME_FOLDER } from "./runtime.ts";
import { isPendingLink } from "./transaction.ts";

/** What would bring a folder up to date. Names are relative to it, with `/`. */
export interface Changes {
  /** The text of each file that is missing or different. */
  readonly write: ReadonlyMap<string, string>;
  /** Generated files that are no longer wanted. */
  readonly remove: readonly string[];
}

/** Works out the changes. Throws if one of them would harm a file of the user's. */
export function changesFor(
  out: string,
  files: ReadonlyMap<string, string>,
): Changes {
  const names = [...files.keys()].sort();
  const folders = new Set(names.flatMap(foldersOf));
  const clashes = [
    ...[...folders].filter((name) =>
      entryAt(join(out, name))?.isDirectory === false
    ),
    ...names.filter((name) =>
      entryAt(join(out, name)) && !isGenerated(out, name)
    ),
  ];
  if (clashes.length > 0) {
    const list = clashes.map((name) => `\`${join(out, name)}\``).join(", ");
    throw new OutputError(
      `will not replace ${list}, which fficall did not write`,
      "move what is in the way, or generate into a folder of its own",
    );
  }
  return {
    write: new Map(
      names.map((name) => [name, files.get(name)!] as const)
        .filter(([name, text]) => !holds(join(out, name), text)),
    ),
    remove: candidates(out, folders.add(RUNTIME_FOLDER))
      .filter((name) => !files.has(name) && isGenerated(out, name)),
  };
}

/** Other subfolders may hold another spec's output, and `mod.ts.bak` is the user's backup. */
function candidates(out: string, folders: ReadonlySet<string>): string[] {
  if (!entryAt(out, { follow: true })?.isDirectory) return [];
  return [...Deno.readDirSync(out)].flatMap(({ name, isDirectory }) => {
    if (!isDirectory) return [name];
    if (!folders.has(name)) return [];
    return namesUnder(join(out, name)).map((inner) => `${name}/${inner}`);
  }).filter((name) => /\.[jt]s$/.test(name)).sort();
}

function isGenerated(out: string, name: string): boolean {
  const path = join(out, name);
  return entryAt(path)?.isFile ? hasMarker(path) : isPendingLink(out, name);
}
