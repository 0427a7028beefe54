/** What `verify` must accept, and what it must admit that it did not check. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { verify } from "../../../generator/mod.ts";
import { clangName } from "../../support/compilers.ts";
import { ROOT } from "../../support/folders.ts";
import { change, findings, findingsFor, SPEC } from "./shapes.ts";

const CLANG = clangName();

const PROVED = { mismatches: [], unchecked: [] };

/** Other ways to say the same thing. */
// deno-fmt-ignore
const HARMLESS: Record<string, [string, string][]> = {
  "const": [
    ["const double *weights", "double *weights"],
    ["(void *bytes, self", "(const void *const bytes, self"],
    ["String name);", "char *name);"],
  ],
  "other names of a type": [
    ["shape_id_t shape_id", "uint64 shape_id"],
    ["size_t size)", "unsigned long size)"],
    ["uint8_t alpha", "uchar alpha"],
    ["self, Shape shape", "self, shape_t *shape"],
    ["= struct shape_info", "= shape_info"],
  ],
  "String, Boolean and bytes": [
    ["String shape_name", "const char *shape_name"],
    ["Boolean shape_is_closed", "int shape_is_closed"],
    ["int shape_sides", "Boolean shape_sides"],
    ["const void *bytes", "const uint8_t *bytes"],
    ["char label", "uint8_t label"],
  ],
  "an enum against its integer": [
    ["Kind kind, String", "int kind, String"],
    ["Style style", "unsigned style"],
    ["int shape_sides", "Kind shape_sides"],
  ],
  "literals": [["16, 1.5, nil, 32", "SHAPE_MAX_SIDES, double 2, 0, true"]],
  "`void *` for a pointer": [
    ["self, Shape shape, Pen pen", "self, void *shape, void *pen"],
    ["Info *next", "void *next"],
    ["@out Point *centre", "@size(16) void *centre"],
    ["shape_visitor_t visitor, @userdata void *data", "NULL, NULL"],
  ],
  "types without a C name": [
    ["struct Point = shape_point_t", "struct Point"],
    ["class Canvas = shape_canvas_t", "class Canvas"],
    ["enum Kind = shape_kind_t", "enum Kind"],
  ],
  "a subclass": [
    ["// The end.", "class Ring extends Shape { int shape_sides(self); }"],
  ],
};

for (const [kind, changes] of Object.entries(HARMLESS)) {
  Deno.test(`there is no false alarm over ${kind}`, async () => {
    const text = changes.reduce(
      (spec, [from, to]) => change(from, to, spec).text,
      SPEC,
    );
    assert.deepEqual(await findings(text), PROVED);
  });
}

Deno.test("a struct without a C name is still compared, where it is used", async () => {
  const { text, line } = change(
    "struct Size = shape_size_t { double width, height; }",
    "struct Size { float width; double height; }",
  );
  assert.deepEqual((await findings(text)).mismatches, [
    `${line}: the field \`width\` is \`double\` in the header, not \`float\``,
  ]);
});

Deno.test("a class without a C name stands for one C type", async () => {
  const { mismatches } = await findingsFor(
    "struct a; struct b; int shape_id(struct a *); int shape_sides(struct b *);",
    "class Thing { int shape_id(self);\nint shape_sides(self); }",
  );
  assert.deepEqual(mismatches, [
    "2: parameter 1 of `shape_sides` is `struct b *` in the header, not `Thing`",
  ]);
});

Deno.test("a struct and a function may share a name", async () => {
  assert.deepEqual(
    await findingsFor(
      "struct shape_id { int n; }; int shape_id(struct shape_id *);",
      "struct shape_id { int n; }; int shape_id(struct shape_id *id);",
    ),
    PROVED,
  );
});

Deno.test("a macro that renames a function does not lend it the other's type", async () => {
  const { mismatches } = await findingsFor(
    "int shape_id(void); long shape_id64(void);\n#define shape_id shape_id64\n",
    "long shape_id(void);",
  );
  assert.deepEqual(mismatches, [
    "1: `shape_id` returns `int` in the header, not `long`",
  ]);
});

Deno.test("what C does not state is listed as unchecked, with the reason", async () => {
  const header = `
    int shape_log(const char *, ...);
    int shape_sides();
    int shape_id(void) __asm__("shape_id_v2");
    extern int shape_banner[];
    struct point { int x, y; };`;
  const spec = `int shape_log(String format, ..., int value);
    int shape_sides(int n);
    int shape_id(void);
    extern int shape_banner[4];
    struct point { int x; @private char rest[4]; };
    struct Mine { int n; }
    typedef void (*unused_t)(int n);
    struct Step { @tag int kind; union { @tag(1) struct { int n; } one; }; }`;
  for (const compiler of ["gcc", CLANG]) {
    assert.deepEqual(await findingsFor(header, spec, compiler), {
      mismatches: [],
      unchecked: [
        "the arguments of `shape_log` after `...`: C does not declare their types",
        "the parameters of `shape_sides`: the header writes `()`, which does not list them",
        "the symbol `shape_id`: the header's declaration describes `shape_id_v2`, which C programs get in its place",
        "the length of `shape_banner`: the header does not give it",
        "the private field `rest`: the header has none of this name, so it is taken for padding",
        "`Mine`: the headers have no type of this name, and none where it is used",
        "`Unused`: the headers have no type of this name, and none where it is used",
        "`Step`: a tagged record is a way to read an array, not a C type",
      ].map((text, index) => `${index + 1}: unchecked: ${text}`),
    });
  }
});

Deno.test("a text is read however C holds it", async () => {
  const long = "0123456789".repeat(40);
  const header = String.raw`
    #define EMPTY ""
    #define ESCAPED "\t\"\\\n€1"
    #define LONG "${long}"
    static const char ARRAY[16] = "array";
    static const char *const POINTER = "pointer";`;
  const names = ["EMPTY", "ESCAPED", "LONG", "ARRAY", "POINTER"];
  const texts = ["", '\t"\\\n€1', long, "array", "pointer"];
  const spec = names.map((name) => `const String ${name} = 'x';`).join("\n");
  for (const compiler of ["gcc", CLANG]) {
    assert.deepEqual(
      (await findingsFor(header, spec, compiler)).mismatches,
      names.map((name, i) =>
        `${i + 1}: \`${name}\` is ${
          JSON.stringify(texts[i])
        } in the header, not "x"`
      ),
    );
  }
});

Deno.test("clang reports more missing names than its limit of errors", async () => {
  const names = Array.from({ length: 45 }, (_, index) => `BAD_${index}`);
  const { mismatches } = await findingsFor(
    names.map((name) => `#define ${name} nowhere\n`).join(""),
    names.map((name) => `const int ${name} = 0;`).join("\n"),
    CLANG,
  );
  assert.equal(
    mismatches.filter((each) => /not a constant/.test(each)).length,
    45,
  );
});

Deno.test("the object files of macOS, Windows and arm64 Linux are read too", async () => {
  const header = `
    #define LIMIT 7
    #define NAME "seven"
    struct point { short x; unsigned y : 3; };
    int shape_id(struct point *, double);`;
  const spec = `const int LIMIT = 8; const String NAME = "seven";
    struct point { short x; unsigned y : 4; };
    int shape_id(struct point *point, float scale);`;
  for (
    const target of [
      "arm64-apple-macos11",
      "x86_64-apple-macos11",
      "x86_64-w64-mingw32",
      "aarch64-linux-gnu",
    ]
  ) {
    assert.deepEqual(
      await findingsFor(header, spec, `${CLANG} --target=${target}`),
      {
        mismatches: [
          "1: `LIMIT` is 7 in the header, not 8",
          "2: the field `y` is 3 bits wide in the header, not 4 bits wide",
          "3: parameter 2 of `shape_id` is `double` in the header, not `float`",
        ],
        unchecked: [],
      },
      target,
    );
  }
});

Deno.test("the specs of LZ4 and cairo agree with their real headers", async () => {
  for (const [name, compiler] of [["lz4", CLANG], ["cairo", "gcc"]]) {
    const spec = join(ROOT, "specs", name, `${name}.ffi`);
    const { mismatches, counts } = await verify({ spec, compiler });
    assert.deepEqual(mismatches.map(({ message }) => message), []);
    assert.ok(counts.function > 50);
  }
});
