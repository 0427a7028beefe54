/** The text example's specimen and shaping module, against C and `hb-shape`. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import {
  Context,
  Format,
  ImageSurface,
  ReleasedError,
  toRgba,
} from "../../../bindings/cairo/mod.ts";
import { FtFontFace } from "../../../examples/text/generated/cairo_ft/mod.ts";
import { FreeType } from "../../../examples/text/generated/freetype/mod.ts";
import * as hb from "../../../examples/text/generated/harfbuzz/mod.ts";
import { Typeface } from "../../../examples/text/shaping.ts";
import { FONTS, LINES, PANELS } from "../../../examples/text/specimen.ts";
import { ROOT, temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { fixture, textFlags } from "./support.ts";

function pixelsOf(path: string): Uint8Array {
  using surface = ImageSurface.newFromPng(path);
  return toRgba(surface);
}

function runSpecimen(): Uint8Array {
  const folder = temporaryFolder();
  const program = join(ROOT, "examples/text/specimen.ts");
  outputOf(Deno.execPath(), ["run", "--quiet", "--allow-ffi", program], folder);
  return pixelsOf(join(folder, "specimen.png"));
}

/** How many bytes of two pictures of one size differ by more than `tolerance`. */
function differences(a: Uint8Array, b: Uint8Array, tolerance: number): number {
  assert.equal(a.length, b.length);
  return a.filter((byte, i) => Math.abs(byte - b[i]) > tolerance).length;
}

Deno.test("the specimen is pixel-equal to the same drawing in C", () => {
  const folder = temporaryFolder();
  const [binary, png] = ["specimen", "c.png"].map((each) => join(folder, each));
  outputOf("cc", ["-o", binary, fixture("specimen.c"), ...textFlags()]);
  const layout = [
    ...PANELS.map((panel) => ["box", ...panel.flat()]),
    ...LINES.map(({ colour, x, y, size, features = [], ...line }) => [
      ...["text", ...colour, x, y, size, line.isFlushRight ? 1 : 0],
      ...[FONTS[line.font], line.language ?? "-", features.length, ...features],
      line.text,
    ]),
  ];
  execFileSync(binary, [png], {
    input: layout.map((words) => `${words.join(" ")}\n`).join(""),
  });
  assert.equal(differences(runSpecimen(), pixelsOf(png), 0), 0);
});

Deno.test("the specimen looks like its picture in the docs", () => {
  const shown = pixelsOf(join(ROOT, "docs/pictures/specimen.png"));
  // Each version of cairo and FreeType smooths edges in its own way.
  assert.ok(differences(runSpecimen(), shown, 64) < shown.length * 0.02);
});

Deno.test("each of its texts has the glyphs and places that hb-shape gives", () => {
  for (const { text, font, features = [], language } of LINES) {
    const shaped = JSON.parse(outputOf("hb-shape", [
      ...["--output-format=json", "--no-glyph-names"],
      ...features.length > 0 ? [`--features=${features.join()}`] : [],
      ...language ? [`--language=${language}`] : [],
      `--unicodes=${
        [...text].map((each) => each.codePointAt(0)!.toString(16))
      }`,
      ...["--font-size=upem", FONTS[font]],
    ]));
    let pen = 0;
    const expected = shaped.map(({ g, dx, dy, ax }) => {
      pen += ax;
      return { index: BigInt(g), x: pen - ax + dx, y: 0 - dy };
    });

    // At the size of its em square, a font is placed in its own units.
    using tables = hb.Face.newFor(FreeType.new().openFace(FONTS[font]));
    using typeface = new Typeface(FONTS[font]);
    const size = tables.getUpem();
    const run = typeface.shape(text, {
      size,
      features,
      language,
    });
    assert.deepEqual(
      [...run.glyphsAt(0, 0)].map((each) => each.toJSON()),
      expected,
      text,
    );
    assert.equal(run.width, pen);
  }
});

Deno.test("each grey text differs from the one above it", () => {
  const greys = LINES.filter(({ features }) => features?.[0].startsWith("-"));
  assert.equal(greys.length, 4);
  for (const grey of greys) {
    using typeface = new Typeface(FONTS[grey.font]);
    const [shaped, plain] = LINES.filter(({ text }) => text === grey.text).map((
      line,
    ) =>
      typeface.shape(line.text, { ...line, size: 10 }).glyphsAt(0, 0).toArray()
    )
      .map((glyphs) => glyphs.map((each) => each.toJSON()));
    assert.notDeepEqual(shaped, plain, grey.text);
  }
});

Deno.test("the shipped Context gives a FreeType font face back as one", () => {
  using surface = ImageSurface.new(Format.A8, 1, 1);
  using context = Context.newFor(surface);
  context.setFontFace(FtFontFace.newFor(FreeType.new().openFace(FONTS.roman)));
  assert.ok(context.getFontFace() instanceof FtFontFace);
  const toy = context.selectFontFace("serif").getFontFace();
  assert.equal(toy.constructor.name, "ToyFontFace");
});

Deno.test("runs of any length draw their own glyphs, until the typeface is released", () => {
  const pixels = (draw: (context: Context) => void) => {
    using surface = ImageSurface.new(Format.A8, 1500, 20);
    using context = Context.newFor(surface);
    draw(context);
    return surface.flush().getData().slice();
  };
  const typeface = new Typeface(FONTS.roman);
  const runs = ["", "ab", "cd", "word ".repeat(40)].map((text) =>
    typeface.shape(text, { size: 15 })
  );
  for (const run of runs) {
    const shown = pixels((context) => run.show(context, 5, 15));
    assert.equal(shown.some(Boolean), run.length > 0);
    // The empty run only chooses the font.
    assert.deepEqual(
      shown,
      pixels((context) => {
        runs[0].show(context, 0, 0);
        context.showGlyphs(run.glyphsAt(5, 15));
      }),
    );
  }

  typeface[Symbol.dispose]();
  assert.throws(
    () => pixels((each) => runs[1].show(each, 5, 15)),
    ReleasedError,
  );
  assert.throws(() => typeface.shape("a", { size: 30 }), ReleasedError);
});

Deno.test("a bad file, index, size or feature gets an error that says so", () => {
  assert.throws(() => new Typeface("/no/such.ttf"), /Cannot_Open_Resource/);
  assert.throws(
    () => new Typeface(fixture("shaping.h")),
    /Unknown_File_Format/,
  );
  assert.throws(() => new Typeface(FONTS.hebrew, 3), /Invalid_Argument/);
  assert.throws(() => new Typeface(FONTS.hebrew, -1), /negative index/);
  using typeface = new Typeface(FONTS.roman);
  for (const size of [0, -1, NaN, Infinity]) {
    assert.throws(() => typeface.shape("a", { size }), /size must be above 0/);
  }
  assert.throws(
    () => typeface.shape("a", { size: 9, features: ["small caps"] }),
    /not a feature/,
  );
});

Deno.test("what HarfBuzz would abort on is refused", () => {
  using font = hb.Font.newFor(
    hb.Face.newFor(FreeType.new().openFace(FONTS.roman)),
  );
  using buffer = hb.Buffer.new();
  assert.deepEqual([buffer.getGlyphInfos(), buffer.getGlyphPositions()], [
    [],
    [],
  ]);
  assert.throws(() => font.shape(buffer.add("a"), []), /no direction/);
  font.shape(buffer.guessSegmentProperties(), []);
  assert.throws(() => font.shape(buffer, []), /shaped already/);
  assert.throws(() => buffer.add("b"), /shaped already/);
  assert.throws(() => buffer.guessSegmentProperties(), /shaped already/);
});
