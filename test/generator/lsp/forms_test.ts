/** The editor's help with `use`, with functions that are expressions, and with fields and states in formulas. */

import assert from "node:assert/strict";
import { FORMS } from "../fuzz/forms.ts";
import { Editor } from "./editor.ts";

const INK = `"Inks."
library ink {}
"A pot of ink."
class Pot = ink_pot_t { int level; }
const int INK_FULL = 9;
void ink_shake(Pot pot);
`;

const PEN = `library pen { prefix 'pen_'; }
use 'ink/ink.ffi' from '../ink/mod.ts';
@throws(negative) typedef int Outcome;
@private int pen_move(int steps, WideString label);
int pen_back(int count) =
  pen_move(-count, 'back');
class Pen {
  int rows, pitch;
  @sets(dry, 1) void pen_drain(self);
  @requires(!self.dry && pot->level < INK_FULL && drops)
  Outcome pen_fill(self, ink_pot_t *pot, int drops);
}
`;

async function opened(): Promise<Editor> {
  const editor = await Editor.start({ "ink/ink.ffi": INK, "pen.ffi": PEN });
  assert.deepEqual(await editor.type("pen.ffi", PEN), []);
  return editor;
}

Deno.test("a spec follows the unsaved text of one that it uses, which stays a spec of its own", async () => {
  await using editor = await opened();
  const renamed = INK.replace("ink_pot_t", "ink_well_t");
  const [problem] = await editor.type("ink/ink.ffi", renamed, "pen.ffi");
  assert.match(String(problem.message), /unknown type `ink_pot_t`/);
  assert.match(
    await editor.hover("ink/ink.ffi", "ink_sh|ake") ?? "",
    /function inkShake\(/,
  );
});

Deno.test("go to definition crosses `use`, and finds what a formula names", async () => {
  await using editor = await opened();
  for (
    const [place, definition] of [
      ["'ink/i|nk.ffi", "ink/ink.ffi:1"],
      ["ink_p|ot_t", "ink/ink.ffi:4"],
      ["INK_F|ULL", "ink/ink.ffi:5"],
      ["->le|vel", "ink/ink.ffi:4"],
      ["self.d|ry", "pen.ffi:9"],
      ["&& dr|ops", "pen.ffi:11"],
      ["pen_m|ove(-", "pen.ffi:4"],
      ["-cou|nt", "pen.ffi:5"],
    ]
  ) assert.equal(await editor.definition("pen.ffi", place), definition, place);
  await editor.type(
    "text.ffi",
    "library text {} use cairo; void f(cairo_t *cr);",
  );
  assert.match(
    await editor.definition("text.ffi", "cai|ro_t") ?? "",
    /specs\/cairo\/context\.ffi:/,
  );
});

Deno.test("hover explains a `use`, a used name, a rule, a wide string and an expression", async () => {
  await using editor = await opened();
  for (
    const [place, text] of [
      [
        "'ink/i|nk.ffi",
        /^Inks\.\n\nThe types of `ink`, from `..\/ink\/mod.ts`: `Pot`\.$/,
      ],
      [
        "ink_p|ot_t",
        /^`ink_pot_t` is a type of `ink`\. A pot of ink\.[^]*fill\(pot: /,
      ],
      ["int Out|come", /^Each function that returns this type/],
      ["WideS|tring", /UTF-16 on Windows/],
      ["-cou|nt", /function back\(count: number\): number;/],
    ]
  ) assert.match(await editor.hover("pen.ffi", place) ?? "", text);
});

Deno.test("completion knows the used types, and what each new place takes", async () => {
  await using editor = await opened();
  const inClass = (line) => PEN.replace(/^}/m, `  ${line};\n}`);
  const atTop = (line) => PEN + line;
  for (
    const [write, line, wanted, unwanted] of [
      [atTop, "use l|z", ["cairo", "lz4"], ["Pen"]],
      [atTop, "use 'a.ffi' |", ["from"], ["Pen"]],
      [atTop, "void f(Po|", ["Pot", "ink_pot_t", "WideString"], []],
      [atTop, "int f(int side) = 2 * |", ["side", "pen_move", "INK_FULL"], [
        "result",
        "ink_shake",
      ]],
      [atTop, "@throws(zero, |", ["GetLastError"], []],
      [inClass, "@invalidates(|", ["children"], []],
      [inClass, "@requires(self.|", ["dry", "rows"], ["Pen"]],
      [inClass, "@size(|) void *pixels", ["rows", "pitch"], ["drops"]],
    ]
  ) {
    await editor.type("pen.ffi", write(line.replace("|", "")));
    const offered = await editor.completions("pen.ffi", line);
    assert.deepEqual(
      [...wanted, ...unwanted].filter((word) => offered.includes(word)),
      wanted,
      line,
    );
  }
});

Deno.test("the outline has a file's own declarations, also while one is broken", async () => {
  await using editor = await opened();
  await editor.type("pen.ffi", `${PEN}int broken(;`);
  assert.equal(
    await editor.outline("pen.ffi"),
    "pen, ink/ink.ffi, Outcome, pen_move, pen_back, Pen { rows, pitch, pen_drain, pen_fill }",
  );
});

Deno.test("hover gives the TypeScript of callables, of the caller's memory and of sized fields", async () => {
  await using editor = await Editor.start();
  for (
    const [spec, place, text] of [
      [
        "callables",
        "find_com|parer",
        /findComparer\(kind: number\): CompareFunction \| null;/,
      ],
      ["callables", "compare_t or|der", /order: CompareFunction \| null;/],
      ["callables", "double sc|ale", /function scale\(by: number\): number;/],
      ["memory", "timer_i|nit", /static new\(image: Image\): .*self: Timer/],
      ["memory", "*pix|els", /pixels: ffi.FFIArray<number/],
      ["guards", "@sin|ce", /goes on a function, constant/],
    ]
  ) {
    assert.deepEqual(await editor.type("forms.ffi", FORMS[spec]), []);
    const hover = await editor.hover("forms.ffi", place) ?? "";
    assert.match(hover, text);
    assert.doesNotMatch(hover, /\$/);
  }
});
