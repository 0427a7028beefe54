/** Reads the bundled runtime that this generator came with. */

import { normalizeText } from "../source/decode.ts";

const LIB = new URL("../../lib/", import.meta.url);

/** The file of `lib/` that holds the runtime's code. */
export const BUNDLE = "runtime.js";

/** The text of the runtime's code and of its declarations, by file name. */
export async function bundleFiles(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const name of [BUNDLE, "runtime.d.ts"]) {
    files.set(name, normalizeText(await textAt(new URL(name, LIB))));
  }
  return files;
}

/** From a server, as on JSR, an import is cached and needs no `--allow-net`, unlike `fetch`. */
async function textAt(url: URL): Promise<string> {
  if (url.protocol === "file:") return Deno.readTextFileSync(url);
  return (await import(url.href, { with: { type: "text" } })).default;
}
