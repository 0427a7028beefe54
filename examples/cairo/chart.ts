/**
 * Draws a line chart with a grid, shaded areas and labels.
 *
 *     deno run --allow-ffi examples/cairo/chart.ts chart.png
 */

import {
  Context,
  FontSlant,
  FontWeight,
  Format,
  ImageSurface,
  LinearGradient,
  LineCap,
} from "../../bindings/cairo/mod.ts";

const WIDTH = 720;
const HEIGHT = 405;
const PLOT = { left: 64, right: 600, top: 92, bottom: 360 };
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const CITIES = [
  { name: "Reykjavík", latitude: 64.1, color: [0.15, 0.39, 0.92] },
  { name: "Paris", latitude: 48.9, color: [0.05, 0.62, 0.55] },
  { name: "Cairo", latitude: 30.0, color: [0.93, 0.45, 0.1] },
  { name: "Sydney", latitude: -33.9, color: [0.75, 0.2, 0.55] },
] as const;

const xOf = (day: number): number =>
  PLOT.left + (PLOT.right - PLOT.left) * day / 365;
const yOf = (hours: number): number =>
  PLOT.bottom - (PLOT.bottom - PLOT.top) * hours / 24;

/** Hours from sunrise to sunset, by the sunrise equation without refraction. */
function daylight(latitude: number, day: number): number {
  const radians = Math.PI / 180;
  const tilt = -23.44 * radians * Math.cos(2 * Math.PI * (day + 10) / 365);
  return Math.acos(-Math.tan(latitude * radians) * Math.tan(tilt)) * 24 /
    Math.PI;
}

/** Shows text with the point `anchor` of the way along it at `x`. */
function label(cr: Context, text: string, x: number, y: number, anchor = 0) {
  cr.moveTo(x - cr.textExtents(text).xAdvance * anchor, y).showText(text);
}

function drawAxes(cr: Context): void {
  cr.selectFontFace("sans-serif").setFontSize(12).setLineWidth(1);
  for (let hours = 0; hours <= 24; hours += 6) {
    // Half a pixel down, a line of width 1 covers exactly one row.
    const y = Math.round(yOf(hours)) + 0.5;
    cr.setSourceRgb(0.8, 0.82, 0.86).setDash(hours ? [2, 4] : []);
    cr.moveTo(PLOT.left, y).lineTo(PLOT.right, y).stroke();
    cr.setSourceRgb(0.4, 0.44, 0.5);
    label(cr, `${hours} h`, PLOT.left - 10, y + 4, 1);
  }
  for (const [i, month] of MONTHS.entries()) {
    label(cr, month, xOf((i + 0.5) * 365 / 12), PLOT.bottom + 22, 0.5);
  }
  cr.setDash([]);
}

function drawCity(cr: Context, city: typeof CITIES[number]): void {
  const [red, green, blue] = city.color;
  cr.newPath();
  for (let day = 0; day <= 365; day++) {
    cr.lineTo(xOf(day), yOf(daylight(city.latitude, day)));
  }
  using curve = cr.copyPath();
  const end = cr.getCurrentPoint();

  using shade = LinearGradient.new(0, PLOT.top, 0, PLOT.bottom)
    .addColorStopRgba(0, red, green, blue, 0.2)
    .addColorStopRgba(0.8, red, green, blue, 0);
  cr.lineTo(PLOT.right, PLOT.bottom).lineTo(PLOT.left, PLOT.bottom);
  cr.setSource(shade).fill();

  cr.setSourceRgb(red, green, blue).setLineWidth(2.5).setLineCap(LineCap.ROUND);
  cr.appendPath(curve).stroke();
  cr.arc(end.x, end.y, 4, 0, 2 * Math.PI).fill();
  label(cr, city.name, end.x + 12, end.y + 4);
}

/** Draws the length of the day in four cities, and saves it as a PNG file. */
function drawChart(path: string): void {
  using surface = ImageSurface.new(Format.RGB24, WIDTH, HEIGHT);
  using cr = Context.newFor(surface);
  cr.setSourceRgb(1, 1, 1).paint();

  drawAxes(cr);
  cr.setFontSize(13);
  label(cr, "From sunrise to sunset, through the year", 28, 64);
  cr.selectFontFace("sans-serif", FontSlant.NORMAL, FontWeight.BOLD);
  for (const city of CITIES) drawCity(cr, city);
  cr.setSourceRgb(0.1, 0.12, 0.18).setFontSize(22);
  label(cr, "Hours of daylight", 28, 42);

  surface.writeToPng(path);
}

if (import.meta.main) drawChart(Deno.args[0] ?? "chart.png");
