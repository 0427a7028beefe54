/** Shapes "office" with a face of FreeType's. */

import assert from "node:assert/strict";
import { Library } from "./freetype/mod.ts";
import { Buffer, Font } from "./harfbuzz/mod.ts";

const FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

function load() {
  const face = Library.initFreeType()!.newFace(FONT, 0)!;
  face.setPixelSizes(0, 32);
  const glyphs = [..."oﬃce"].map((each) =>
    face.getCharIndex(each.charCodeAt(0))
  );
  return { font: Font.ftFontCreateReferenced(face)!, glyphs };
}

export default async function (collect: () => Promise<void>) {
  const { font, glyphs } = load();
  const buffer = Buffer.create()!;
  buffer.addUtf8("office", 0, -1).guessSegmentProperties();
  await collect();
  font.shape(buffer, []);
  const infos = buffer.getGlyphInfos().result!;
  await collect();
  assert.deepEqual(infos.map(({ codepoint }) => codepoint), glyphs);
  assert.deepEqual(infos.map(({ cluster }) => cluster), [0, 1, 4, 5]);
  assert.ok(
    buffer.getGlyphPositions().result!.every(({ xAdvance }) => xAdvance > 0),
  );
}
