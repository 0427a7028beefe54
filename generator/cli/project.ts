/** Finds the libraries of a project: `specs/NAME/NAME.ffi`, bound in `bindings/NAME/generated`. */

import { join } from "node:path";
import { BUNDLE } from "../output/bundle.ts";
import { entryAt } from "../output/files.ts";
import type { GenerateOptions } from "../output/generate.ts";
import { hasMarker } from "../output/marker.ts";
import { REEXPORT } from "../output/runtime.ts";
import { readSource } from "../source/read.ts";
import { loadSpec } from "../syntax/load.ts";
import { UsageError } from "./command.ts";

const SPECS = "specs";
const LOCAL_RUNTIME = "./lib/mod.ts";

/** What to generate for each library under the current folder: by name, but each after those that it uses. */
export function projectLibraries(): GenerateOptions[] {
  const names = isFolder(SPECS)
    ? Array.from(Deno.readDirSync(SPECS), ({ name }) => name)
      .filter((name) => entryAt(specOf(name)))
    : [];
  if (names.length === 0) {
    throw new UsageError(
      "no spec was named, and there is no specs/NAME/NAME.ffi here",
      "run `fficall generate SPEC --out DIR`, or `fficall init NAME` for a starter spec",
    );
  }
  const runtime = hasLocalRuntime() ? LOCAL_RUNTIME : undefined;
  const ranks = new Map(names.map((name) => [name, usedFiles(specOf(name))]));
  names.sort().sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  return names.map((name) => ({
    spec: specOf(name),
    out: join("bindings", name, "generated"),
    runtime,
  }));
}

/** How many files a spec reaches through `use`: more than any of the specs that it uses. */
function usedFiles(spec: string): number {
  const { sources, files } = loadSpec(spec);
  return sources.length - files.length;
}

function specOf(name: string): string {
  return join(SPECS, name, `${name}.ffi`);
}

function isFile(path: string): boolean {
  return entryAt(path, { follow: true })?.isFile === true;
}

function isFolder(path: string): boolean {
  return entryAt(path, { follow: true })?.isDirectory === true;
}

/** Another project's `lib/mod.ts` is its own code, and must not be taken for the runtime. */
function hasLocalRuntime(): boolean {
  const bundle = join("lib", BUNDLE);
  return isFile(LOCAL_RUNTIME) && isFile(bundle) && hasMarker(bundle) &&
    readSource(LOCAL_RUNTIME).text.includes(REEXPORT);
}
