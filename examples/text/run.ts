/** Hands the glyphs that HarfBuzz has shaped to cairo. */

import {
  type Context,
  FFIArray,
  type FontFace,
  Glyph,
} from "../../bindings/cairo/mod.ts";
import * as hb from "./generated/harfbuzz/mod.ts";

// HarfBuzz's structs are read as 32-bit words: an object for each would cost as much as shaping.
const INFO = hb.GlyphInfo.byteLength / 4;
const GLYPH = hb.GlyphInfo.offsetOf("glyph") / 4;
const POSITION = hb.GlyphPosition.byteLength / 4;
const X_ADVANCE = hb.GlyphPosition.offsetOf("xAdvance") / 4;
const X_OFFSET = hb.GlyphPosition.offsetOf("xOffset") / 4;
const Y_OFFSET = hb.GlyphPosition.offsetOf("yOffset") / 4;

/** An array that cairo reads where it lies, and a view of each of its glyphs. */
function createGlyphs(count: number) {
  const array = FFIArray.create(Glyph, count);
  return { array, views: array.toArray() };
}

/** Drawing uses one array again for each length, up to that of a long line. */
const reused: ReturnType<typeof createGlyphs>[] = [];
const LONGEST_REUSED = 160;

/** A shaped text. It can be drawn any number of times, until its typeface is released. */
export class Run {
  /** How far it moves the pen. */
  readonly width: number;
  readonly #infos: Uint32Array;
  readonly #positions: Int32Array;
  readonly #scale: number;

  /** Copies what it needs from a buffer that was shaped in font units. */
  constructor(
    buffer: hb.Buffer,
    private readonly fontFace: FontFace,
    readonly size: number,
    unitsPerEm: number,
  ) {
    this.#infos = new Uint32Array(buffer.getGlyphInfoBytes().buffer);
    this.#positions = new Int32Array(buffer.getGlyphPositionBytes().buffer);
    this.#scale = size / unitsPerEm;
    let pen = 0;
    for (let at = X_ADVANCE; at < this.#positions.length; at += POSITION) {
      pen += this.#positions[at];
    }
    this.width = pen * this.#scale;
  }

  /** The number of its glyphs. */
  get length(): number {
    return this.#infos.length / INFO;
  }

  /** Its glyphs from left to right, with the left end of its baseline at (x, y). */
  glyphsAt(x: number, y: number): FFIArray<Glyph, never> {
    const { array, views } = createGlyphs(this.length);
    this.#place(views, x, y);
    return array;
  }

  /** Draws those in the context's source. The context keeps the font and the size. */
  show(context: Context, x: number, y: number): void {
    const { length } = this;
    const { array, views } = length <= LONGEST_REUSED
      ? reused[length] ??= createGlyphs(length)
      : createGlyphs(length);
    this.#place(views, x, y);
    context.setFontFace(this.fontFace).setFontSize(this.size).showGlyphs(array);
  }

  /** HarfBuzz gives steps, and counts upwards; cairo takes places, and counts downwards. */
  #place(glyphs: Glyph[], x: number, y: number): void {
    const positions = this.#positions;
    let pen = 0;
    for (let index = 0; index < glyphs.length; index++) {
      const glyph = glyphs[index];
      const start = index * POSITION;
      glyph.index = this.#infos[index * INFO + GLYPH];
      glyph.x = x + (pen + positions[start + X_OFFSET]) * this.#scale;
      glyph.y = y - positions[start + Y_OFFSET] * this.#scale;
      pen += positions[start + X_ADVANCE];
    }
  }
}
