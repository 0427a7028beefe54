/** What cairo 1.18 adds and mends, and what the same calls do on an older one. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import * as cairo from "../../../bindings/cairo/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { drawOn } from "./scenes.ts";
import { assertStatus, DOCUMENTS, IS_OLD, newImage } from "./support.ts";

const { Content, Context, Format, FontOptions, Status, toRgba } = cairo;

/** A test that ends in a `MissingSymbolError` on an older cairo. */
function since(name: string, body: () => void): void {
  Deno.test(name, () => {
    if (IS_OLD) assert.throws(body, cairo.MissingSymbolError);
    else body();
  });
}

/** A PNG file of one pixel, with 16 bits to each of these channels. */
function deepPng(channels: number[]): Uint8Array {
  const big = (value: number, size: number) =>
    Buffer.from(value.toString(16).padStart(size * 2, "0"), "hex");
  const chunk = (type: string, ...parts: Uint8Array[]) => {
    const body = Buffer.concat([Buffer.from(type), ...parts]);
    return [big(body.length - 4, 4), body, big(crc32(body), 4)];
  };
  const colorType = channels.length === 4 ? 6 : 2;
  const row = Buffer.concat([big(0, 1), ...channels.map((n) => big(n, 2))]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    ...chunk("IHDR", big(1, 4), big(1, 4), Buffer.of(16, colorType, 0, 0, 0)),
    ...chunk("IDAT", deflateSync(row)),
    ...chunk("IEND"),
  ]);
}

since("a hairline is one pixel wide at any scale", () => {
  using image = newImage();
  using cr = Context.newFor(image).setHairline(true);
  assert.equal(cr.getHairline(), true);
  cr.moveTo(0, 3.5).lineTo(8, 3.5).scale(9, 9).stroke();
  const column = [2, 3, 4].map((y) => toRgba(image)[(y * 8 + 4) * 4 + 3]);
  assert.deepEqual(column, [0, 255, 0]);
});

since("a pattern keeps its dithering", () => {
  using pattern = cairo.LinearGradient.new(0, 0, 1, 1);
  assert.equal(pattern.getDither(), cairo.Dither.DEFAULT);
  assert.equal(pattern.setDither(cairo.Dither.BEST).getDither(), 4);
});

since("font options keep a colour mode and a palette", () => {
  using options = FontOptions.new();
  assert.equal(options.getColorPalette(), cairo.CAIRO_COLOR_PALETTE_DEFAULT);
  using copy = options.setColorMode(cairo.ColorMode.NO_COLOR).setColorPalette(2)
    .setCustomPaletteColor(5, 1, 0.5, 0.25, 1).copy();
  assert.deepEqual([copy.getColorMode(), copy.getColorPalette()], [1, 2]);
  const color = { red: 1, green: 0.5, blue: 0.25, alpha: 1 };
  assert.deepEqual(copy.getCustomPaletteColor(5), color);
  assertStatus(() => copy.getCustomPaletteColor(4), Status.INVALID_INDEX);
});

since("a colour glyph has colours of its own, and that of the text", () => {
  using face = cairo.UserFontFace.new().setRenderColorGlyphFunc((_, pen) => {
    pen.setSourceRgb(0, 1, 0).rectangle(0, 0, 0.25, 1).fill();
    pen.setSource(font.getForegroundMarker()).rectangle(0.25, 0, 0.25, 1)
      .fill();
    pen.setSource(font.getForegroundSource()!).rectangle(0.5, 0, 0.5, 1).fill();
  });
  assert.notEqual(face.getRenderColorGlyphFunc(), null);
  using image = newImage();
  using cr = Context.newFor(image).setFontFace(face).setFontSize(8);
  using font = cr.getScaledFont();
  cr.setSourceRgb(1, 0, 0).showGlyphs([{ index: 1 }]);
  const at = (x: number) => [...toRgba(image).subarray(x * 4, x * 4 + 4)];
  const [red, green] = [[255, 0, 0, 255], [0, 255, 0, 255]];
  assert.deepEqual([0, 2, 6].map(at), [green, red, red]);
});

since("a PDF has custom metadata, and version 1.6", () => {
  const path = `${temporaryFolder()}/document.pdf`;
  using surface = cairo.PdfSurface.new(path, 8, 8)
    .setCustomMetadata("ISBN", "978-0").setCustomMetadata("Gone", "soon")
    .setCustomMetadata("Gone", null)
    .restrictToVersion(cairo.PdfVersion.VERSION_1_6);
  surface.finish();
  const info = outputOf("pdfinfo", ["-custom", path]);
  assert.match(info, /ISBN: +978-0/);
  assert.match(outputOf("pdfinfo", [path]), /PDF version: +1\.6/);
  assert.doesNotMatch(info, /Gone/);
});

Deno.test("the later versions of PDF have names where they exist", () => {
  const name = () => cairo.pdfVersionToString(2);
  if (IS_OLD) assert.throws(name, { name: "RangeError", message: /1\.18/ });
  else assert.equal(name(), "PDF 1.6");
});

Deno.test("a 16-bit PNG has a format with a name, and becomes RGBA", () => {
  using opaque = cairo.fromPng(deepPng([0xffff, 0x8080, 0x1111]));
  assert.equal(opaque.getFormat(), IS_OLD ? Format.RGB24 : Format.RGB96F);
  assert.deepEqual([...toRgba(opaque)], [255, 128, 17, 255]);

  using faint = cairo.fromPng(deepPng([0xffff, 0x8080, 0, 0x0202]));
  assert.equal(faint.getFormat(), IS_OLD ? Format.ARGB32 : Format.RGBA128F);
  assert.deepEqual([...toRgba(faint)], [255, 128, 0, 2]);
});

Deno.test("what only crashes cairo 1.16 is refused only there", () => {
  using tile = newImage();
  const choices: ((cr: cairo.Context) => cairo.Context)[] = [
    (cr) => cr.setSourceSurface(tile.createForRectangle(1, 1, 4, 4), 0, 0),
    (cr) =>
      cr.setSource(
        cairo.RasterSourcePattern.new(Content.COLOR_ALPHA, 8, 8)
          .setAcquire(() => tile),
      ),
  ];
  for (const newDocument of DOCUMENTS) {
    for (const choose of choices) {
      // PDF and PostScript abort on both when a shape is drawn with a raster source.
      const isFatal = newDocument !== DOCUMENTS[1] && choose === choices[1];
      using surface = newDocument();
      const draw = () => drawOn(surface, (cr) => choose(cr).paint());
      if (IS_OLD || isFatal) assert.throws(draw, RangeError);
      else draw();
      assert.equal(surface.finish().status(), Status.SUCCESS);
    }
  }

  using observer = cairo.ObserverSurface.newFor(tile);
  const copy = () =>
    drawOn(newImage(), (cr) => cr.setSourceSurface(observer, 0, 0).paint());
  if (IS_OLD) assert.throws(copy, RangeError);
  else copy();
});
