/** Ties the bundle to the sources that it was made from, so that a stale one is quick to tell. */

import { createHash } from "node:crypto";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { namesUnder } from "../../generator/output/files.ts";
import { normalizeText } from "../../generator/source/decode.ts";

/** The folder of the runtime's sources, and of the bundle. */
export const LIB: string = fileURLToPath(new URL("../../lib", import.meta.url));

/** Enough of a text's hash to tell it from any other. */
export function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** The line of `runtime.js` that stands for the sources as they are now. */
export function sourcesLine(): string {
  const texts = namesUnder(LIB).filter((name) => /(?<!\.d)\.ts$/.test(name))
    .map((name) => normalizeText(Deno.readTextFileSync(join(LIB, name))));
  return `// Bundled from the sources ${digest(texts.join("\0"))}.\n`;
}

/** Throws if a source has changed since the bundle was made. */
export function assertBundleIsFresh(): void {
  const bundle = normalizeText(Deno.readTextFileSync(join(LIB, "runtime.js")));
  if (bundle.includes(sourcesLine())) return;
  throw new Error("lib/runtime.js is stale; run `deno task bundle`");
}
