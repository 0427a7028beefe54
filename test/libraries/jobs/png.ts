/** Writes and reads an image in memory, with the simplified API. */

import assert from "node:assert/strict";
import { Image, PNG_FORMAT_RGBA, PNG_IMAGE_VERSION } from "./png/mod.ts";

const PIXELS = Uint8Array.from({ length: 30 * 20 * 4 }, (_, at) => at * 7);

export default async function (collect: () => Promise<void>) {
  const [version, format] = [PNG_IMAGE_VERSION, PNG_FORMAT_RGBA];
  const source = new Image({ version, format, width: 30, height: 20 });
  const file = new Uint8Array(source.pngSizeMax());
  const { result, memoryBytes } = source.writeToMemory(
    file,
    0,
    PIXELS,
    0,
    null,
  );
  assert.equal(result, 1);
  assert.deepEqual([...file.subarray(0, 4)], [0x89, 0x50, 0x4e, 0x47]);

  const image = new Image({ version });
  assert.equal(image.beginReadFromMemory(file.slice(0, memoryBytes)), 1);
  await collect();
  assert.deepEqual([image.width, image.height, image.format], [30, 20, format]);
  const pixels = new Uint8Array(image.size());
  assert.equal(image.finishRead(null, pixels, 0, null), 1);
  assert.deepEqual(pixels, PIXELS);
}
