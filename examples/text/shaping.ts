/** Shapes text with HarfBuzz, and draws it with cairo, from a face that FreeType opens. */

import { type Context, FFIArray, Glyph } from "../../bindings/cairo/mod.ts";
import { FtFontFace } from "./generated/cairo_ft/mod.ts";
import { FreeType } from "./generated/freetype/mod.ts";
import * as hb from "./generated/harfbuzz/mod.ts";

/** How to shape a text. */
export interface Style {
  /** The side of the em square, in user space. */
  readonly size: number;
  /** OpenType features, as `hb-shape` takes them: `smcp`, `-kern`, `salt=2`. */
  readonly features?: readonly string[];
  /** A BCP 47 tag. The default is the locale's language. */
  readonly language?: string;
}

/** A shaped text. It can be drawn any number of times, until its typeface is released. */
export class Run {
  constructor(
    private readonly fontFace: FtFontFace,
    readonly size: number,
    /** From left to right, placed from the left end of the baseline. */
    readonly glyphs: FFIArray<Glyph, never>,
    /** How far it moves the pen. */
    readonly width: number,
  ) {}

  /** Draws it in the context's source, with the left end of its baseline at (x, y). */
  show(context: Context, x: number, y: number): void {
    const { fontFace, size, glyphs } = this;
    context.save();
    try {
      context.translate(x, y).setFontFace(fontFace).setFontSize(size);
      context.showGlyphs(glyphs);
    } finally {
      context.restore();
    }
  }
}

// HarfBuzz's structs are read as 32-bit words: an object for each would cost as much as shaping.
const INFO = hb.GlyphInfo.byteLength / 4;
const GLYPH = hb.GlyphInfo.offsetOf("glyph") / 4;
const POSITION = hb.GlyphPosition.byteLength / 4;
const X_ADVANCE = hb.GlyphPosition.offsetOf("xAdvance") / 4;
const X_OFFSET = hb.GlyphPosition.offsetOf("xOffset") / 4;
const Y_OFFSET = hb.GlyphPosition.offsetOf("yOffset") / 4;

/** Turns the steps of a shaped buffer into cairo's places, in which down is positive. */
function place(
  buffer: hb.Buffer,
  scale: number,
): Pick<Run, "glyphs" | "width"> {
  const infos = new Uint32Array(buffer.getGlyphInfoBytes().buffer);
  const positions = new Int32Array(buffer.getGlyphPositionBytes().buffer);
  const count = infos.length / INFO;
  // cairo reads an FFIArray where it lies; a plain array is copied at each call.
  const glyphs = FFIArray.create(Glyph, count);
  let pen = 0;
  for (let index = 0; index < count; index++) {
    const glyph = glyphs.at(index);
    const start = index * POSITION;
    glyph.index = infos[index * INFO + GLYPH];
    glyph.x = (pen + positions[start + X_OFFSET]) * scale;
    glyph.y = -positions[start + Y_OFFSET] * scale;
    pen += positions[start + X_ADVANCE];
  }
  return { glyphs, width: pen * scale };
}

/** A font file, as both HarfBuzz and cairo see it. The collector releases it, unless you do. */
export class Typeface implements Disposable {
  readonly #font: hb.Font;
  readonly #fontFace: FtFontFace;
  readonly #buffer: hb.Buffer;
  readonly #unitsPerEm: number;

  /** Opens a font file. `index` chooses among the faces of a collection. */
  constructor(path: string, index: number = 0) {
    // Each of these three lasts for as long as what is made from it.
    using freetype = FreeType.new();
    using face = freetype.openFace(path, index);
    using tables = hb.Face.newFor(face);
    this.#unitsPerEm = tables.getUpem();
    this.#font = hb.Font.newFor(tables);
    this.#fontFace = FtFontFace.newFor(face);
    this.#buffer = hb.Buffer.new();
  }

  /** Shapes a text in one script, which also decides its direction. */
  shape(text: string, { size, features = [], language }: Style): Run {
    if (!(size > 0 && size < Infinity)) {
      throw new RangeError(`shape: size must be above 0, not ${size}`);
    }
    const buffer = this.#buffer.clear().add(text);
    if (language) buffer.setLanguage(hb.Language.named(language));
    this.#font.shape(
      buffer.guessSegmentProperties(),
      features.map((feature) => hb.Feature.parse(feature)),
    );
    const { glyphs, width } = place(buffer, size / this.#unitsPerEm);
    return new Run(this.#fontFace, size, glyphs, width);
  }

  /** Lets go of the font. A context that has drawn with it is not harmed. */
  [Symbol.dispose](): void {
    this.#buffer.release();
    this.#font.release();
    this.#fontFace.release();
  }
}
