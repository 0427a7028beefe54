/** Decides which installed library and pkg-config package belong to a header. */

import { dirname } from "node:path";
import { pathVariable } from "../../lib/library/search.ts";
import { portablePath } from "../system/paths.ts";
import { identifierOf } from "./library_block.ts";
import { sharedRootOf } from "../system/own_files.ts";
import type { Reading } from "./read/read.ts";
import { findLibrary, type Installed, linkerName } from "./system/library.ts";
import type { Package } from "./system/package.ts";

/** What this machine has of a library. */
export interface Installation {
  readonly installed?: Installed;
  readonly package?: Package;
}

/** Which library is meant, and for which system if not this one. */
export interface Wanted {
  readonly library: string;
  readonly linkerNames?: readonly string[];
  readonly target?: string;
}

/** Finds the library of a header. `candidate` is a package that so far only has a fitting name. */
export function installationOf(
  header: Reading,
  wanted: Wanted,
  candidate: Package | undefined,
): Installation {
  const nearby = candidate && mayOwn(candidate, header) ? candidate : undefined;
  // What this machine's library exports says nothing of another's.
  const installed = wanted.target
    ? undefined
    : findInstalled(header, wanted, nearby);
  const belongs = nearby && links(nearby, installed, header);
  return { installed, package: belongs ? nearby : undefined };
}

/** A header of the user's own may have the name of an installed package by chance. */
function mayOwn(found: Package, header: Reading): boolean {
  return sharedRootOf(header.path) !== undefined || holds(found, header);
}

/** The package `z3` has nothing to do with the library `z`. */
function links(
  found: Package,
  installed: Installed | undefined,
  header: Reading,
): boolean {
  return !installed || holds(found, header) ||
    [installed.path, installed.soname].some((file) =>
      found.libraries.includes(linkerName(file))
    );
}

function holds({ includeDirs }: Package, { path }: Reading): boolean {
  return includeDirs.some((folder) =>
    path.startsWith(`${portablePath(folder)}/`)
  );
}

function findInstalled(
  { declarations, helpers, path }: Reading,
  { library, linkerNames = [] }: Wanted,
  found: Package | undefined,
): Installed | undefined {
  return findLibrary({
    override: Deno.env.get(pathVariable(identifierOf(library))) || undefined,
    names: [...new Set([...linkerNames, library, ...found?.libraries ?? []])],
    folders: [
      ...found?.libraryDirs ?? [],
      ...sharedRootOf(path)
        ? []
        : [dirname(path), path.replace(/\/include\/.*/, "/lib")],
    ],
    others: helpers.map(({ name }) => name),
    symbols: declarations
      .filter(({ kind }) => kind === "function" || kind === "variable")
      .map(({ name }) => name),
  });
}
