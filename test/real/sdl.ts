/** SDL: a macro, and a field of pixels. Its packages are large, so `test:libraries` runs this. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { childTests } from "../support/child.ts";
import { temporaryFolder } from "../support/folders.ts";
import { bindReal } from "./support.ts";

const { Rect, ReleasedError, Surface } = await bindReal("sdl");
const test = childTests(import.meta);

/** Two pixels of three bytes, and the padding that ends a row. */
const TOP = [1, 2, 3, 4, 5, 6, 0, 0];
const BOTTOM = [7, 8, 9, 10, 11, 12, 0, 0];

/** Writes those rows as a BMP file, which has the bottom one first. */
function picture(): string {
  // The file's size, nothing, the pixels' offset; then the header's size, the width,
  // the height, and one plane of 24 bits.
  const words = [70, 0, 54, 40, 2, 2, 1 | 24 << 16, 0, 0, 0, 0, 0, 0];
  const header = Buffer.alloc(54, "BM");
  words.forEach((word, index) => header.writeUInt32LE(word, 2 + 4 * index));
  const file = join(temporaryFolder(), "picture.bmp");
  Deno.writeFileSync(file, Uint8Array.of(...header, ...BOTTOM, ...TOP));
  return file;
}

test("SDL_LoadBMP gives a surface with the file's pixels", () => {
  using surface = Surface.load(picture());
  assert.deepEqual([surface.w, surface.h, surface.pitch], [2, 2, 8]);
  assert.deepEqual(surface.pixels.toArray(), [...TOP, ...BOTTOM]);
});

test("the pixels are SDL's own, and die with the surface", () => {
  const surface = Surface.load(picture());
  const { pixels } = surface;
  surface.fill(new Rect({ x: 1, y: 1, w: 1, h: 1 }), 0x636363);
  assert.deepEqual(pixels.toArray().slice(8, 14), [7, 8, 9, 99, 99, 99]);
  assert.throws(() => pixels.at(16), RangeError);
  surface.release();
  assert.throws(() => pixels.at(0), ReleasedError);
});

test("a file that is missing, or no BMP, is an error in SDL's words", () => {
  const folder = temporaryFolder({ "text.bmp": "not a picture at all" });
  assert.throws(() => Surface.load(join(folder, "absent.bmp")), {
    name: "NativeError",
    message: /^SDL_LoadBMP: .*(absent\.bmp|'src')/,
  });
  assert.throws(
    () => Surface.load(join(folder, "text.bmp")),
    /not a Windows BMP/,
  );
});
