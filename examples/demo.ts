/** Draws a picture with cairo, and takes a real file through LZ4 and back. */

import { compress, decompress } from "../bindings/lz4/mod.ts";
import { drawPoster } from "./cairo/poster.ts";

const folder = Deno.args[0] ?? "out";
Deno.mkdirSync(folder, { recursive: true });

drawPoster(`${folder}/poster.png`);
console.log(`Drew ${folder}/poster.png with cairo.`);

const original = Deno.readFileSync(
  new URL("../bindings/cairo/generated/context.ts", import.meta.url),
);
const path = `${folder}/context.ts.lz4`;
Deno.writeFileSync(path, compress(original));
const stored = Deno.readFileSync(path);
const restored = decompress(stored);
if (
  restored.length !== original.length ||
  restored.some((byte, index) => byte !== original[index])
) {
  throw new Error(`${path} did not come back the same`);
}
console.log(
  `Compressed ${original.length} bytes to ${stored.length} in ${path} with LZ4, and read them back unchanged.`,
);
