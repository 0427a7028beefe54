/** Bad input and cairo's statuses, each as an error at the call that caused it. */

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
  RasterSourcePattern,
  RecordingSurface,
  Region,
  ReleasedError,
  Status,
  SvgSurface,
  toPng,
  toRgba,
  UserFontFace,
} from "../../../bindings/cairo/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { assertStatus } from "./support.ts";

const documents = [PdfSurface, SvgSurface, PsSurface];

function newContext(): Context {
  using surface = ImageSurface.new(Format.ARGB32, 8, 8);
  return Context.newFor(surface);
}

Deno.test("scale(0, 1) throws code 5, in cairo's words", () => {
  using cr = newContext();
  assert.throws(() => cr.scale(0, 1), {
    name: "NativeError",
    code: 5,
    symbol: "cairo_scale",
    message: /invalid matrix \(not invertible\)/,
  });
});

Deno.test("restore() with no save() throws code 2, and the context stays failed", () => {
  using cr = newContext();
  assertStatus(() => cr.restore(), 2);
  assertStatus(() => cr.moveTo(1, 1), Status.INVALID_RESTORE);
  assertStatus(() => cr.copyPath(), Status.INVALID_RESTORE);
  assertStatus(() => cr.getTarget(), Status.INVALID_RESTORE);
});

Deno.test("each misuse of a context has its own status", () => {
  const cases: [(cr: Context) => unknown, Status][] = [
    [(cr) => cr.popGroup(), Status.INVALID_POP_GROUP],
    [(cr) => cr.relLineTo(1, 1), Status.NO_CURRENT_POINT],
    [(cr) => cr.setDash([1, -1]), Status.INVALID_DASH],
    [(cr) => cr.setMatrix(new Matrix()), Status.INVALID_MATRIX],
    [(cr) => cr.showTextGlyphs("ab", [], []), Status.INVALID_CLUSTERS],
    [
      (cr) => cr.arc(4, 4, 3, 0, 6).clip().copyClipRectangleList(),
      Status.CLIP_NOT_REPRESENTABLE,
    ],
  ];
  for (const [misuse, status] of cases) {
    using cr = newContext();
    assertStatus(() => misuse(cr), status);
  }
});

Deno.test("other objects report their statuses too", () => {
  assertStatus(() => new Matrix().invert(), Status.INVALID_MATRIX);
  using gradient = LinearGradient.new(0, 0, 1, 1);
  assertStatus(() => gradient.getColorStopRgba(0), Status.INVALID_INDEX);
  using mesh = MeshPattern.new();
  assertStatus(() => mesh.getPath(0), Status.INVALID_INDEX);
  assertStatus(() => mesh.endPatch(), Status.INVALID_MESH_CONSTRUCTION);
  using ps = PsSurface.newForStream(() => {}, 10, 10);
  assertStatus(() => ps.dscComment("no percent"), Status.INVALID_DSC_COMMENT);
});

Deno.test("a short pixel buffer is refused before cairo sees it", () => {
  const wrap = (length: number) =>
    ImageSurface.newForData(new Uint8Array(length), Format.ARGB32, 4, 4, 16);
  assert.throws(() => wrap(63), { name: "RangeError", message: /data.*64/ });
  assert.throws(() => wrap(0), RangeError);
  wrap(64).release();

  // The size is 2^32, which is 0 in a C int.
  const tiny = new Uint8Array(16);
  assert.throws(
    () => ImageSurface.newForData(tiny, Format.A8, 1, 2 ** 14, 2 ** 18),
    RangeError,
  );
});

Deno.test("a bad stride is refused", () => {
  const wrap = (stride: number) =>
    ImageSurface.newForData(new Uint8Array(99), Format.ARGB32, 4, 4, stride);
  assertStatus(() => wrap(12), Status.INVALID_STRIDE);
  assertStatus(() => wrap(17), Status.INVALID_STRIDE);
  assert.throws(() => wrap(-16), { name: "RangeError", message: /stride/ });
  assert.throws(() => Format.strideForWidth(Format.A8, -1), /width/);
});

Deno.test("a negative or huge size is refused", () => {
  const create = (size: number) => ImageSurface.new(Format.ARGB32, size, size);
  assertStatus(() => create(-1), Status.INVALID_SIZE);
  assertStatus(() => create(32768), Status.INVALID_SIZE);
  assert.throws(() => create(2 ** 32), RangeError);
  assert.throws(() => create(1.5), RangeError);
  assertStatus(
    () => ImageSurface.new(Format.INVALID, 1, 1),
    Status.INVALID_FORMAT,
  );
  for (const type of documents) {
    for (const size of [-1, 1e9, NaN]) {
      assert.throws(() => type.newForStream(() => {}, size, 10), RangeError);
    }
  }
});

Deno.test("a corrupt PNG is called that, and not a lack of memory", () => {
  using image = ImageSurface.new(Format.ARGB32, 5, 5);
  const png = toPng(image);
  const corrupt = { code: Status.PNG_ERROR, message: /not a valid PNG/ };
  assert.throws(() => fromPng(new Uint8Array(100)), corrupt);
  assert.throws(() => fromPng(png.with(20, 0xff)), corrupt);
  for (let length = 0; length < png.length; length++) {
    assertStatus(() => fromPng(png.subarray(0, length)), Status.READ_ERROR);
  }

  const folder = temporaryFolder();
  const path = `${folder}/image.png`;
  assertStatus(() => ImageSurface.newFromPng(path), Status.FILE_NOT_FOUND);
  Deno.writeTextFileSync(path, "This is not a picture.");
  assert.throws(() => ImageSurface.newFromPng(path), corrupt);
});

Deno.test("an unwritable path is a write error", () => {
  const folder = temporaryFolder();
  const path = `${folder}/missing/file`;
  using image = ImageSurface.new(Format.ARGB32, 5, 5);
  assertStatus(() => image.writeToPng(path), Status.WRITE_ERROR);
  for (const type of documents) {
    assertStatus(() => type.new(path, 10, 10), Status.WRITE_ERROR);
  }
});

Deno.test("a finished surface says that it is finished", () => {
  const uses: ((surface: ImageSurface) => unknown)[] = [
    (surface) => surface.getData(),
    (surface) => surface.markDirty(),
    (surface) => surface.createSimilar(Content.COLOR, 1, 1),
    (surface) => surface.createSimilarImage(Format.A8, 1, 1),
    (surface) => surface.createForRectangle(0, 0, 1, 1),
    (surface) => Context.newFor(surface),
    (surface) => ObserverSurface.newFor(surface),
    (surface) => newContext().setSourceSurface(surface, 0, 0).paint(),
    toPng,
    toRgba,
  ];
  for (const use of uses) {
    using surface = ImageSurface.new(Format.ARGB32, 4, 4).finish();
    assertStatus(() => use(surface), Status.SURFACE_FINISHED);
  }

  using cr = newContext();
  cr.getTarget().finish();
  assertStatus(() => cr.paint(), Status.SURFACE_FINISHED);
  using recording = RecordingSurface.new(Content.COLOR).finish();
  assertStatus(() => recording.inkExtents(), Status.SURFACE_FINISHED);
});

Deno.test("what a writer throws reaches the caller, as the same object", () => {
  const failure = new Error("the disk is full");
  const same = (error: unknown) => error === failure;
  const fail = () => {
    throw failure;
  };
  using image = ImageSurface.new(Format.ARGB32, 4, 4);
  assert.throws(() => image.writeToPngStream(fail), same);
  assert.throws(() => ImageSurface.newFromPngStream(fail), same);
  for (const type of documents) {
    assert.throws(() => {
      using surface = type.newForStream(fail, 10, 10);
      surface.showPage().finish();
    }, same);
  }
});

Deno.test("what a font's or a pattern's callback throws reaches the caller", () => {
  const failure = new Error("nothing to draw");
  const same = (error: unknown) => error === failure;
  const fail = () => {
    throw failure;
  };
  using face = UserFontFace.new().setRenderGlyphFunc(fail);
  assert.throws(() => newContext().setFontFace(face).showText("a"), same);
  using pattern = RasterSourcePattern.new(Content.COLOR, 2, 2).setAcquire(fail);
  assert.throws(() => newContext().setSource(pattern).paint(), same);
});

Deno.test("arguments that would abort cairo are range errors", () => {
  using cr = newContext();
  using surface = cr.getTarget();
  using region = Region.new();
  using options = FontOptions.new();
  const misuses = [
    () => cr.arc(0, 0, 1, 0, NaN),
    () => cr.arcNegative(0, 0, 1, Infinity, 0),
    () => cr.setOperator(99 as number),
    () => cr.pushGroupWithContent(0 as number),
    () => surface.setDeviceScale(0, 1),
    () => surface.createForRectangle(-1, 0, 4, 4),
    () => surface.createForRectangle(6, 0, 4, 4),
    () => toPng(RecordingSurface.new(Content.COLOR)),
    () => region.getRectangle(0),
    () => options.setAntialias(99 as number),
  ];
  for (const misuse of misuses) assert.throws(misuse, RangeError);
  assert.equal(cr.status(), Status.SUCCESS);
});

Deno.test("a raster source must supply a live image of its own size", () => {
  const images = [
    ImageSurface.new(Format.RGB24, 3, 2),
    ImageSurface.new(Format.RGB24, 2, 2).finish(),
  ];
  for (using image of images) {
    using pattern = RasterSourcePattern.new(Content.COLOR, 2, 2);
    using cr = newContext().setSource(pattern.setAcquire(() => image));
    assert.throws(() => cr.paint(), RangeError);
  }
});

Deno.test("a surface with MIME data can be marked dirty, which drops that data", () => {
  using surface = ImageSurface.new(Format.RGB24, 2, 2);
  surface.setMimeData(CAIRO_MIME_TYPE_JPEG, new Uint8Array(3)).markDirty();
  assert.equal(surface.getMimeData(CAIRO_MIME_TYPE_JPEG), null);
});

Deno.test("a released or wrong object never reaches cairo", () => {
  using cr = newContext();
  const gradient = LinearGradient.new(0, 0, 1, 1);
  assert.throws(() => Context.newFor(gradient as never), TypeError);
  assert.throws(() => toPng(gradient as never), TypeError);
  assert.throws(() => toRgba(gradient as never), TypeError);
  assert.throws(() => fromPng("image.png" as never), TypeError);
  gradient.release();
  assert.throws(() => cr.setSource(gradient), ReleasedError);
});
