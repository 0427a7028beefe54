/**
 * Formats generated code as `deno fmt` would. This is Deno's own formatter at a pinned
 * version, so the output is the same on every machine and needs no subprocess.
 */

import { createFromBuffer, type Formatter } from "@dprint/formatter";
import { getPath } from "@dprint/typescript";

let formatter: Formatter | undefined;

function load(): Formatter {
  const loaded = createFromBuffer(Deno.readFileSync(getPath()));
  loaded.setConfig({}, { deno: true });
  return loaded;
}

/** `text` in its final form. A second pass can still move a line, as in `deno fmt`. */
export function format(filePath: string, text: string): string {
  formatter ??= load();
  for (let pass = 0; pass < 5; pass++) {
    const formatted = formatter.formatText({ filePath, fileText: text });
    if (formatted === text) break;
    text = formatted;
  }
  return text;
}
