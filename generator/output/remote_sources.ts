/** Reads the source of a runtime that is served from a URL, as on JSR. */

import { normalizeText } from "../source/decode.ts";

const RELATIVE_IMPORT = /(?:from |import[ (])"(\.\.?\/[^"]*\.ts)"/g;

/**
 * `mod.ts` under the URL `lib` and all that it imports, by name: a server lists no
 * folders. An import, unlike `fetch`, is cached and needs no `--allow-net`.
 */
export async function remoteSources(lib: URL): Promise<Map<string, string>> {
  const sources = new Map<string, string>();
  const pending = new Set([new URL("mod.ts", lib).href]);
  for (const url of pending) {
    const { default: text } = await import(url, { with: { type: "text" } });
    sources.set(url.slice(lib.href.length), normalizeText(text));
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) {
      pending.add(new URL(path, url).href);
    }
  }
  return sources;
}
