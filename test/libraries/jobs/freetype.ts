/** Loads a face, renders a glyph, and reads its bitmap. */

import assert from "node:assert/strict";
import { FT_LOAD_RENDER, Library } from "./freetype/mod.ts";

const FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

export default async function (collect: () => Promise<void>) {
  // Nothing but the face refers to the library, or to the font's bytes.
  const face = Library.initFreeType()!.newMemoryFace(
    Deno.readFileSync(FONT),
    0,
  )!;
  await collect();
  assert.equal(face.familyName, "DejaVu Sans");
  face.setPixelSizes(0, 64);
  face.loadChar("O".charCodeAt(0), Number(FT_LOAD_RENDER));
  await collect();
  const { buffer, rows, width, pitch } = face.glyph!.bitmap;
  assert.equal(buffer!.length, rows * pitch);
  const middle = (x: number) => buffer!.at((rows >> 1) * pitch + x);
  assert.deepEqual([3, width >> 1, width - 4].map(middle), [255, 0, 255]);
  assert.throws(() => Library.initFreeType()!.newFace("/nowhere.ttf", 0), {
    code: 1,
  });
}
