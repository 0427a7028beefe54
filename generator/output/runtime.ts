/** Gives generated code a runtime to import: a copy of the bundle, or one that the user names. */

import { isAbsolute, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { BUNDLE, bundleFiles } from "./bundle.ts";
import { OutputError } from "./error.ts";
import { entryAt, relativeSpecifier } from "./files.ts";
import { hasMarker, MARKER } from "./marker.ts";

/** The folder of the output that holds the copy. */
export const RUNTIME_FOLDER = "runtime";

/** All the code of `lib/mod.ts`, and of the copy's entry. */
export const REEXPORT = `export * from "./${BUNDLE}";`;

/** Programs, and other bindings' `--runtime`, may name the copy by this path. */
const ENTRY = `${RUNTIME_FOLDER}/mod.ts`;

/** What generated files import, and the files that must stand beside them for that to work. */
export interface Runtime {
  readonly specifier: string;
  readonly files: ReadonlyMap<string, string>;
}

/** The runtime for the folder `out`: `given` if there is one, else a copy. */
export async function runtimeFor(
  out: string,
  given?: string,
): Promise<Runtime> {
  if (given !== undefined) {
    return { specifier: specifierFrom(out, given), files: new Map() };
  }
  const files = new Map([[ENTRY, `${MARKER}\n\n${REEXPORT}\n`]]);
  for (const [name, text] of await bundleFiles()) {
    files.set(`${RUNTIME_FOLDER}/${name}`, text);
  }
  return { specifier: `./${ENTRY}`, files };
}

/** A path is typed relative to the current folder, but imported relative to `out`. */
function specifierFrom(out: string, given: string): string {
  if (!isPath(given)) return given;
  const file = runtimeFile(given);
  if (file.startsWith(resolve(out, RUNTIME_FOLDER) + sep) && hasMarker(file)) {
    throw new OutputError(
      `the runtime \`${given}\` is the copy that this run would delete`,
      "leave the runtime unnamed to keep the copy",
    );
  }
  return isAbsolute(given)
    ? pathToFileURL(file).href
    : relativeSpecifier(out, file);
}

/** `lib/mod.ts` may be a file or a name in an import map; only the disk can tell. */
function isPath(given: string): boolean {
  if (isAbsolute(given) || /^\.\.?([/\\]|$)/.test(given)) return true;
  return /^[^@:]+\.[mc]?[jt]s$/.test(given) && entryAt(given) !== undefined;
}

function runtimeFile(given: string): string {
  const isFolder = entryAt(given, { follow: true })?.isDirectory;
  const file = isFolder ? join(given, "mod.ts") : given;
  if (entryAt(file, { follow: true })) return resolve(file);
  throw new OutputError(
    `the runtime \`${file}\` does not exist`,
    "give the path of fficall's lib/mod.ts from the current folder, or an import specifier",
  );
}
