/** Drafts headers in temporary folders, and loads what the drafts generate. */

import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  generate,
  importHeader,
  type ImportOptions,
  type ImportResult,
} from "../../../generator/mod.ts";
import { ROOT, temporaryFolder } from "../../support/folders.ts";

/** The folder with `depot.h`. */
export const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));

/** Drafts a header that is given as text, for a library that is not installed. */
export function draftOf(
  source: string | Uint8Array,
  options: Partial<ImportOptions> = {},
): Promise<ImportResult> {
  const header = join(temporaryFolder(), "sample.h");
  Deno.writeFileSync(
    header,
    typeof source === "string" ? new TextEncoder().encode(source) : source,
  );
  return importHeader({ header, library: "sample", ...options });
}

/** The declaration of a function in a draft, on one line. */
export function declarationIn(
  { text }: Pick<ImportResult, "text">,
  name: string,
): string {
  const code = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "")
    .replace(/\(\n */g, "(").replace(/,\n */g, ", ");
  return code.split("\n").find((line) => new RegExp(`\\b${name}\\(`).test(line))
    ?.trim() ?? `${name} is not bound`;
}

/** Generates the binding of a spec beside it, and gives the path of its module. */
export async function generateBeside(spec: string): Promise<string> {
  const out = join(dirname(spec), "binding");
  await generate({ spec, out, runtime: join(ROOT, "lib/mod.ts") });
  return join(out, "mod.ts");
}

/** Imports a generated module. */
export function load(module: string) {
  return import(pathToFileURL(module).href);
}
