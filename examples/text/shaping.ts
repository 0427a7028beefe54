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

    const infos = buffer.getGlyphInfos();
    const positions = buffer.getGlyphPositions();
    const scale = size / this.#unitsPerEm;
    // cairo reads an FFIArray where it lies; a plain array is copied at each call.
    const glyphs = FFIArray.create(Glyph, infos.length);
    let pen = 0;
    for (let index = 0; index < infos.length; index++) {
      const glyph = glyphs.at(index);
      const position = positions[index];
      glyph.index = infos[index].glyph;
      glyph.x = (pen + position.xOffset) * scale;
      glyph.y = -position.yOffset * scale;
      pen += position.xAdvance;
    }
    return new Run(this.#fontFace, size, glyphs, pen * scale);
  }

  /** Lets go of the font. A context that has drawn with it is not harmed. */
  [Symbol.dispose](): void {
    this.#buffer.release();
    this.#font.release();
    this.#fontFace.release();
  }
}
