/** Opens the first of a library's candidates that loads, or says why none does. */

import { readVariable } from "../base/environment.ts";
import { LibraryLoadError, type LoadAttempt } from "../base/errors.ts";
import { pinLibrary } from "../system/libc.ts";
import {
  advice,
  candidates,
  type LibraryOptions,
  pathVariable,
} from "./search.ts";

/** A library that is loaded for good. */
export interface OpenLibrary {
  /** The file name or path that it was opened by. */
  readonly path: string;
  /** Whether it stays loaded without a Deno resource, which a test would report as a leak. */
  readonly pinned: boolean;
}

/** Searches for the library, and loads it. */
export function openLibrary(options: LibraryOptions): OpenLibrary {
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
  const resource = Deno.dlopen(path, {});
  const pinned = pinLibrary(path);
  if (pinned) resource.close();
  return { path, pinned };
}

/** The loader's words, less what only repeats the attempt. */
function reasonOf({ message }: Error, path: string): string {
  const reason = message.replace(/^(Could not open library: )+/, "").trim();
  return reason.startsWith(`${path}: `)
    ? reason.slice(path.length + 2)
    : reason;
}
