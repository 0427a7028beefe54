/** States and numbers that cairo trusts, and memory that outlives its surface. */

import assert from "node:assert/strict";
import * as cairo from "../../../bindings/cairo/mod.ts";
import { childTests } from "../../support/child.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { drawOn } from "./scenes.ts";
import { assertStatus, DOCUMENTS, IS_OLD, newImage } from "./support.ts";

const { Content, Context, Status, SurfacePattern } = cairo;
const [newPdf, newSvg, newPs] = DOCUMENTS;
const test = childTests(import.meta);

const newRecording = () => cairo.RecordingSurface.new(Content.COLOR_ALPHA);

/** Every way to draw with a surface. */
const USES: ((cr: cairo.Context, source: cairo.Surface) => unknown)[] = [
  (cr, source) => cr.setSourceSurface(source, 1, 1).paint(),
  (cr, source) => cr.maskSurface(source, 1, 1),
  (cr, source) => cr.setSource(SurfacePattern.newFor(source)).paint(),
  (cr, source) => cr.mask(SurfacePattern.newFor(source)),
];

test("a surface can be finished under its windows, which then say so", () => {
  for (const newParent of [() => newImage(2000), newRecording, ...DOCUMENTS]) {
    using parent = newParent();
    using part = parent.createForRectangle(0, 0, 8, 8);
    using inner = part.createForRectangle(1, 1, 4, 4);
    // Only cairo refers to this one.
    const third = parent.createForRectangle(0, 0, 8, 8);
    const contexts = [part, inner, third].map((each) => Context.newFor(each));
    third.release();
    parent.finish();
    for (using cr of contexts) {
      assertStatus(() => cr.paint(), Status.SURFACE_FINISHED);
    }
    assertStatus(() => Context.newFor(part), Status.SURFACE_FINISHED);
  }
});

test("a window that was chosen as a source draws nothing once its image is finished", () => {
  using parent = cairo.fromPng(cairo.toPng(newImage(2000)));
  using image = newImage();
  using cr = Context.newFor(image)
    .setSourceSurface(parent.createForRectangle(900, 900, 8, 8), 0, 0);
  parent.finish();
  try {
    cr.paint();
  } catch (error) {
    assert.equal((error as cairo.NativeError).code, Status.SURFACE_FINISHED);
  }
  assert.ok(image.getData().every((byte) => byte === 0));
});

test("a window that a scale or an offset moves outside its image is no source", () => {
  const images = [
    newImage().setDeviceOffset(-4000, -4000),
    newImage().setDeviceScale(400, 400),
  ];
  for (using moved of images) {
    using part = moved.createForRectangle(0, 0, 8, 8);
    for (const use of USES) {
      assert.throws(() => use(Context.newFor(newImage()), part), RangeError);
    }
  }
  using dense = newImage().setDeviceScale(2, 2);
  drawOn(dense, (cr) => cr.paint());
  using image = newImage();
  USES[0](Context.newFor(image), dense.createForRectangle(0, 0, 4, 4));
  assert.equal(image.getData()[4 * 9 + 3], 255);
});

test("a document cannot be drawn on itself", () => {
  for (const newDocument of DOCUMENTS) {
    for (const use of USES) {
      using surface = newDocument();
      using cr = Context.newFor(surface).rectangle(1, 1, 3, 3).fill();
      using part = surface.createForRectangle(0, 0, 4, 4);
      assert.throws(() => use(cr, part), RangeError);
      assert.throws(() => use(cr, surface), RangeError);
      assert.throws(() => use(Context.newFor(part), surface), RangeError);
      surface.finish();
    }
  }
});

test("a source that would crash a document is refused inside a pattern or a recording too", () => {
  for (const newDocument of [newSvg, newPs]) {
    using part = newRecording().createForRectangle(0, 0, 4, 4);
    using recording = newRecording();
    USES[0](Context.newFor(recording), part);
    for (const source of [part, recording]) {
      for (const use of USES) {
        using surface = newDocument();
        assert.throws(() => use(Context.newFor(surface), source), RangeError);
        surface.finish();
      }
    }
  }
});

test("a recording that a document has chosen takes nothing that would crash that", () => {
  using surface = newPs();
  using recording = newRecording();
  using cr = Context.newFor(surface).setSourceSurface(recording, 0, 0);
  using raster = cairo.RasterSourcePattern.new(Content.COLOR_ALPHA, 8, 8);
  assert.throws(() => Context.newFor(recording).mask(raster), RangeError);
  cr.paint();
});

test("cairo 1.16 is never made to copy a tag", () => {
  const link = (cr: cairo.Context) =>
    cr.tagBegin("Link", "uri='a'").rectangle(1, 1, 2, 2).fill().tagEnd("Link");
  const drawings: ((cr: cairo.Context) => unknown)[] = [
    (cr) => link(cr.pushGroup()).popGroupToSource().paint(),
    (cr) => {
      using recording = newRecording();
      drawOn(recording, link);
      USES[0](cr, recording);
    },
  ];
  for (const drawing of drawings) {
    using surface = newPdf();
    if (IS_OLD) assert.throws(() => drawOn(surface, drawing), RangeError);
    else drawOn(surface, drawing);
    surface.finish();
  }
});

test("an observer is no source for a document, and survives callbacks that throw", () => {
  const mode = cairo.ObserverMode.RECORD_OPERATIONS;
  using observer = cairo.ObserverSurface.newFor(newImage(), mode);
  assert.throws(() => USES[0](Context.newFor(newSvg()), observer), RangeError);

  drawOn(observer, (cr) => cr.stroke());
  assert.throws(() => observer.print(() => {}), /nothing has been drawn/);
  drawOn(observer, (cr) => cr.paint());
  const fail = () => assert.fail("the disk is full");
  assert.throws(() => observer.print(fail), /the disk is full/);

  using tile = newImage();
  using raster = cairo.RasterSourcePattern.new(Content.ALPHA, 8, 8)
    .setAcquire(() => tile).setSnapshot(fail);
  assert.throws(() => Context.newFor(observer).mask(raster), /disk is full/);
});

test("a bookmark to a missing destination is a tag error, and one to a later page works", () => {
  using broken = cairo.PdfSurface.newForStream(() => {}, 8, 8);
  broken.addOutline(0, "A", "dest='nowhere'");
  // Cairo 1.16 writes the name without looking it up.
  if (IS_OLD) broken.finish();
  else assertStatus(() => broken.finish(), Status.TAG_ERROR);

  const path = `${temporaryFolder()}/document.pdf`;
  using surface = cairo.PdfSurface.new(path, 8, 8);
  surface.addOutline(0, "A", "dest='uri=2'");
  drawOn(surface, (cr) => {
    cr.showPage().tagBegin(cairo.CAIRO_TAG_DEST, "name='uri=2'");
    cr.rectangle(1, 1, 2, 2).fill().tagEnd(cairo.CAIRO_TAG_DEST);
  });
  surface.finish();
  const xml = outputOf("pdftohtml", ["-xml", "-i", "-stdout", path]);
  assert.match(xml, /<item page="2">A<\/item>/);
});

test("options that are read from a context own their variations", () => {
  using options = cairo.FontOptions.new().setVariations("wght=700");
  using cr = Context.newFor(newImage(8)).setFontOptions(options).save();
  for (const step of [() => cr, () => cr, () => cr.restore(), () => cr]) {
    using back = cairo.FontOptions.new();
    step().getFontOptions(back);
    assert.equal(back.getVariations(), "wght=700");
  }
});

test("a tolerance of NaN is a range error", () => {
  using cr = Context.newFor(newImage(100));
  assert.throws(
    () => cr.setTolerance(NaN).arc(50, 50, 20, 0, 6).fill(),
    RangeError,
  );
  assert.equal(cr.setTolerance(Infinity).getTolerance(), Infinity);
});

test("a source cannot be shifted infinitely far", () => {
  using source = newImage();
  using cr = Context.newFor(newImage()).setSourceSurface(source, 0, 0);
  const shifts = [
    () => cr.setSourceSurface(source, Infinity, 0),
    () => cr.getSource().setMatrix(cairo.Matrix.newTranslate(-Infinity, 0)),
    () => source.setDeviceOffset(-Infinity, 0),
  ];
  for (const shift of shifts) {
    assert.throws(() => (shift(), cr.moveTo(0, 8).showText("a")), RangeError);
  }
});

test("a glyph can contain neither a document nor what would crash one", () => {
  using raster = cairo.RasterSourcePattern.new(Content.ALPHA, 8, 8);
  for (const isRaster of [false, true]) {
    using surface = newPdf();
    using face = cairo.UserFontFace.new().setRenderGlyphFunc((_, pen) =>
      isRaster ? pen.mask(raster) : pen.maskSurface(surface, 0, 0)
    );
    using cr = Context.newFor(surface).setFontFace(face);
    assert.throws(() => cr.showText("a"), RangeError);
  }
});

test("a read into an image's pixels may outlast the image", async () => {
  const path = `${temporaryFolder()}/bytes`;
  const size = 2000 * 2000 * 4;
  Deno.writeFileSync(path, new Uint8Array(size).fill(7));
  const makers = [
    () => newImage(2000),
    () => newImage().createSimilarImage(cairo.Format.ARGB32, 2000, 2000),
  ];
  for (const make of makers) {
    for (const isFinished of [false, true, false, true]) {
      using file = await Deno.open(path);
      const read = () => {
        using surface = make();
        const reading = file.read(surface.getData());
        if (isFinished) surface.finish();
        return reading;
      };
      assert.equal(await read(), size);
    }
  }
});

test("objects and prototypes print, and become JSON", () => {
  const glyph = new cairo.Glyph({ index: 40, x: 1, y: 2 });
  assert.equal(Number(JSON.parse(JSON.stringify(glyph)).index), 40);
  assert.doesNotMatch(JSON.stringify(newImage()), /\$/);
  assert.match(Deno.inspect(cairo.ImageSurface.prototype), /Surface/);
  assert.match(Deno.inspect(cairo.Matrix.prototype), /Matrix|Struct/);
});
