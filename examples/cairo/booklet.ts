/**
 * Writes a PDF of several pages, with bookmarks and links within it and to the web.
 *
 *     deno run --allow-ffi examples/cairo/booklet.ts booklet.pdf
 */

import {
  CAIRO_PDF_OUTLINE_ROOT,
  CAIRO_TAG_DEST,
  CAIRO_TAG_LINK,
  Context,
  FontSlant,
  FontWeight,
  LineJoin,
  PdfMetadata,
  PdfSurface,
} from "../../bindings/cairo/mod.ts";

// A5, in points.
const WIDTH = 420;
const HEIGHT = 595;
const MARGIN = 44;
const TITLE = "Three curves";

interface Curve {
  name: string;
  formula: string;
  color: [red: number, green: number, blue: number];
  turns: number;
  /** The point at angle `t`, within a unit of the origin. */
  at(t: number): [x: number, y: number];
}

const { cos, sin, PI } = Math;
const CURVES: Curve[] = [{
  name: "Rose",
  formula: "r = cos(7t/4)",
  color: [0.85, 0.2, 0.42],
  turns: 4,
  at: (t) => [cos(7 * t / 4) * cos(t), cos(7 * t / 4) * sin(t)],
}, {
  name: "Lissajous",
  formula: "x = sin 5t,  y = sin 6t",
  color: [0.05, 0.58, 0.53],
  turns: 1,
  at: (t) => [0.9 * sin(5 * t), 0.9 * sin(6 * t)],
}, {
  name: "Hypotrochoid",
  formula: "z = 3 exp(it) + 2 exp(−13it/8)",
  color: [0.9, 0.48, 0.08],
  turns: 8,
  at: (t) => [
    0.6 * cos(t) + 0.4 * cos(13 * t / 8),
    0.6 * sin(t) - 0.4 * sin(13 * t / 8),
  ],
}];

function plot(cr: Context, curve: Curve, x: number, y: number, size: number) {
  cr.newPath().save().translate(x, y).scale(size, size);
  for (let step = 0; step < 1200; step++) {
    cr.lineTo(...curve.at(step / 1200 * curve.turns * 2 * PI));
  }
  // Restoring first keeps the pen from being scaled with the curve.
  cr.closePath().restore().setLineWidth(0.5 + size / 130);
  cr.setLineJoin(LineJoin.ROUND).setSourceRgb(...curve.color).stroke();
}

function heading(cr: Context, text: string, destination: string): void {
  cr.selectFontFace("serif", FontSlant.NORMAL, FontWeight.BOLD).setFontSize(32);
  cr.tagBegin(CAIRO_TAG_DEST, `name='${destination}'`);
  cr.moveTo(MARGIN, 88).showText(text).tagEnd(CAIRO_TAG_DEST);
  cr.selectFontFace("sans-serif").setFontSize(14);
}

/** Shows underlined text that leads where the attributes in `to` say. */
function link(cr: Context, text: string, x: number, y: number, to: string) {
  cr.tagBegin(CAIRO_TAG_LINK, to).moveTo(x, y).showText(text);
  cr.rectangle(x, y + 4, cr.textExtents(text).xAdvance, 0.7).fill();
  cr.tagEnd(CAIRO_TAG_LINK);
}

function drawContents(cr: Context): void {
  cr.setSourceRgb(0.09, 0.1, 0.2).paint().setSourceRgb(1, 1, 1);
  heading(cr, TITLE, "contents");
  for (const [i, curve] of CURVES.entries()) {
    const y = 190 + i * 120;
    plot(cr, curve, MARGIN + 46, y, 46);
    cr.setSourceRgb(1, 1, 1).setFontSize(20);
    link(cr, curve.name, MARGIN + 124, y + 6, `dest='${curve.name}'`);
  }
  cr.setSourceRgb(0.7, 0.75, 0.9).setFontSize(14);
  const site = "uri='https://www.cairographics.org/'";
  link(cr, "Drawn with cairo", MARGIN, HEIGHT - MARGIN, site);
}

function drawCurve(cr: Context, curve: Curve): void {
  cr.setSourceRgb(0.99, 0.97, 0.93).paint().setSourceRgb(0.09, 0.1, 0.2);
  heading(cr, curve.name, curve.name);
  cr.moveTo(MARGIN, 118).showText(curve.formula);
  plot(cr, curve, WIDTH / 2, 330, WIDTH / 2 - MARGIN);
  link(cr, "Back to contents", MARGIN, HEIGHT - MARGIN, "dest='contents'");
}

/** Writes a page of contents and a page for each of three curves. */
function writeBooklet(path: string): void {
  using surface = PdfSurface.new(path, WIDTH, HEIGHT);
  using cr = Context.newFor(surface);
  surface.setMetadata(PdfMetadata.TITLE, TITLE);

  drawContents(cr);
  cr.showPage();
  for (const curve of CURVES) {
    const destination = `dest='${curve.name}'`;
    surface.addOutline(CAIRO_PDF_OUTLINE_ROOT, curve.name, destination);
    drawCurve(cr, curve);
    cr.showPage();
  }
  // Finishing here, and not in the destructor, reports a failure to write.
  surface.finish();
}

if (import.meta.main) writeBooklet(Deno.args[0] ?? "booklet.pdf");
