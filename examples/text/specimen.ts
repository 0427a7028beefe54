/**
 * Draws a type specimen: ligatures, kerning, Arabic and Hebrew.
 *
 *     deno run --allow-ffi examples/text/specimen.ts specimen.png
 */

import { Context, Format, ImageSurface } from "../../bindings/cairo/mod.ts";
import { type Style, Typeface } from "./shaping.ts";

/** Where Debian's packages put the fonts. */
export const FONTS = {
  roman: "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf",
  italic: "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Italic.otf",
  arabic: "/usr/share/fonts/opentype/fonts-hosny-amiri/Amiri-Regular.ttf",
  hebrew: "/usr/share/fonts/truetype/ezra/SILEOT.ttf",
};

type Colour = readonly [red: number, green: number, blue: number];

/** A text, and how it is set. */
export interface Line extends Style {
  readonly text: string;
  readonly font: keyof typeof FONTS;
  readonly colour: Colour;
  readonly x: number;
  readonly y: number;
  /** Whether `x` is its right end, not its left. */
  readonly isFlushRight?: boolean;
}

const WIDTH = 1200;
const HEIGHT = 675;
const PAPER: Colour = [0.98, 0.96, 0.91];
const NIGHT: Colour = [0.09, 0.11, 0.2];
const GOLD: Colour = [0.95, 0.74, 0.38];
const RED: Colour = [0.73, 0.2, 0.13];
const GREY: Colour = [0.6, 0.57, 0.53];
const RULE: Colour = [0.84, 0.8, 0.73];
const CAPTION = {
  font: "roman",
  size: 25,
  features: ["smcp", "c2sc"],
} as const;

/** A quarter of the sheet: a text as it is shaped, and under it without the features `off`. */
function sample(
  title: string,
  off: string[],
  line: Omit<Line, "colour">,
): Line[] {
  const { x, y, size, isFlushRight } = line;
  return [
    { ...CAPTION, text: title, colour: RED, x, y: y - 74, isFlushRight },
    { ...line, colour: NIGHT },
    {
      ...line,
      size: size * 0.7,
      features: off.map((tag) => `-${tag}`),
      colour: GREY,
      y: y + 62,
    },
  ];
}

/** The rectangles, from the back: colour, x, y, width and height. */
export const PANELS: [Colour, number, number, number, number][] = [
  [PAPER, 0, 0, WIDTH, HEIGHT],
  [NIGHT, 0, 0, WIDTH, 225],
  [RULE, 60, 452, WIDTH - 120, 1],
  [RULE, 600, 255, 1, 390],
];

/** The texts. */
export const LINES: Line[] = [
  { text: "fficall", font: "italic", size: 170, colour: GOLD, x: 92, y: 152 },
  {
    ...CAPTION,
    text: "FreeType · HarfBuzz · cairo",
    size: 38,
    colour: PAPER,
    x: 1140,
    y: 106,
    isFlushRight: true,
  },
  {
    text: "Shaped text, & in grey the same with features off",
    font: "italic",
    size: 28,
    colour: RULE,
    x: 1140,
    y: 152,
    isFlushRight: true,
  },
  ...sample("Ligatures", ["liga", "calt"], {
    text: "The first perfect soufflé",
    font: "italic",
    size: 60,
    features: ["dlig", "hlig"],
    x: 60,
    y: 350,
  }),
  ...sample("Kerning", ["kern"], {
    text: "AVATAR, To Wyatt",
    font: "roman",
    size: 60,
    x: 60,
    y: 572,
  }),
  // "Good handwriting makes the truth clearer."
  ...sample("Arabic", ["init", "medi", "fina", "rlig", "calt"], {
    text: "الخط الحسن يزيد الحق وضوحا",
    font: "arabic",
    size: 50,
    language: "ar",
    x: 1140,
    y: 350,
    isFlushRight: true,
  }),
  // "Of making many books there is no end."
  ...sample("Hebrew", ["mark"], {
    text: "עֲשׂוֹת סְפָרִים הַרְבֵּה אֵין קֵץ",
    font: "hebrew",
    size: 42,
    language: "he",
    x: 1140,
    y: 572,
    isFlushRight: true,
  }),
];

/** Draws the specimen, and saves it as a PNG file. */
export function drawSpecimen(path: string): void {
  using surface = ImageSurface.new(Format.RGB24, WIDTH, HEIGHT);
  using context = Context.newFor(surface);
  for (const [colour, ...box] of PANELS) {
    context.setSourceRgb(...colour).rectangle(...box).fill();
  }
  for (const [font, file] of Object.entries(FONTS)) {
    using typeface = new Typeface(file);
    for (const line of LINES.filter((each) => each.font === font)) {
      const run = typeface.shape(line.text, line);
      context.setSourceRgb(...line.colour);
      run.show(context, line.x - (line.isFlushRight ? run.width : 0), line.y);
    }
  }
  surface.writeToPng(path);
}

if (import.meta.main) drawSpecimen(Deno.args[0] ?? "specimen.png");
