/** The importer for programs. Nothing of it is loaded until it is called. */

import type { ImportResult } from "./import.ts";
import type { ImportOptions, UpdateOptions } from "./options.ts";
import type { UpdateResult } from "./update/update.ts";

export { ImportError } from "./error.ts";
export type { ImportResult } from "./import.ts";
export type { ImportOptions, UpdateOptions } from "./options.ts";
export type { Omission, Summary } from "./summary.ts";
export type { Gone } from "./update/gone.ts";
export type { UpdateResult } from "./update/update.ts";

/**
 * Drafts a spec from a C header, and writes it to `options.out` if that is given.
 * Rejects with an {@link ImportError} for anything that the caller can put right.
 */
export async function importHeader(
  options: ImportOptions,
): Promise<ImportResult> {
  const { runImport } = await import("./import.ts");
  return runImport(options);
}

/**
 * Adds to a spec what its headers declare and it neither binds nor omits. No line of
 * it changes. Rejects with an {@link ImportError}, or a `SpecError` if the spec is wrong.
 */
export async function updateSpec(
  options: UpdateOptions,
): Promise<UpdateResult> {
  const { runUpdate } = await import("./update/update.ts");
  return runUpdate(options);
}
