/** Calls made from cairo's callbacks: those that would harm it throw, and the rest work. */

import assert from "node:assert/strict";
import * as cairo from "../../../bindings/cairo/mod.ts";
import { childTests } from "../../support/child.ts";
import { drawOn } from "./scenes.ts";
import { DOCUMENTS, newImage } from "./support.ts";

const { Content, Context, RasterSourcePattern, UserFontFace } = cairo;
const test = childTests(import.meta);
const BUSY = /cannot be called from this callback/;

/** A pattern that runs `action` when its pixels are asked for. */
function raster(action: () => unknown): cairo.Pattern {
  const tile = newImage();
  return RasterSourcePattern.new(Content.COLOR_ALPHA, 8, 8)
    .setAcquire(() => (action(), tile));
}

test("a PNG writer cannot finish its surface, through any wrapper", () => {
  using surface = newImage(2000);
  using cr = Context.newFor(surface);
  for (const end of [() => surface.finish(), () => cr.getTarget().finish()]) {
    assert.throws(() => surface.writeToPngStream(end), BUSY);
  }
  assert.throws(() => surface.writeToPngStream(() => cr.paint()), BUSY);
});

test("a PNG writer can read its surface, and use others", () => {
  using surface = newImage();
  const png = cairo.toPng(surface);
  let runs = 0;
  surface.writeToPngStream(() => {
    assert.equal(surface.flush().getWidth(), 8);
    assert.equal(surface.getData().length, 256);
    assert.deepEqual(cairo.toPng(surface), png);
    using other = newImage();
    drawOn(other, (cr) => cr.setSourceSurface(surface, 0, 0).paint());
    other.finish();
    runs++;
  });
  assert.ok(runs > 0);
});

test("a document's writer cannot change the document", () => {
  const changes: ((surface: cairo.Surface) => unknown)[] = [
    (surface) => surface.finish(),
    (surface) => surface.showPage(),
    (surface) => surface.createForRectangle(0, 0, 1, 1),
    (surface) => Context.newFor(surface).paint(),
    (surface) => Context.newFor(newImage()).maskSurface(surface, 0, 0),
    cairo.toPng,
  ];
  for (const newDocument of DOCUMENTS) {
    for (const change of changes) {
      const surface: cairo.Surface = newDocument(() => change(surface));
      assert.throws(() => surface.showPage().finish(), BUSY, String(change));
    }
  }
});

test("a glyph's callback cannot draw text with the outer context", () => {
  using cr = Context.newFor(newImage());
  using face = UserFontFace.new().setRenderGlyphFunc(() => cr.showText("b"));
  assert.throws(() => cr.setFontFace(face).showText("a"), BUSY);
});

test("no callback of a font can use that font through another object", () => {
  const setters = [
    "setInitFunc",
    "setRenderGlyphFunc",
    "setUnicodeToGlyphFunc",
  ] as const;
  for (const setter of setters) {
    using face = UserFontFace.new().setRenderGlyphFunc(() => {});
    const write = () =>
      Context.newFor(newImage()).setFontFace(face).showText("a");
    face[setter](write);
    assert.throws(write, BUSY, setter);
  }
});

test("a glyph may be drawn with another font, or with other glyphs of its own", () => {
  using face = UserFontFace.new().setRenderGlyphFunc((glyph, pen) => {
    if (glyph === 1n) pen.rectangle(0, 0, 1, 1).fill();
    else if (glyph === 2n) pen.setFontFace(face).showGlyphs([{ index: 1 }]);
    else pen.selectFontFace("serif").moveTo(0, 0.8).showText("M");
  });
  for (const index of [2, 3]) {
    using image = newImage();
    drawOn(image, (cr) => cr.setFontFace(face).showGlyphs([{ index }]));
    assert.ok(image.getData().some((byte) => byte > 0), `glyph ${index}`);
  }
});

test("a source's callback cannot free what the drawing uses", () => {
  const changes: ((cr: cairo.Context) => unknown)[] = [
    (cr) => cr.restore(),
    (cr) => cr.setSourceRgb(0, 0, 0),
    (cr) => cr.resetClip(),
    (cr) => cr.relLineTo(1, 1),
    (cr) => cr.setDash([]),
    (cr) => cr.getTarget().finish(),
    (cr) => (cr.getSource() as cairo.Gradient).addColorStopRgb(1, 0, 0, 0),
  ];
  for (const change of changes) {
    using cr = Context.newFor(newImage()).save().setSource(
      cairo.LinearGradient.new(0, 0, 8, 8).addColorStopRgb(0, 1, 0, 0),
    );
    const mask = raster(() => change(cr));
    assert.throws(() => cr.mask(mask), BUSY, String(change));
  }
});

test("a callback cannot change a recording that is replayed inside another", () => {
  const changes = [
    (inner: cairo.Surface) => inner.finish(),
    (inner: cairo.Surface) => Context.newFor(inner).paint(),
  ];
  for (const change of changes) {
    using inner = cairo.RecordingSurface.new(Content.COLOR_ALPHA);
    using outer = cairo.RecordingSurface.new(Content.COLOR_ALPHA);
    const source = raster(() => change(inner));
    drawOn(inner, (cr) => cr.setSource(source).paint().paint());
    drawOn(outer, (cr) => cr.setSourceSurface(inner, 0, 0).paint());
    using cr = Context.newFor(newImage()).setSourceSurface(outer, 0, 0);
    assert.throws(() => cr.paint(), BUSY);
  }
});

test("an observer's callback can read the context and save the picture", () => {
  const frames: unknown[] = [];
  using observer = cairo.ObserverSurface.newFor(newImage());
  using cr = Context.newFor(observer).setLineWidth(3);
  observer.addPaintCallback((target) => {
    const copy = cairo.fromPng(cairo.toPng(target));
    frames.push(
      cairo.toRgba(copy)[0],
      cr.getLineWidth(),
      cr.getSource().getType(),
    );
  });
  cr.setSourceRgb(1, 0, 0).paint();
  assert.deepEqual(frames, [255, 3, cairo.PatternType.SOLID]);
});

test("the source that is being replaced cannot be had from its last callback", () => {
  using cr = Context.newFor(newImage());
  const pattern = RasterSourcePattern.new(Content.COLOR, 8, 8);
  cr.setSource(pattern.setFinish(() => cr.getSource()));
  pattern.release();
  assert.throws(() => cr.setSourceRgb(1, 0, 0), /being replaced/);
});

test("a getter that releases the context is caught before cairo runs", () => {
  const cr = Context.newFor(newImage());
  const glyph = {
    get index() {
      cr.release();
      return 40;
    },
    x: 1,
    y: 20,
  };
  assert.throws(() => cr.showGlyphs([glyph]), cairo.ReleasedError);
});

test("cairo's cache outlives a worker that drew with a user font", async () => {
  const module = import.meta.resolve("../../../bindings/cairo/mod.ts");
  const program = `import * as cairo from ${JSON.stringify(module)};
    {
      using face = cairo.UserFontFace.new()
        .setRenderGlyphFunc((_, pen) => pen.rectangle(0, 0, 1, 1).fill());
      using image = cairo.ImageSurface.new(0, 8, 8);
      using cr = cairo.Context.newFor(image);
      cr.setFontFace(face).showText("a");
    }
    postMessage("drawn");`;
  using image = newImage();
  const worker = new Worker(
    `data:text/typescript,${encodeURIComponent(program)}`,
    { type: "module" },
  );
  await new Promise((resolve) => worker.onmessage = resolve);
  worker.terminate();
  await new Promise((resolve) => setTimeout(resolve, 300));
  using cr = Context.newFor(image);
  for (let i = 0; i < 600; i++) {
    cr.setFontSize(8 + i / 50).moveTo(0, 7).showText("a");
  }
  assert.ok(image.getData().some((byte) => byte > 0));
});
