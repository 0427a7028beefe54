/** Small questions about the file system. */

import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { normalizeText } from "../source/decode.ts";

/** What is at `path`, or `undefined` if nothing is. A link is followed only if asked. */
export function entryAt(
  path: string,
  { follow = false }: { follow?: boolean } = {},
): Deno.FileInfo | undefined {
  try {
    return follow ? Deno.statSync(path) : Deno.lstatSync(path);
  } catch (error) {
    const { NotFound, NotADirectory } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) return;
    throw error;
  }
}

/** The files and links at any depth of `folder`, as sorted relative names with `/`. */
export function namesUnder(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? namesUnder(join(folder, name)).map((inner) => `${name}/${inner}`)
      : [name]
  ).sort();
}

/** The folders that lead to a relative name, outermost first: `a` and `a/b` for `a/b/c.ts`. */
export function foldersOf(name: string): string[] {
  const parts = name.split("/");
  return parts.slice(1).map((_, i) => parts.slice(0, i + 1).join("/"));
}

/** Whether the file at `path` has this text. Line ends do not count, as Git may have converted them. */
export function holds(path: string, text: string): boolean {
  return entryAt(path)?.isFile === true &&
    normalizeText(Deno.readTextFileSync(path)) === text;
}

/** How a module in `folder` imports `file`. */
export function relativeSpecifier(folder: string, file: string): string {
  const path = posix.relative(
    pathToFileURL(folder).pathname,
    pathToFileURL(file).pathname,
  );
  return path.startsWith("../") ? path : `./${path}`;
}
