/** Bundles the sources in `lib/` into `lib/runtime.js` and `lib/runtime.d.ts`. */

import { join } from "node:path";
import { holds } from "../../generator/output/files.ts";
import { MARKER } from "../../generator/output/marker.ts";
import { bundleCode } from "./code.ts";
import { bundleDeclarations } from "./declarations.ts";
import { LIB, sourcesLine } from "./sources.ts";

const ENTRY = join(LIB, "exports.ts");

const HEAD = `${MARKER}
// deno-fmt-ignore-file
// deno-lint-ignore-file
`;
const TYPES = '// @ts-self-types="./runtime.d.ts"\n';

/** Writes what differs. With `check` it only names that, and gives `false` if there is any. */
export async function bundle({ check = false } = {}): Promise<boolean> {
  const stale = Object.entries({
    "runtime.js": `${HEAD}${TYPES}${sourcesLine()}\n${await bundleCode(ENTRY)}`,
    "runtime.d.ts": `${HEAD}\n${await bundleDeclarations(ENTRY)}`,
  }).filter(([name, text]) => !holds(join(LIB, name), text));
  for (const [name, text] of stale) {
    if (check) console.error(`lib/${name} is stale; run \`deno task bundle\``);
    else {
      Deno.writeTextFileSync(join(LIB, name), text);
      console.log(`Bundled lib/${name}`);
    }
  }
  return !check || stale.length === 0;
}

if (import.meta.main) await bundle();
