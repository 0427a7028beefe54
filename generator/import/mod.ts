/** The importer for programs. Nothing of it is loaded until it is called. */

import type { ImportResult } from "./import.ts";
import type { ImportOptions } from "./options.ts";

export { ImportError } from "./error.ts";
export type { ImportResult } from "./import.ts";
export type { ImportOptions } from "./options.ts";
export type { Omission, Summary } from "./summary.ts";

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
