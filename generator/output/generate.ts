/** Generates a binding from a spec into a folder. */

import { compile } from "../compile.ts";
import { type GenerateReport, publish } from "./publish.ts";
import { runtimeFor } from "./runtime.ts";
import { checkModule, shippedModule } from "./uses.ts";

export { OutputError } from "./error.ts";
export type { GenerateReport } from "./publish.ts";

/** What to generate, and where. */
export interface GenerateOptions {
  /** The path of the spec. */
  readonly spec: string;
  /** The folder to write to. It is created if need be. */
  readonly out: string;
  /**
   * The runtime to import: a path, absolute or from the current folder, or an
   * import specifier. Without it the runtime is copied into `out`.
   */
  readonly runtime?: string;
  /** Writes nothing, and reports the stale files. */
  readonly check?: boolean;
}

/**
 * Generates a binding. Only generated files that differ are touched.
 * @throws {SpecError} if the spec is wrong, or a binding that it uses is missing or stale; nothing has been written.
 * @throws {OutputError} if the folder or the runtime cannot be used.
 */
export async function generate(
  { spec, out, runtime: given, check }: GenerateOptions,
): Promise<GenerateReport> {
  for (const [name, path] of Object.entries({ spec, out })) {
    if (typeof path !== "string" || path === "") {
      throw new TypeError(`generate: ${name} must be a path`);
    }
  }
  const runtime = await runtimeFor(out, given);
  const files = await compile(spec, {
    runtime: runtime.specifier,
    shipped: (name) => shippedModule(out, name),
    checkUse: (use) => checkModule(out, use),
  });
  return publish(out, new Map([...files, ...runtime.files]), { check });
}
