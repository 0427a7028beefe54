/** How diagnostics are shown. */

import assert from "node:assert/strict";
import {
  formatDiagnostic,
  position,
  SpecError,
} from "../../../generator/source/report.ts";

function problemAt(text: string, word: string) {
  const start = text.indexOf(word);
  const source = { path: "a.ffi", text };
  const span = { source, start, end: start + word.length };
  return { span, message: "bad", hint: "fix it" };
}

const linesOf = (text: string, word: string) =>
  formatDiagnostic(problemAt(text, word)).split("\n");

Deno.test("a diagnostic gives the place, the line, a caret and a hint", () => {
  assert.deepEqual(linesOf("one\nint Surfce x;\nthree", "Surfce"), [
    "a.ffi:2:5: bad",
    "  int Surfce x;",
    "      ^^^^^^",
    "  hint: fix it",
  ]);
});

Deno.test("lines and columns count from 1", () => {
  const at = (word: string) => position(problemAt("a\n\nbc\n", word).span);
  assert.deepEqual(at("a"), { line: 1, column: 1 });
  assert.deepEqual(at("\n"), { line: 1, column: 2 });
  assert.deepEqual(at("c"), { line: 3, column: 2 });
});

Deno.test("the caret stays in place after tabs and wide characters", () => {
  const [, line, caret] = linesOf("\ta\tX", "X");
  assert.equal(caret.indexOf("^"), line.indexOf("X"));
  assert.equal(linesOf("漢字X", "X")[2], "      ^");
});

Deno.test("control characters do not reach the terminal", () => {
  assert.equal(linesOf("\x1b[2J\u202EX", "X")[1], "  \uFFFD[2J\uFFFDX");
});

Deno.test("a very long line is cut around the place", () => {
  const [, line, caret] = linesOf(`${"a".repeat(1e6)}X${"b".repeat(1e6)}`, "X");
  assert.match(line, /^ {2}…a{80}Xb{79}…$/);
  assert.equal(caret.indexOf("^"), line.indexOf("X"));
});

Deno.test("colour is used only when asked for", () => {
  const problem = problemAt("X", "X");
  assert.ok(formatDiagnostic(problem, { color: true }).includes("\x1b[31m^"));
  assert.ok(!formatDiagnostic(problem).includes("\x1b"));
});

Deno.test("a SpecError's message is all of its diagnostics", () => {
  const problems = [problemAt("X\nY", "X"), problemAt("X\nY", "Y")];
  const error = new SpecError(problems);
  assert.equal(error.name, "SpecError");
  assert.equal(error.diagnostics, problems);
  assert.match(error.message, /^a.ffi:1:1: bad.*\na.ffi:2:1: bad/s);
});
