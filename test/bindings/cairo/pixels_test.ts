/** The pixels of images: their layout, the view of them, and the conveniences. */

import assert from "node:assert/strict";
import {
  Content,
  Context,
  Format,
  fromPng,
  ImageSurface,
  RecordingSurface,
  Rectangle,
  toPng,
  toRgba,
} from "../../../bindings/cairo/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { drawOn, scenes, SIZE } from "./scenes.ts";

Deno.test("rows are padded to four bytes", () => {
  assert.equal(Format.strideForWidth(Format.A8, 5), 8);
  assert.equal(Format.strideForWidth(Format.RGB24, 3), 12);
  using surface = ImageSurface.new(Format.A8, 5, 3);
  assert.equal(surface.getStride(), 8);
  assert.equal(surface.getData().length, 24);
});

Deno.test("red at alpha 0.4 is stored premultiplied, and toRgba undoes that", () => {
  using surface = ImageSurface.new(Format.ARGB32, 1, 1);
  drawOn(surface, (cr) => cr.setSourceRgba(1, 0, 0, 0.4).paint());
  assert.deepEqual([...surface.getData()], [0x00, 0x00, 0x66, 0x66]);
  assert.deepEqual([...toRgba(surface)], [255, 0, 0, 102]);
});

Deno.test("toRgba reads every format, without padding or device scale", () => {
  const cases: [Format, number[]][] = [
    [Format.ARGB32, [255, 0, 255, 255]],
    [Format.RGB24, [255, 0, 255, 255]],
    [Format.RGB16_565, [255, 0, 255, 255]],
    [Format.RGB30, [255, 0, 255, 255]],
    [Format.A8, [0, 0, 0, 255]],
    [Format.A1, [0, 0, 0, 255]],
  ];
  for (const [format, pixel] of cases) {
    const data = new Uint8Array(2 * 32);
    using surface = ImageSurface.newForData(data, format, 3, 2, 32);
    drawOn(surface.setDeviceScale(2, 2), (cr) => {
      cr.setSourceRgb(1, 0, 1).paint();
    });
    assert.deepEqual([...toRgba(surface)], Array(6).fill(pixel).flat());
  }
});

Deno.test("an image without pixels has empty data", () => {
  using surface = ImageSurface.new(Format.RGB24, 0, 0);
  assert.equal(surface.getData().length, 0);
  assert.equal(toRgba(surface).length, 0);
});

Deno.test("a recording that has extents becomes a PNG of that size", () => {
  const extents = new Rectangle({ width: 5, height: 3 });
  using recording = RecordingSurface.new(Content.COLOR, extents);
  using image = fromPng(toPng(recording));
  assert.deepEqual([image.getWidth(), image.getHeight()], [5, 3]);
});

Deno.test("getData shares memory with cairo in both directions", () => {
  using surface = ImageSurface.new(Format.ARGB32, 1, 1);
  const data = surface.getData();
  data.set([1, 2, 3, 255]);
  using copy = ImageSurface.new(Format.ARGB32, 1, 1);
  drawOn(copy, (cr) => cr.setSourceSurface(surface, 0, 0).paint());
  assert.deepEqual([...copy.getData()], [1, 2, 3, 255]);

  drawOn(surface, (cr) => cr.setSourceRgb(0, 1, 0).paint());
  assert.deepEqual([...data], [0, 255, 0, 255]);
});

Deno.test("the view is detached by finish, through any wrapper, and by release", () => {
  const ends: ((surface: ImageSurface) => void)[] = [
    (surface) => surface.finish(),
    (surface) => surface.release(),
    (surface) => drawOn(surface, (cr) => cr.getTarget().finish()),
  ];
  for (const end of ends) {
    using surface = ImageSurface.new(Format.ARGB32, 4, 4);
    const data = surface.getData();
    assert.equal(data.length, 64);
    end(surface);
    assert.equal(data.length, 0);
  }
});

Deno.test("newForData draws into the caller's bytes, at any offset", () => {
  const bytes = new Uint8Array(1 + 64 * 4 + 1);
  const data = bytes.subarray(1, -1);
  using surface = ImageSurface.newForData(data, Format.ARGB32, 64, 1, 256);
  using cr = Context.newFor(surface);
  cr.setSourceRgba(0, 0, 1, 0.4).paint();
  const pixels = Array(64).fill([0x66, 0, 0, 0x66]).flat();
  assert.deepEqual([...bytes], [0, ...pixels, 0]);
});

Deno.test("toPng gives the file that cairo writes, and fromPng reads it back", () => {
  using surface = ImageSurface.new(Format.ARGB32, SIZE, SIZE);
  drawOn(surface, scenes.mesh);
  const folder = temporaryFolder();
  surface.writeToPng(`${folder}/mesh.png`);

  const png = toPng(surface);
  assert.deepEqual(png, Deno.readFileSync(`${folder}/mesh.png`));
  using decoded = fromPng(png);
  assert.deepEqual(decoded.getData(), surface.getData());
});
