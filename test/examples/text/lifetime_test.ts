/** The objects of FreeType, HarfBuzz and cairo end once and in order, however they are let go. */

import assert from "node:assert/strict";
import { join } from "node:path";
import {
  Context,
  Format,
  ImageSurface,
  PdfSurface,
} from "../../../bindings/cairo/mod.ts";
import { FtFontFace } from "../../../examples/text/generated/cairo_ft/mod.ts";
import { FreeType } from "../../../examples/text/generated/freetype/mod.ts";
import * as hb from "../../../examples/text/generated/harfbuzz/mod.ts";
import { Typeface } from "../../../examples/text/shaping.ts";
import { FONTS } from "../../../examples/text/specimen.ts";
import { childTests } from "../../support/child.ts";
import { collect } from "../../support/collect.ts";
import { compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { Random } from "../../support/random.ts";
import { fixture, textFlags } from "./support.ts";

const test = childTests(import.meta);

function createAll(path: string) {
  const library = FreeType.new();
  const face = library.openFace(path);
  const tables = hb.Face.newFor(face);
  const font = hb.Font.newFor(tables);
  const fontFace = FtFontFace.newFor(face);
  const surface = ImageSurface.new(Format.A8, 48, 48);
  const context = Context.newFor(surface).setFontFace(fontFace);
  return { library, face, tables, font, fontFace, surface, context };
}

type Family = Partial<ReturnType<typeof createAll>>;
type Kind = keyof Family;

/** What C reads for as long as each object lives. */
const NEEDS: Record<Kind, Kind[]> = {
  library: [],
  face: ["library"],
  tables: ["face"],
  font: ["tables"],
  fontFace: ["face"],
  surface: [],
  context: ["surface"],
};
const KINDS = Object.keys(NEEDS) as Kind[];

/** Hears from C of each object's end. It goes past the bindings, so as not to depend on them. */
class Witness {
  readonly #c = Deno.dlopen(
    compileC(
      Deno.readTextFileSync(fixture("witness.c")),
      join(temporaryFolder(), "libwitness.so"),
      textFlags(),
    ),
    Object.fromEntries([
      ["next_end", { parameters: [], result: "i32" }],
      ...KINDS.map((kind) => [
        `watch_${kind}`,
        { parameters: ["pointer", "usize"], result: "void" },
      ]),
    ]),
  ).symbols;
  /** For each family that is watched, its kinds in the order of their ends. */
  readonly #ends: Kind[][] = [];

  watch(family: Family): Family {
    const first = (this.#ends.push([]) - 1) * KINDS.length + 1;
    KINDS.forEach((kind, index) =>
      this.#c[`watch_${kind}`](
        family[kind]!.unsafePointer,
        BigInt(first + index),
      )
    );
    return family;
  }

  get ends(): Kind[][] {
    for (let id; (id = this.#c.next_end() - 1) >= 0;) {
      this.#ends[Math.floor(id / KINDS.length)].push(KINDS[id % KINDS.length]);
    }
    return this.#ends;
  }
}

/** Has what is left of a family read the font file, and gives what each found. */
function exercise({ font, context }: Family, size: number) {
  using buffer = hb.Buffer.new().add("fit").guessSegmentProperties();
  font?.shape(buffer, []);
  const glyphs = [{ index: 40, x: 2, y: 40 }];
  return {
    font: font && buffer.getGlyphPositions().map((each) => each.xAdvance),
    context: context?.setFontSize(size).showGlyphs(glyphs).glyphExtents(glyphs)
      .toJSON(),
  };
}

/** cairo keeps the last 256 fonts that nothing uses, and their faces. Others push them out. */
function flushFontCache(): void {
  using surface = ImageSurface.new(Format.A8, 1, 1);
  using context = Context.newFor(surface);
  for (let turn = 0; turn < 300; turn++) {
    context.setFontSize(5 + ++flushes / 1024).fontExtents();
  }
}
let flushes = 0;

test("released or dropped in any order, each object ends once, after all that need it", async () => {
  const random = new Random(14);
  const witness = new Witness();
  const paths = Object.values(FONTS);
  const controls = paths.map(createAll);
  const families = Array.from(
    { length: 200 },
    (_, index) => witness.watch(createAll(paths[index % paths.length])),
  );

  // A new size at each step makes cairo go back to the face.
  for (let step = 0; step < KINDS.length; step++) {
    const expected = controls.map((each) => exercise(each, 20 + step));
    families.forEach((family, index) => {
      const kind = random.pick(Object.keys(family) as Kind[]);
      // A third of the families release all, a third nothing, and the rest some.
      if (random.chance(index % 3 / 2)) family[kind]!.release();
      delete family[kind];
    });
    await collect(2);
    if (random.chance(0.5)) flushFontCache();
    families.forEach((family, index) => {
      const ended = witness.ends[index];
      assert.deepEqual(ended.filter((kind) => kind in family), []);
      const { font, context } = expected[index % paths.length];
      if (family.context) assert.ok(!ended.includes("fontFace"));
      assert.deepEqual(exercise(family, 20 + step), {
        font: family.font && font,
        context: family.context && context,
      });
    });
  }

  await collect();
  flushFontCache();
  for (const ended of witness.ends) {
    assert.deepEqual(ended.toSorted(), KINDS.toSorted());
    for (const [place, kind] of ended.entries()) {
      for (const needed of NEEDS[kind]) {
        assert.ok(ended.indexOf(needed) > place, ended.join(", "));
      }
    }
  }
});

test("a face that only cairo's cache still holds ends when the cache drops it", () => {
  const witness = new Witness();
  const family = witness.watch(createAll(FONTS.roman));
  exercise(family, 20);
  for (const kind of KINDS) family[kind]!.release();
  assert.deepEqual(witness.ends, [["font", "tables", "context", "surface"]]);
  flushFontCache();
  assert.deepEqual(witness.ends[0].slice(4), ["fontFace", "face", "library"]);
});

test("a PDF embeds a font whose typeface was released before the document ended", async () => {
  const path = join(temporaryFolder(), "late.pdf");
  {
    using surface = PdfSurface.new(path, 200, 100);
    using context = Context.newFor(surface);
    {
      using typeface = new Typeface(FONTS.roman);
      typeface.shape("Late", { size: 30 }).show(context, 10, 50);
    }
    await collect();
    flushFontCache();
  }
  assert.match(outputOf("pdffonts", [path]), /EBGaramond.* yes/);
  assert.equal(outputOf("pdftotext", [path, "-"]).trim(), "Late");
});
