/** Opens a font with FreeType, and shapes text in it with HarfBuzz. */

import { FtFontFace } from "./generated/cairo_ft/mod.ts";
import { FreeType } from "./generated/freetype/mod.ts";
import * as hb from "./generated/harfbuzz/mod.ts";
import { Run } from "./run.ts";

/** How to shape a text. */
export interface Style {
  /** The side of the em square, in user space. */
  readonly size: number;
  /** OpenType features, as `hb-shape` takes them: `smcp`, `-kern`, `salt=2`. */
  readonly features?: readonly string[];
  /** A BCP 47 tag. The default is the locale's language. */
  readonly language?: string;
}

/** A plain array, even an empty one, is copied at each call. */
const NO_FEATURES = hb.FFIArray.create(hb.Feature, 0);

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
  shape(text: string, { size, features, language }: Style): Run {
    if (!(size > 0 && size < Infinity)) {
      throw new RangeError(`shape: size must be above 0, not ${size}`);
    }
    const buffer = this.#buffer.clear().add(text);
    if (language) buffer.setLanguage(hb.Language.named(language));
    this.#font.shape(
      buffer.guessSegmentProperties(),
      features?.map((feature) => hb.Feature.parse(feature)) ?? NO_FEATURES,
    );
    return new Run(buffer, this.#fontFace, size, this.#unitsPerEm);
  }

  /** Lets go of the font. A context that has drawn with it is not harmed. */
  [Symbol.dispose](): void {
    this.#buffer.release();
    this.#font.release();
    this.#fontFace.release();
  }
}
