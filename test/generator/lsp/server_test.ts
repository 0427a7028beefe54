/** Tests `fficall lsp` as an editor sees it. */

import assert from "node:assert/strict";
import { ANNOTATIONS, SETTING_NAMES } from "../../../generator/check/mod.ts";
import { Editor } from "./editor.ts";

const MAIN = `library pen { prefix 'pen_'; }
include 'parts/pen.ffi';
enum Status = pen_status_t { PEN_OK, PEN_DRY = 4 }
const int PEN_MAX = 1 << 4;
String pen_explain(Status status);
struct stat { double x_offset, y_offset; };
int stat(String path, struct stat *info);
typedef void (*pen_visit_t)(int index);
extern const int pen_count;
`;

const PEN = `class Pen = pen_t {
  @release void pen_destroy(self);
  @status(pen_explain) Status pen_status(self);
  unownedNew: @nonnull Pen pen_create(@default(PEN_MAX) int width);
  "Draws a line."
  void pen_line_to(self, double x,
    double y);
  void pen_dash(self, const double *dashes, @length(dashes) int count);
  void pen_visit(self, pen_visit_t visit); // a comment
}
`;

const PART = "parts/pen.ffi";
const LINE_TO =
  "```ts\nclass Pen extends ffi.Handle {\n  lineTo(x: number, y: number): this;\n}\n```\n\nDraws a line.";

async function opened(): Promise<Editor> {
  const editor = await Editor.start({ "main.ffi": MAIN, [PART]: PEN });
  assert.deepEqual(await editor.type("main.ffi", MAIN), []);
  assert.deepEqual(await editor.type(PART, PEN), []);
  return editor;
}

Deno.test("errors follow unsaved text, at their exact place", async () => {
  await using editor = await Editor.start();
  for (const name of ["never saved.ffi", "untitled:Untitled-1"]) {
    const text = 'library a {}\r\n\r\n"😀" int f(doubel x);\r\n';
    const [problem, ...others] = await editor.type(name, text);
    assert.deepEqual(others, []);
    assert.match(String(problem.message), /did you mean `double`\?\nhint: /);
    assert.deepEqual(problem.range, {
      start: { line: 2, character: 11 },
      end: { line: 2, character: 17 },
    });
    assert.deepEqual(await editor.close(name), []);
    assert.deepEqual(
      await editor.type(name, text.replace("doubel", "double")),
      [],
    );
  }
  assert.equal(await editor.quit(), 0);
});

Deno.test("an included file is checked through the spec that includes it", async () => {
  await using editor = await Editor.start({
    "main.ffi": MAIN,
    "another.ffi": "library another {}",
    [PART]: PEN,
  });
  assert.deepEqual(await editor.type(PART, PEN), []);
  const [clash] = await editor.type(
    PART,
    `const int PEN_MAX = 1;\n${PEN}`,
    "main.ffi",
  );
  assert.match(String(clash.message), /`PEN_MAX` clashes/);
  assert.deepEqual(await editor.type(PART, PEN, "main.ffi"), []);
  const [stray] = await editor.type("stray.ffi", "int f(void);");
  assert.match(String(stray.message), /no `library` block/);
  assert.equal(await editor.vanish(), 1);
});

Deno.test("hover shows the TypeScript that a line generates", async () => {
  await using editor = await opened();
  assert.equal(await editor.hover(PART, "pen_line|_to"), LINE_TO);
  assert.equal(await editor.hover(PART, "double |y"), LINE_TO);
  assert.equal(await editor.hover(PART, "a com|ment"), undefined);
  const expected: [string, string, RegExp][] = [
    [
      PART,
      "pen_cr|eate",
      /static unownedNew\(width: number = 16\): Pen;\n {2}static new\(/,
    ],
    [
      PART,
      "@len|gth",
      /^`@length\(buffer\)` goes on [^]*dash\(dashes: [^,]*\): this;/,
    ],
    [PART, "pen_des|troy", /does not export/],
    [PART, "class P|en", /class Pen extends/],
    ["main.ffi", "PEN_D|RY", /enum Status {\n {2}OK = 0,\n {2}DRY = 4,\n}/],
    ["main.ffi", "PEN_M|AX", /const PEN_MAX = 16;/],
    [
      "main.ffi",
      "pen_ex|plain",
      /function explain\(status: Status\): string \| null;/,
    ],
    ["main.ffi", "x_off|set", /xOffset: number;\n {2}yOffset: number;/],
    ["main.ffi", "pen_vis|it_t", /type Visit = \(index: number\) => void;/],
    ["main.ffi", "pen_co|unt", /const globals: {\n {2}readonly count: number;/],
  ];
  for (const [file, place, text] of expected) {
    assert.match(await editor.hover(file, place) ?? "", text);
  }
});

Deno.test("hover still works while another line has an error", async () => {
  await using editor = await opened();
  for (
    const [file, text] of [
      [PART, PEN.replace("int count", "itn count")],
      [PART, PEN.replace("@length(dashes)", "@length(")],
      [PART, PEN.replace("pen_dash", "pen_release")],
      [PART, `@unknown ${PEN}`],
      ["main.ffi", MAIN.replace("enum Status", "enum State")],
      ["main.ffi", MAIN.replace("prefix", "linus 'x'; prefix")],
    ]
  ) {
    await editor.type(PART, PEN);
    assert.notDeepEqual(await editor.type(file, text), []);
    assert.equal(await editor.hover(PART, "pen_line|_to"), LINE_TO);
  }
});

Deno.test("go to definition finds types, constants, functions, parameters and includes", async () => {
  await using editor = await opened();
  const expected: [string, string, string | undefined][] = [
    [PART, "Sta|tus pen_status", "main.ffi:3"],
    [PART, "P|en pen_create", `${PART}:1`],
    [PART, "|pen_visit_t visit", "main.ffi:8"],
    [PART, "PEN_MAX|)", "main.ffi:4"],
    [PART, "pen_ex|plain", "main.ffi:5"],
    [PART, "(das|hes)", `${PART}:8`],
    [PART, "dou|ble x", undefined],
    ["main.ffi", "struct st|at *info", "main.ffi:6"],
    ["main.ffi", "int st|at(", "main.ffi:7"],
    ["main.ffi", "'parts/p|en", `${PART}:1`],
  ];
  for (const [file, place, definition] of expected) {
    assert.equal(await editor.definition(file, place), definition, place);
  }
});

Deno.test("completion offers what fits a half-typed line", async () => {
  await using editor = await opened();
  const offered = async (line: string): Promise<string[]> => {
    await editor.type(
      PART,
      PEN.replace(/^}/m, `  ${line.replace("|", "")}\n}`),
    );
    return editor.completions(PART, line);
  };
  assert.deepEqual(await offered("void f(@|"), Object.keys(ANNOTATIONS));
  assert.deepEqual(await offered("void f(@nul|"), Object.keys(ANNOTATIONS));
  const types = await offered("void f(Sta|");
  for (
    const name of ["Status", "pen_status_t", "Pen", "Visit", "size_t", "String"]
  ) {
    assert(types.includes(name), name);
  }
  assert(!types.includes("pen_explain"));
  const values = await offered("void f(char *bytes, @length(|");
  for (const name of ["bytes", "PEN_MAX", "PEN_DRY", "pen_explain"]) {
    assert(values.includes(name), name);
  }
  assert.deepEqual(await offered('"Write to me@|"'), []);
  assert.deepEqual(await offered("// int |"), []);
  assert.deepEqual(
    await editor.completions("main.ffi", "'pen_'; |}"),
    SETTING_NAMES,
  );
});
