/** Opens the first of a library's candidates that loads, or says why none does. */

import { hasWholePermission, readVariable } from "../base/environment.ts";
import { LibraryLoadError, type LoadAttempt } from "../base/errors.ts";
import { checkDeno } from "../system/deno.ts";
import {
  advice,
  candidates,
  type LibraryOptions,
  pathVariable,
} from "./search.ts";
import { pinOnUnix } from "./unix_loader.ts";
import { missingDependencyOf, pinOnWindows } from "./windows_loader.ts";

const IS_WINDOWS = Deno.build.os === "windows";

/** A library that is loaded for good. */
export interface OpenLibrary {
  /** The file name or path that it was opened by. */
  readonly path: string;
  /** The system's handle, if that keeps it loaded. A Deno resource would be a leak to a test. */
  readonly handle: Deno.PointerValue;
}

/** Searches for the library, and loads it. */
export function openLibrary(options: LibraryOptions): OpenLibrary {
  checkDeno();
  const { name } = options;
  const { os } = Deno.build;
  const paths = candidates(options, os, readVariable(pathVariable(name)));
  if (!paths.some(isAllowed)) askPermission(name);
  const attempts: LoadAttempt[] = [];
  for (const path of paths) {
    if (!isAllowed(path)) {
      attempts.push({ path, reason: "not allowed by --allow-ffi" });
      continue;
    }
    try {
      return load(path);
    } catch (error) {
      attempts.push({ path, reason: reasonOf(error as Error, path) });
    }
  }
  throw new LibraryLoadError(name, attempts, advice(options, os, attempts));
}

function isAllowed(path: string): boolean {
  return Deno.permissions.querySync({ name: "ffi", path }).state === "granted";
}

/**
 * Deno's own prompt would be for one path at a time. That is no use: it takes a bare
 * file name to be in the current folder, and pointers need the whole permission.
 */
function askPermission(name: string): void {
  if (Deno.permissions.requestSync({ name: "ffi" }).state === "granted") return;
  throw new Deno.errors.NotCapable(
    `Requires ffi access to open the library ${name}, run again with the --allow-ffi flag`,
  );
}

function load(path: string): OpenLibrary {
  const early = IS_WINDOWS ? askLoader(pinOnWindows, path) : null;
  const resource = Deno.dlopen(path, {});
  const handle = IS_WINDOWS ? early : askLoader(pinOnUnix, path);
  if (handle !== null) resource.close();
  return { path, handle };
}

/** The answer of the system's loader, or `null` if it cannot be asked. */
function askLoader<T>(ask: (path: string) => T, path: string): T | null {
  if (!hasWholePermission()) return null;
  try {
    return ask(path);
  } catch {
    // A library works without it, so an odd system is no reason to fail.
    return null;
  }
}

/** The loader's words, less what only repeats the attempt. */
function reasonOf({ message }: Error, path: string): string {
  const missing = IS_WINDOWS && askLoader(missingDependencyOf, path);
  if (missing) return `Library not loaded: ${missing}`;
  const reason = message.replace(/^(Could not open library: )+/, "").trim();
  return reason.startsWith(`${path}: `)
    ? reason.slice(path.length + 2)
    : reason;
}
