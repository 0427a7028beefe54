/** PDF, SVG and PostScript output, as poppler, librsvg and Ghostscript read it. */

import assert from "node:assert/strict";
import * as cairo from "../../../bindings/cairo/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { drawOn } from "./scenes.ts";

const { ImageSurface, PdfSurface, PsSurface, SvgSurface, toRgba } = cairo;

/** Draws an orange left half and a blue top right quarter on a white page of 80 by 40. */
function flag(cr: cairo.Context): void {
  cr.setSourceRgb(1, 1, 1).paint();
  cr.setSourceRgb(1, 0.6, 0).rectangle(0, 0, 40, 40).fill();
  cr.setSourceRgb(0, 0, 1).rectangle(40, 0, 40, 20).fill();
}

function assertFlag(path: string): void {
  using image = ImageSurface.newFromPng(path);
  assert.deepEqual([image.getWidth(), image.getHeight()], [80, 40]);
  const rgba = toRgba(image);
  const at = (x: number, y: number) => [
    ...rgba.subarray((y * 80 + x) * 4, (y * 80 + x) * 4 + 3),
  ];
  assert.deepEqual(at(20, 20), [255, 153, 0]);
  assert.deepEqual(at(60, 10), [0, 0, 255]);
  assert.deepEqual(at(60, 30), [255, 255, 255]);
}

const readers = [
  [PdfSurface, "pdftoppm -png -r 72 -singlefile document page"],
  [SvgSurface, "rsvg-convert -w 80 -h 40 -o page.png document"],
  [PsSurface, "gs -q -sDEVICE=png16m -r72 -o page.png document"],
] as const;

for (const [type, commandLine] of readers) {
  const [command, ...args] = commandLine.split(" ");

  Deno.test(`${command} renders a ${type.name} that was written to a file`, () => {
    const folder = temporaryFolder();
    {
      using surface = type.new(`${folder}/document`, 80, 40);
      drawOn(surface, flag);
    }
    outputOf(command, args, folder);
    assertFlag(`${folder}/page.png`);
  });

  Deno.test(`${command} renders a ${type.name} that was written to memory`, async () => {
    const chunks: Uint8Array[] = [];
    using surface = type.newForStream((c) => void chunks.push(c), 80, 40);
    drawOn(surface, flag);
    surface.finish();

    const folder = temporaryFolder();
    const stream = ReadableStream.from(chunks);
    await Deno.writeFile(`${folder}/document`, stream);
    outputOf(command, args, folder);
    assertFlag(`${folder}/page.png`);
  });
}

Deno.test("a PDF has its version, metadata, page sizes and text", () => {
  const folder = temporaryFolder();
  const path = `${folder}/document.pdf`;
  using surface = PdfSurface.new(path, 200, 100)
    .restrictToVersion(cairo.PdfVersion.VERSION_1_4)
    .setMetadata(cairo.PdfMetadata.AUTHOR, "Zoë");
  drawOn(surface, (cr) => {
    cr.moveTo(10, 50).showText("foo 10 €").showPage();
    surface.setSize(300, 400);
    cr.moveTo(10, 50).showText("second");
  });
  surface.finish();

  const info = outputOf("pdfinfo", ["-l", "2", path]);
  assert.match(info, /Author: +Zoë/);
  assert.match(info, /PDF version: +1\.4/);
  assert.match(info, /1 size: +200 x 100 pts[^]*2 size: +300 x 400 pts/);
  assert.match(outputOf("pdftotext", [path, "-"]), /foo 10 €\s*\fsecond/);
});

Deno.test("an EPS has its comments and its text", () => {
  const folder = temporaryFolder();
  const path = `${folder}/document.eps`;
  using surface = PsSurface.new(path, 200, 100).setEps(true)
    .restrictToLevel(cairo.PsLevel.LEVEL_2).dscComment("%%Title: Label");
  assert.equal(surface.getEps(), true);
  drawOn(surface, (cr) => cr.moveTo(10, 50).showText("fragile"));
  surface.finish();

  assert.match(Deno.readTextFileSync(path), /^%!PS.* EPSF[^]*%%Title: Label/);
  const text = outputOf("gs", ["-q", "-sDEVICE=txtwrite", "-o", "-", path]);
  assert.match(text, /fragile/);
});

Deno.test("an SVG states its size in the chosen unit", () => {
  const folder = temporaryFolder();
  using surface = SvgSurface.new(`${folder}/document.svg`, 2, 1);
  surface.setDocumentUnit(cairo.SvgUnit.IN).finish();
  outputOf("rsvg-convert", ["-o", "page.png", "document.svg"], folder);
  using image = ImageSurface.newFromPng(`${folder}/page.png`);
  // CSS has 96 pixels to the inch.
  assert.deepEqual([image.getWidth(), image.getHeight()], [192, 96]);
});

Deno.test("the library lists the versions that it writes", () => {
  const pdf = cairo.pdfGetVersions().map(cairo.pdfVersionToString);
  assert.deepEqual(pdf.slice(0, 2), ["PDF 1.4", "PDF 1.5"]);
  const svg = cairo.svgGetVersions().map(cairo.svgVersionToString);
  assert.deepEqual(svg, ["SVG 1.1", "SVG 1.2"]);
  const ps = cairo.psGetLevels().map(cairo.psLevelToString);
  assert.deepEqual(ps, ["PS Level 2", "PS Level 3"]);
});
