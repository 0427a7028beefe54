/**
 * Draws a poster with gradients, text used as a shape, and spaced glyphs.
 *
 *     deno run --allow-ffi examples/cairo/poster.ts poster.png
 */

import {
  Context,
  FontSlant,
  FontWeight,
  Format,
  ImageSurface,
  LinearGradient,
  RadialGradient,
} from "../../bindings/cairo/mod.ts";

const WIDTH = 720;
const HEIGHT = 405;
const HORIZON = 310;

function drawSky(cr: Context): void {
  using sky = LinearGradient.new(0, 0, 0, HORIZON)
    .addColorStopRgb(0, 0.07, 0.06, 0.24)
    .addColorStopRgb(0.55, 0.42, 0.14, 0.44)
    .addColorStopRgb(0.85, 0.91, 0.36, 0.36)
    .addColorStopRgb(1, 1, 0.68, 0.36);
  cr.setSource(sky).paint();

  // The fractional parts look random, yet are the same on every run.
  for (let i = 1; i <= 90; i++) {
    const x = i * 0.754878 % 1 * WIDTH;
    const y = (i * i * 0.56984 % 1) * 170;
    cr.setSourceRgba(1, 1, 1, 0.9 - y / 190);
    cr.arc(x, y, 0.5 + i % 3 * 0.35, 0, 2 * Math.PI).fill();
  }

  using sun = RadialGradient.new(540, 232, 0, 540, 232, 130)
    .addColorStopRgb(0, 1, 0.97, 0.8)
    .addColorStopRgb(0.42, 1, 0.84, 0.48)
    .addColorStopRgba(0.43, 1, 0.7, 0.4, 0.45)
    .addColorStopRgba(1, 1, 0.5, 0.4, 0);
  cr.setSource(sun).paint();
}

function drawPyramid(cr: Context, x: number, height: number): void {
  const top = HORIZON - height;
  const base = HORIZON + 20;
  const ridge = x + height * 0.35;
  cr.moveTo(x, top).lineTo(x - height * 1.15, base).lineTo(ridge + 1, base);
  cr.setSourceRgb(0.24, 0.09, 0.28).fill();

  using lit = LinearGradient.new(0, top, 0, base)
    .addColorStopRgb(0, 1, 0.66, 0.38)
    .addColorStopRgb(1, 0.66, 0.22, 0.32);
  cr.moveTo(x, top).lineTo(ridge, base).lineTo(x + height * 1.15, base);
  cr.setSource(lit).fill();
}

function drawDunes(cr: Context): void {
  cr.moveTo(0, 300).curveTo(200, 270, 380, 350, WIDTH, 296);
  cr.lineTo(WIDTH, HEIGHT).lineTo(0, HEIGHT);
  cr.setSourceRgb(0.17, 0.07, 0.23).fill();
  cr.moveTo(0, 352).curveTo(240, 380, 460, 300, WIDTH, 350);
  cr.lineTo(WIDTH, HEIGHT).lineTo(0, HEIGHT);
  cr.setSourceRgb(0.09, 0.04, 0.16).fill();
}

function drawTitle(cr: Context): void {
  cr.selectFontFace("serif", FontSlant.NORMAL, FontWeight.BOLD);
  cr.setFontSize(112).moveTo(40, 136).textPath("cairo");
  const { y1, y2 } = cr.fillExtents();
  using gold = LinearGradient.new(0, y1, 0, y2)
    .addColorStopRgb(0, 1, 0.98, 0.88)
    .addColorStopRgb(1, 1, 0.66, 0.3);
  cr.setSource(gold).fill();

  cr.selectFontFace("sans-serif").setFontSize(19);
  cr.setSourceRgb(1, 0.9, 0.82).moveTo(46, 172);
  cr.showText("Vector graphics for Deno");

  // Spacing letters out means placing each glyph.
  using font = cr.setFontSize(12).getScaledFont();
  const { glyphs } = font.textToGlyphs(46, 386, "PNG · PDF · SVG · POSTSCRIPT");
  for (const [i, glyph] of glyphs.entries()) glyph.x += i * 4;
  cr.setSourceRgb(1, 0.72, 0.45).showGlyphs(glyphs);
}

/** Draws pyramids at dusk under a title, and saves them as a PNG file. */
export function drawPoster(path: string): void {
  using surface = ImageSurface.new(Format.RGB24, WIDTH, HEIGHT);
  using cr = Context.newFor(surface);
  drawSky(cr);
  drawPyramid(cr, 628, 62);
  drawPyramid(cr, 286, 78);
  drawPyramid(cr, 430, 132);
  drawDunes(cr);
  drawTitle(cr);
  surface.writeToPng(path);
}

if (import.meta.main) drawPoster(Deno.args[0] ?? "poster.png");
