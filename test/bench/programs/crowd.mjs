/**
 * Uses many classes, structs and callbacks, as a real program does, so that the JIT
 * has seen them all in the runtime's shared code before anything is timed.
 */

import * as cairo from "../../../bindings/cairo/mod.ts";
import { native as lz4 } from "../../../bindings/lz4/mod.ts";

function useObjects(context, surface) {
  const { Content, FontSlant, FontWeight } = cairo;
  const objects = [
    cairo.SolidPattern.newRgb(0, 0, 0),
    cairo.LinearGradient.new(0, 0, 1, 1),
    cairo.RadialGradient.new(0, 0, 1, 1, 1, 2),
    cairo.MeshPattern.new(),
    cairo.SurfacePattern.newFor(surface),
    cairo.Region.new(),
    cairo.FontOptions.new(),
    cairo.ToyFontFace.new("sans", FontSlant.NORMAL, FontWeight.NORMAL),
    cairo.RecordingSurface.new(Content.COLOR, null),
    context.getTarget(),
  ];
  for (const pattern of objects.slice(0, 5)) context.setSource(pattern);
  context.setFontOptions(objects[6]).setFontFace(objects[7]);
  for (const object of objects) {
    object.status();
    object.release();
  }
  lz4.CompressionContext.new().release();
  lz4.DecompressionContext.new().release();
}

function useStructs(context) {
  context.setMatrix(new cairo.Matrix({ xx: 1, yy: 1 }));
  const box = new cairo.RectangleInt({ x: 0, y: 0, width: 2, height: 2 });
  const region = cairo.Region.newForRectangle(box);
  const sizes = [
    region.getExtents().width,
    context.getMatrix().xx,
    context.textExtents("crowd").width,
    context.fontExtents().height,
    context.moveTo(1, 1).getCurrentPoint().x,
    new cairo.Rectangle({ width: 1.5 }).width,
    new cairo.Glyph({ index: 1, x: 2, y: 3 }).x,
    new cairo.TextCluster({ numBytes: 1 }).numBytes,
    new lz4.Preferences({ compressionLevel: 1 }).frameInfo.blockMode,
  ];
  region.release();
  if (sizes.some(Number.isNaN)) throw new Error("a struct was not filled");
}

for (let round = 0; round < 3000; round++) {
  const surface = cairo.ImageSurface.new(cairo.Format.ARGB32, 2, 2);
  const context = cairo.Context.newFor(surface);
  useObjects(context, surface);
  useStructs(context);
  if (round % 10 === 0) cairo.fromPng(cairo.toPng(surface)).release();
  context.release();
  surface.release();
}
