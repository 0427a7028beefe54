/** Reads the source of the runtime that this generator came with. */

import { Buffer } from "node:buffer";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { normalizeText } from "../source/decode.ts";
import { OutputError } from "./error.ts";
import { namesUnder } from "./files.ts";
import { remoteSources } from "./remote_sources.ts";

const SOURCE_MAP = "//# sourceMappingURL=data:application/json;base64,";

/** Packing renames relative imports to `.js`, in the source map too. */
const PACKED_IMPORT = /((?:from |import[ (])"\.[^"]*)\.js"/g;

/** The TypeScript of each module in `lib/`, by its name there. */
export async function libSources(
  url: URL = new URL("../../lib/", import.meta.url),
): Promise<Map<string, string>> {
  if (url.protocol !== "file:") return await remoteSources(url);
  const lib = fileURLToPath(url);
  const sources = new Map<string, string>();
  for (const name of namesUnder(lib)) {
    const path = join(lib, name);
    if (name.endsWith(".js")) {
      sources.set(name.replace(/js$/, "ts"), normalizeText(originalOf(path)));
    } else if (name.endsWith(".ts") && !name.endsWith(".d.ts")) {
      sources.set(name, normalizeText(Deno.readTextFileSync(path)));
    }
  }
  return sources;
}

/** `deno pack` ships JavaScript, with the TypeScript in its source map. */
function originalOf(path: string): string {
  const text = Deno.readTextFileSync(path);
  const start = text.lastIndexOf(SOURCE_MAP);
  if (start < 0) {
    throw new OutputError(
      `cannot copy the runtime, as \`${path}\` has no source map`,
      "name a runtime to import, with `--runtime SPECIFIER`",
    );
  }
  const map = Buffer.from(text.slice(start + SOURCE_MAP.length), "base64");
  // A module of types alone has no code to map.
  const source: string = JSON.parse(map.toString()).sourcesContent?.[0] ??
    Deno.readTextFileSync(path.replace(/js$/, "d.ts"));
  return source.replace(PACKED_IMPORT, '$1.ts"');
}
