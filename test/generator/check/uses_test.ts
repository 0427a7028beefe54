/** `use`: the types of another spec. */

import assert from "node:assert/strict";
import { ownerOf } from "../../../generator/model/facts.ts";
import { checkText, modelOf, refuses } from "./support.ts";

const FILES = {
  "ft/ft.ffi": `library ft { prefix 'FT_'; } include 'face.ffi';
    const int FT_LIMIT = 7; const int BOTH = 1;
    typedef unsigned count_t;
    typedef void (*FT_Done)(void *);
    String FT_Error_String(int code);
    @throws(nonzero, FT_Error_String) typedef int FT_Error;
    struct Vector = FT_Vector { long x, y; }`,
  "ft/face.ffi": `class Face = FT_FaceRec {
    @release void FT_Done_Face(self);
    @tag int FT_Kind(self);
    @sets(sized, 1) void FT_Set_Size(self);
  }
  @tag(1) class Bitmap extends Face {}`,
  "hb.ffi":
    `library hb {} class Face = hb_face_t {} typedef unsigned count_t; const int BOTH = 2;`,
  "text/text.ffi":
    `library text {} use '../ft/ft.ffi' from '../ft/mod.ts'; class Font extends Face {}`,
  "loop.ffi": `library loop {} use 'spec.ffi' from '../spec/mod.ts';`,
  "broken.ffi": `library broken {} Nope f(void); class Fine {}`,
};
const FT = "use 'ft/ft.ffi' from '../out/ft/mod.ts';";
const HB = "use 'hb.ffi' from '../hb/mod.ts';";

const classesOf = ({ parameters }) => parameters.map(({ type }) => type.class);

Deno.test("a used spec's types go by both names, and stay its own", () => {
  const { model, f } = modelOf(
    `${FT} typedef struct face_ FT_FaceRec; struct Line { Vector ends[FT_LIMIT]; };
    @requires(a.sized) void f(Face a, FT_FaceRec *b, struct face_ *c);`,
    FILES,
  );
  const [use] = model.uses;
  const face = use.model.types.find(({ name }) => name === "Face");
  assert.ok(classesOf(f).every((each) => each === face));
  assert.deepEqual(model.types.map(({ name }) => name), ["Line"]);
  assert.deepEqual([use.module, model.constants], ["../out/ft/mod.ts", []]);
  assert.equal(ownerOf(face, model), use);
  assert.equal(ownerOf(model.types[0], model), undefined);
});

Deno.test("the used files are among the sources, after the spec's own", () => {
  const { files, sources } = checkText(FT, FILES).loaded;
  assert.deepEqual(sources.map(({ path }) => path), [
    "spec.ffi",
    "ft/ft.ffi",
    "ft/face.ffi",
  ]);
  assert.equal(files.length, 1);
});

Deno.test("a spec's own name wins, and C names tell the others apart", () => {
  const { f, Face } = modelOf(
    `${FT} ${HB} class Face {} void f(Face a, FT_FaceRec *b, hb_face_t *c, count_t n);`,
    FILES,
  );
  assert.equal(classesOf(f)[0], Face);
  assert.equal(new Set(classesOf(f).slice(0, 3)).size, 3);
});

Deno.test("a class extends one of the other's, whose destructor and error rule it gets", () => {
  const { Outline, make } = modelOf(
    `${FT} @private String FT_Error_String(int code);
    @tag(2) class Outline = FT_FaceRec extends Face { unownedNew: FT_Error make(@out FT_FaceRec **made); }`,
    FILES,
  );
  assert.deepEqual([Outline.parent.name, Outline.tags], ["Face", [2n]]);
  assert.equal(make.parameters[0].role.place.output.class, Outline);
  assert.equal(make.failure.text.callee.span.source.path, "spec.ffi");
});

Deno.test("what a used spec uses is known too, as the same types by any way", () => {
  const text = "use 'text/text.ffi' from '../lib/text/mod.ts';";
  for (
    const [head, modules] of [
      [text, ["../lib/text/mod.ts", "../lib/ft/mod.ts"]],
      [text + FT, ["../lib/text/mod.ts", "../out/ft/mod.ts"]],
    ]
  ) {
    const { model, f } = modelOf(`${head} void f(Font a, Face b);`, FILES);
    assert.deepEqual(model.uses.map(({ module }) => module), modules);
    assert.equal(classesOf(f)[0].parent, classesOf(f)[1]);
  }
});

Deno.test("a used callback type takes other options under a name of this spec's", () => {
  const { get, Mine } = modelOf(
    `${FT} @callable typedef FT_Done mine_t; mine_t get(void);`,
    FILES,
  );
  assert.equal(get.result.callback, Mine);
  assert.equal(Mine.asFunction.parameters.length, 1);
});

Deno.test("`use cairo;` finds the shipped spec", () => {
  const { model, f } = modelOf(
    "use cairo; use lz4 from 'my/lz4'; void f(cairo_t *cr, CAIRO_FORMAT_A8);",
  );
  assert.deepEqual(model.uses.map(({ shipped, module }) => [shipped, module]), [
    ["cairo", undefined],
    ["lz4", "my/lz4"],
  ]);
  assert.deepEqual([classesOf(f)[0].name, f.parameters[1].role.value.value], [
    "Context",
    2n,
  ]);
});

Deno.test("`use` is still a name", () => {
  const { model, S, f } = modelOf(
    `use cairo; use "a comment" other; typedef int use; struct S { use x; }; use: use f(use use);`,
  );
  assert.deepEqual(model.globals.map(({ name }) => name), ["cairo", "other"]);
  assert.deepEqual([model.uses, S.fields.length, f.selector], [[], 1, "use"]);
});

Deno.test("a circle, and an error in a used spec, are shown there and at the `use`", () => {
  const found = (name) =>
    checkText(`use '${name}.ffi' from './x.ts';`, FILES).diagnostics
      .map(({ span, message }) => `${span.source.path}: ${message}`);
  assert.deepEqual(found("loop"), [
    "loop.ffi: use cycle: spec.ffi → loop.ffi → spec.ffi",
    "spec.ffi: `loop.ffi` has errors",
  ]);
  assert.deepEqual(found("broken"), [
    "broken.ffi: unknown type `Nope`",
    "spec.ffi: `broken.ffi` has errors",
  ]);
});

refuses([
  ["class A { ‸use cairo; }", /stands at the top level/],
  ["‸use 'none.ffi' from './x.ts';", /no such file/],
  ["‸use 'spec.ffi' from './x.ts';", /use cycle/],
  ["use ‸cario;", /did you mean `cairo`/],
  ["use 'hb.ffi'‸;", /expected `from`/],
  ["use ‸hb.ffi from './x.ts';", /expected a quoted text/],
  ["use 'hb.ffi' from ‸'hb.ffi';", /not a module/],
  [`class A { ‸${HB} }`, /cannot stand inside a type/],
  [`${HB} ‸use 'hb.ffi' from './x.ts';`, /used already/],
  [
    "‸use 'text/text.ffi' from 'text';",
    /uses `ft`, whose module cannot be found/,
  ],
  [`${FT} ${HB} void f(‸Face a);`, /`FT_FaceRec` or `hb_face_t`/],
  [`${FT} ${HB} const int N = ‸BOTH;`, /unknown constant/],
  [`${FT} class ‸Mine = FT_FaceRec {}`, /declared already, as `Face`/],
  [`${FT} typedef struct { int x; } ‸FT_Vector;`, /declared already/],
  [`${FT} @tag(‸1) class Mine extends Face {}`, /already means `Bitmap`/],
  [`${FT} @before(‸FT_Set_Size(a)) void f(Face a);`, /declare it again here/],
  [`${FT} FT_Error ‸f(void);`, /rule of `FT_Error`.*declare it again here/],
  [`${FT} @callable ‸FT_Done f(void);`, /`@callable typedef FT_Done/],
  [`${FT} void f(‸Vectr v);`, /did you mean `Vector`/],
], FILES);
