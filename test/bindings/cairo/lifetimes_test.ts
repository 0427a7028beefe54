/** Reference counts by cairo's own counters, and what must outlive its wrapper. */

import assert from "node:assert/strict";
import {
  CAIRO_MIME_TYPE_JPEG,
  Content,
  Context,
  FontOptions,
  Format,
  fromPng,
  ImageSurface,
  LinearGradient,
  Matrix,
  MeshPattern,
  ObserverSurface,
  PdfSurface,
  PsSurface,
  RadialGradient,
  RasterSourcePattern,
  RecordingSurface,
  ScaledFont,
  SolidPattern,
  Status,
  SurfacePattern,
  SvgSurface,
  toPng,
  ToyFontFace,
  UserFontFace,
} from "../../../bindings/cairo/mod.ts";
import { collect } from "../../support/collect.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { drawOn } from "./scenes.ts";
import { assertStatus } from "./support.ts";

interface Counted extends Disposable {
  getReferenceCount(): number;
}

const newImage = () => ImageSurface.new(Format.ARGB32, 4, 4);

function newScaledFont(face: ToyFontFace): ScaledFont {
  using options = FontOptions.new();
  const identity = Matrix.newIdentity();
  return ScaledFont.new(face, identity, identity, options);
}

Deno.test("every constructor gives the only reference", () => {
  const folder = temporaryFolder();
  const path = `${folder}/file`;
  using image = newImage().writeToPng(path);
  using cr = Context.newFor(image);
  using face = ToyFontFace.new("a face for constructors");
  const constructors: (() => Counted)[] = [
    newImage,
    () => ImageSurface.newForData(new Uint8Array(4), Format.A8, 4, 1, 4),
    () => ImageSurface.newFromPng(path),
    () => fromPng(toPng(image)),
    () => RecordingSurface.new(Content.COLOR),
    () => ObserverSurface.newFor(image),
    ...[PdfSurface, SvgSurface, PsSurface].flatMap((type) => [
      () => type.new(path, 10, 10),
      () => type.newForStream(() => {}, 10, 10),
    ]),
    () => image.createSimilar(Content.ALPHA, 1, 1),
    () => image.createSimilarImage(Format.A1, 1, 1),
    () => image.createForRectangle(0, 0, 1, 1),
    () => Context.newFor(image),
    () => cr.pushGroup().popGroup(),
    () => SolidPattern.newRgb(1, 0, 0),
    () => SolidPattern.newRgba(1, 0, 0, 0.5),
    () => SurfacePattern.newFor(image),
    () => LinearGradient.new(0, 0, 1, 1),
    () => RadialGradient.new(0, 0, 1, 0, 0, 2),
    () => MeshPattern.new(),
    () => RasterSourcePattern.new(Content.COLOR, 1, 1),
    () => ToyFontFace.new("a face that nothing else uses"),
    () => UserFontFace.new(),
  ];
  const before = image.getReferenceCount();
  for (const construct of constructors) {
    {
      using made = construct();
      assert.equal(made.getReferenceCount(), 1, String(construct));
    }
    assert.equal(image.getReferenceCount(), before, String(construct));
  }

  // Cairo's cache holds on to the latest scaled font, and shares it.
  using font = newScaledFont(face);
  assert.equal(font.getReferenceCount(), 2);
  newScaledFont(face).release();
  assert.equal(font.getReferenceCount(), 2);
});

Deno.test("every getter takes one reference, which release gives back", () => {
  using image = newImage();
  using pattern = SurfacePattern.newFor(image);
  using observer = ObserverSurface.newFor(image);
  using face = ToyFontFace.new("serif");
  using font = newScaledFont(face);
  using cr = Context.newFor(image).setSource(pattern).setFontFace(face);
  const getters: (() => Counted)[] = [
    () => cr.getTarget(),
    () => cr.getGroupTarget(),
    () => cr.getSource(),
    () => cr.getFontFace(),
    () => cr.getScaledFont(),
    () => pattern.getSurface(),
    () => font.getFontFace(),
    () => observer.getDevice()!,
  ];
  for (const get of getters) {
    using first = get();
    const before = first.getReferenceCount();
    {
      using second = get();
      assert.equal(second.getReferenceCount(), before + 1, String(get));
    }
    assert.equal(first.getReferenceCount(), before, String(get));
  }
});

Deno.test("the collector gives back the references of dropped wrappers", async () => {
  using image = newImage();
  (() => {
    for (let i = 0; i < 50; i++) {
      Context.newFor(image).getTarget();
      SurfacePattern.newFor(image).getSurface();
    }
  })();
  assert.ok(image.getReferenceCount() > 200);
  await collect();
  assert.equal(image.getReferenceCount(), 1);
});

Deno.test("a call that throws leaves no reference behind", () => {
  using image = newImage();
  using cr = Context.newFor(image);
  assertStatus(() => cr.restore(), Status.INVALID_RESTORE);
  const before = image.getReferenceCount();
  assertStatus(() => cr.getTarget(), Status.INVALID_RESTORE);
  assertStatus(
    () => image.createForRectangle(0, 0, -1, -1),
    Status.INVALID_SIZE,
  );
  assert.equal(image.getReferenceCount(), before);
});

Deno.test("a PDF's writer outlives its dropped surface while a context draws", async () => {
  let text = "";
  const cr = Context.newFor(PdfSurface.newForStream(
    (chunk) => void (text += String.fromCharCode(...chunk)),
    10,
    10,
  ));
  await collect();
  cr.paint().release();
  await collect();
  assert.match(text, /^%PDF-[^]*%%EOF\n$/);
});

Deno.test("a writer lives while only cairo refers to its surface", async () => {
  let text = "";
  const surface = SvgSurface.newForStream(
    (chunk) => void (text += String.fromCharCode(...chunk)),
    10,
    10,
  );
  using image = newImage();
  using cr = Context.newFor(image).setSourceSurface(surface, 0, 0);
  surface.release();
  await collect();
  assert.equal(text, "");
  cr.setSourceRgb(0, 0, 0);
  assert.match(text, /<\/svg>\n$/);
});

Deno.test("a pixel buffer lives exactly as long as cairo refers to it", async () => {
  using image = newImage();
  using cr = Context.newFor(image);
  const buffer = (() => {
    const data = new Uint8Array(64).fill(0xff);
    using source = ImageSurface.newForData(data, Format.ARGB32, 4, 4, 16);
    cr.setSourceSurface(source, 0, 0);
    return new WeakRef(data.buffer);
  })();
  await collect();
  assert.ok(buffer.deref());
  cr.paint();
  assert.ok(image.getData().every((byte) => byte === 0xff));

  cr.setSourceRgb(0, 0, 0);
  await collect();
  assert.equal(buffer.deref(), undefined);
});

Deno.test("MIME data lives until cairo lets go of it", async () => {
  using image = newImage();
  const buffer = (() => {
    const data = Uint8Array.of(1, 2, 3);
    image.setMimeData(CAIRO_MIME_TYPE_JPEG, data);
    return new WeakRef(data.buffer);
  })();
  await collect();
  assert.deepEqual([...image.getMimeData(CAIRO_MIME_TYPE_JPEG)!], [1, 2, 3]);
  image.removeMimeData(CAIRO_MIME_TYPE_JPEG);
  await collect();
  assert.equal(buffer.deref(), undefined);
});

Deno.test("a view keeps a dropped surface alive", async () => {
  const data = ImageSurface.new(Format.A8, 2048, 2048).getData();
  await collect();
  assert.equal(data.fill(7).at(-1), 7);
});

Deno.test("a user font draws after its wrapper is released", async () => {
  using image = newImage();
  using cr = Context.newFor(image);
  {
    using face = UserFontFace.new().setRenderGlyphFunc((_glyph, pen) => {
      pen.rectangle(0, 0, 1, 1).fill();
    });
    cr.setFontFace(face);
  }
  await collect();
  cr.moveTo(0, 0).showText("a");
  assert.equal(image.getData()[3], 255);
});

Deno.test("a recording replays a raster source after the pattern's end", async () => {
  using tile = newImage();
  drawOn(tile, (cr) => cr.paint());
  using recording = RecordingSurface.new(Content.COLOR_ALPHA);
  {
    using pattern = RasterSourcePattern.new(Content.COLOR_ALPHA, 4, 4);
    pattern.setAcquire(() => tile);
    drawOn(recording, (cr) => cr.setSource(pattern).paint());
  }
  await collect();
  using image = newImage();
  drawOn(image, (cr) => cr.setSourceSurface(recording, 0, 0).paint());
  assert.deepEqual(image.getData(), tile.getData());
});
