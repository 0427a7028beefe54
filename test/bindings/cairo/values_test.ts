/** What comes back from cairo: subclasses, segments, arrays and settings. */

import assert from "node:assert/strict";
import * as cairo from "../../../bindings/cairo/mod.ts";
import { outputOf } from "../../support/programs.ts";
import { drawOn } from "./scenes.ts";

const { Content, Context, Format, ImageSurface, Matrix } = cairo;

function newContext(): cairo.Context {
  using surface = ImageSurface.new(Format.ARGB32, 100, 100);
  return Context.newFor(surface);
}

Deno.test("the version is that of the installed library", () => {
  const version = outputOf("pkg-config", ["--modversion", "cairo"]).trim();
  assert.equal(cairo.versionString(), version);
  const [major, minor, micro] = version.split(".").map(Number);
  assert.equal(cairo.version(), major * 10000 + minor * 100 + micro);
});

Deno.test("a returned surface is an instance of its real subclass", () => {
  using image = ImageSurface.new(Format.A8, 4, 4);
  const surfaces = [
    ImageSurface.new(Format.A8, 1, 1),
    cairo.RecordingSurface.new(Content.COLOR),
    cairo.PdfSurface.newForStream(() => {}, 1, 1),
    cairo.SvgSurface.newForStream(() => {}, 1, 1),
    cairo.PsSurface.newForStream(() => {}, 1, 1),
    cairo.ObserverSurface.newFor(image),
    image.createForRectangle(0, 0, 2, 2),
  ];
  for (using surface of surfaces) {
    using cr = Context.newFor(surface);
    using target = cr.getTarget();
    assert.equal(target.constructor, surface.constructor);
  }
  assert.deepEqual(surfaces.map((surface) => surface.constructor.name), [
    "ImageSurface",
    "RecordingSurface",
    "PdfSurface",
    "SvgSurface",
    "PsSurface",
    "ObserverSurface",
    "Surface",
  ]);
  using similar = image.createSimilar(Content.COLOR, 1, 1);
  assert.ok(similar instanceof ImageSurface);
});

Deno.test("a returned pattern or face is an instance of its real subclass", () => {
  using cr = newContext();
  const patterns = [
    cairo.SolidPattern.newRgb(0, 0, 1),
    cairo.SurfacePattern.newFor(cr.getTarget()),
    cairo.LinearGradient.new(0, 0, 1, 1),
    cairo.RadialGradient.new(0, 0, 1, 0, 0, 2),
    cairo.MeshPattern.new(),
    cairo.RasterSourcePattern.new(Content.COLOR, 1, 1),
  ];
  for (using pattern of patterns) {
    using source = cr.setSource(pattern).getSource();
    assert.equal(source.constructor, pattern.constructor);
  }
  assert.ok(cr.getFontFace() instanceof cairo.ToyFontFace);
  cr.setFontFace(cairo.UserFontFace.new());
  assert.ok(cr.getFontFace() instanceof cairo.UserFontFace);
});

Deno.test("a copied path iterates as typed segments, until it is released", () => {
  using cr = newContext();
  assert.deepEqual([...cr.copyPath()], []);
  cr.moveTo(1, 2).lineTo(3, 4).curveTo(5, 6, 7, 8, 9, 10).closePath();
  const path = cr.copyPath();
  const expected: cairo.PathSegment[] = [
    { type: "moveTo", x: 1, y: 2 },
    { type: "lineTo", x: 3, y: 4 },
    { type: "curveTo", x1: 5, y1: 6, x2: 7, y2: 8, x3: 9, y3: 10 },
    { type: "closePath" },
    // Cairo's manual promises a move after every close.
    { type: "moveTo", x: 1, y: 2 },
  ];
  assert.deepEqual([...path], expected);
  path.release();
  assert.throws(() => [...path], cairo.ReleasedError);
});

Deno.test("clip rectangles, dashes and glyphs are plain arrays", () => {
  using cr = newContext();
  cr.rectangle(1, 2, 3, 4).rectangle(10, 20, 30, 40).clip();
  assert.deepEqual(cr.copyClipRectangleList().map((r) => r.toJSON()), [
    { x: 1, y: 2, width: 3, height: 4 },
    { x: 10, y: 20, width: 30, height: 40 },
  ]);
  assert.deepEqual(cr.rectangle(0, 0, 0, 0).clip().copyClipRectangleList(), []);

  assert.deepEqual(cr.getDash(), { dashes: [], offset: 0 });
  assert.deepEqual(cr.setDash([4, 2], 1).getDash(), {
    dashes: [4, 2],
    offset: 1,
  });

  using font = cr.getScaledFont();
  const { glyphs, clusters } = font.textToGlyphs(5, 6, "a€");
  assert.deepEqual(clusters.map((cluster) => cluster.numBytes), [1, 3]);
  assert.deepEqual(glyphs.map(({ x, y }) => [x, y]), [
    [5, 6],
    [5 + font.textExtents("a").xAdvance, 6],
  ]);
  assert.equal(font.glyphExtents(glyphs).height, cr.textExtents("a€").height);
  assert.deepEqual(font.textToGlyphs(0, 0, "").glyphs, []);
});

Deno.test("out-parameters come back as values, or go into given places", () => {
  using cr = newContext().translate(10, 20).scale(2, 4).moveTo(3, 5);
  assert.deepEqual(cr.getCurrentPoint(), { x: 3, y: 5 });
  assert.deepEqual(cr.userToDevice(1, 1), { x: 12, y: 24 });
  const expected = { xx: 2, yx: 0, xy: 0, yy: 4, x0: 10, y0: 20 };
  assert.deepEqual(cr.getMatrix().toJSON(), expected);
  const matrix = new Matrix();
  cr.getMatrixInto(matrix);
  assert.deepEqual(matrix.toJSON(), expected);
  assert.deepEqual(matrix.transformDistance(1, 1), { dx: 2, dy: 4 });
});

Deno.test("patterns give back what they were made of", () => {
  const color = { red: 1, green: 0.5, blue: 0.25, alpha: 0.75 };
  using solid = cairo.SolidPattern.newRgba(1, 0.5, 0.25, 0.75);
  assert.deepEqual(solid.getRgba(), color);

  using radial = cairo.RadialGradient.new(1, 2, 3, 4, 5, 6)
    .addColorStopRgba(0.5, 1, 0.5, 0.25, 0.75);
  assert.deepEqual(Object.values(radial.getRadialCircles()), [
    1,
    2,
    3,
    4,
    5,
    6,
  ]);
  assert.equal(radial.getColorStopCount(), 1);
  assert.deepEqual(radial.getColorStopRgba(0), { offset: 0.5, ...color });

  using mesh = cairo.MeshPattern.new().beginPatch().moveTo(0, 0).lineTo(9, 0)
    .setControlPoint(1, 7, 8).setCornerColorRgba(1, 1, 0.5, 0.25, 0.75)
    .endPatch();
  assert.equal(mesh.getPatchCount(), 1);
  assert.deepEqual(mesh.getControlPoint(0, 1), { x: 7, y: 8 });
  assert.deepEqual(mesh.getCornerColorRgba(0, 1), color);
});

Deno.test("font options are copied in and out", () => {
  using options = cairo.FontOptions.new().setHintStyle(cairo.HintStyle.SLIGHT);
  assert.equal(options.getVariations(), null);
  using cr = newContext().setFontOptions(options.setVariations("wght=700"));
  using back = cairo.FontOptions.new();
  cr.getFontOptions(back);
  assert.equal(back.getVariations(), "wght=700");
  assert.ok(back.equal(options));
  assert.equal(back.hash(), options.copy().hash());
});

Deno.test("an observer reports operations, and has a device", () => {
  using image = ImageSurface.new(Format.ARGB32, 8, 8);
  assert.equal(image.getDevice(), null);
  const seen: string[] = [];
  {
    using observer = cairo.ObserverSurface.newFor(image)
      .addFillCallback((target) => void seen.push(target.constructor.name))
      .addFinishCallback(() => void seen.push("finish"));
    drawOn(observer, (cr) => cr.rectangle(1, 1, 4, 4).fill());

    using device = observer.getDevice()!;
    assert.equal(device.observerElapsed(), observer.elapsed());
  }
  assert.deepEqual(seen, ["ImageSurface", "finish"]);
});
