/** Functions that are expressions, with the types that C's rules give (C17 6.3.1). */

import assert from "node:assert/strict";
import { scalarOf, spell } from "../../../generator/model/facts.ts";
import { modelOf, refuses } from "./support.ts";

/** A formula as C, with each conversion written out. */
function show(formula) {
  const { kind, operator, type } = formula;
  const name = type.kind === "scalar" ? scalarOf(type) : spell(type);
  switch (kind) {
    case "constant":
      return `${formula.value}:${name}`;
    case "parameter":
      return formula.parameter.name;
    case "field":
      return `${show(formula.object)}.${formula.field.cName}`;
    case "convert":
      return `(${name})${show(formula.operand)}`;
    case "call":
      return `${formula.callee.symbol}(${
        formula.arguments.map(show).join(", ")
      })`;
  }
  assert.equal(formula.wraps, true);
  if (kind === "unary") return operator + show(formula.operand);
  return kind === "binary"
    ? `[${show(formula.left)} ${operator} ${show(formula.right)}]`
    : `[${show(formula.condition)} ? ${show(formula.then)} : ${
      show(formula.otherwise)
    }]`;
}

const PRELUDE = `
  struct S { unsigned bit : 1; struct S *next; String name; };
  long g(short a, void *p, 7);
  int wide(WideString text);`;

const CASES = [
  ["int f(int n) = -n - 1", "[-n - 1:int32]"],
  ["uint8_t f(uint8_t a) = a + a", "(uint8)[(int32)a + (int32)a]"],
  ["int f(int a, unsigned b) = a < b", "[(uint32)a < b]"],
  ["int f(int a) = a == 0xffffffff", "[(uint32)a == 4294967295:uint32]"],
  ["void f(ulong a, int64 b) = a * b", "[(uint64)a * (uint64)b]"],
  ["void f(unsigned a, int64 b) = a & b", "[(int64)a & b]"],
  ["long f(char a, long b) = a << b", "(long)[(int32)a << b]"],
  ["float f(float x) = x * 2", "[x * 2:float]"],
  ["float f(float x) = x * 0.5", "(float)[(double)x * 0.5:double]"],
  ["float f(float x) = x * 0.5f", "[x * 0.5:float]"],
  ["int f(double x) = x", "(int32)x"],
  ["int f(int n) = (uint8_t)n + (uint8_t)257", "[(int32)(uint8)n + 1:int32]"],
  ["double f(int n) = n ? n : 1.5", "[n ? (double)n : 1.5:double]"],
  ["int f(int c) = c == 'a'", "[c == 97:int32]"],
  ["int f(S *s) = s->bit - 2", "[(int32)s.bit - 2:int32]"],
  ["String f(S *s) = s->next->name", "s.next.name"],
  ["bool f(S *s) = s->next", "(bool)[s.next != null:void *]"],
  ["int f(void *p) = p == (void *)-1", "[p == -1:void *]"],
  [
    "void *f(void *p) = (void *)((uintptr_t)p + 8)",
    "(void *)[(uint64)p + 8:uint64]",
  ],
  ["int f(int n, @out int *p) = g(n, p)", "(int32)g((int16)n, p, 7:int64)"],
  ["void f(void) = g(1, 0)", "g(1:int16, null:void *, 7:int64)"],
  ["int f(void) = wide('é')", "wide(é:WideString)"],
];

for (const [definition, expected] of CASES) {
  Deno.test(`${definition} is ${expected}`, () => {
    const { f } = modelOf(`${PRELUDE} ${definition};`);
    assert.equal(show(f.callee.value), expected);
  });
}

Deno.test("an expression wraps the function whose name it has, and is called like any other", () => {
  const { model } = modelOf(`
    @requires(twice(n) < 9) @async checked: int abs(int n) = abs(n);
    @private int abs(int n);
    int twice(int n) = 2 * n;`);
  const [checked] = model.functions;
  assert.equal(checked.callee.value.callee.callee.kind, "symbol");
  assert.equal(
    checked.requires[0].condition.left.callee.callee.kind,
    "expression",
  );
});

refuses([
  ["int f(int n) = ‸{ return n; };", /one expression, without statements/],
  ["int f(int n) = ‸return n;", /one expression, without statements/],
  [
    "int g(int n); int f(int n) = g(n)‸, g(n);",
    /`@before\(…\)` makes other calls/,
  ],
  ["int f(int n) = n ‸= 3;", /one expression/],
  ["int f(int n) = n++‸;", /cannot change a variable/],
  ["int f(int n) = n +‸= 1;", /cannot change a variable/],
  ["int g(int *p); int f(int n) = g(‸&n);", /takes no address/],
  ["int g(WideString s); int f(void) = g(‸L'a');", /takes no `L` before it/],
  ["‸int f(int n) = f(n);", /in terms of itself/],
  ["‸int f(int n) = g(n); int g(int n) = f(n);", /in terms of itself/],
  ["int f(int n) = ‸g(n);", /unknown function `g`/],
  ["int f(int n) = ‸result;", /only after a call/],
  ["int f(String s) = ‸s;", /this is `String`, not `int`/],
  ["void g(void); int f(void) = ‸g();", /this is `void`, not `int`/],
  ["int f(double x) = ‸x % 2;", /needs integers/],
  ["int f(int n) = ‸n / 0;", /division by zero/],
  ["char *f(char *p) = ‸p + 1;", /cast it to `uintptr_t`/],
  ["int f(int *p) = ‸p[0];", /cannot index/],
  ["void *f(double x) = ‸(void *)x;", /cannot be cast/],
  ["int f(int a, ..., int b) = ‸a;", /cannot take `...`/],
  ["‸@async int f(int n) = n + 1;", /one call/],
  ["int g(String); int f(WideString s) = ‸g(s);", /takes \(String\)/],
  ["struct S { int a[2]; }; int f(S *s) = s->‸a;", /cannot read an array/],
  ["int f(int n) = ‸;", /expected a value/],
  ["int f(int n) ‸{ return n; }", /`prototype = expression;`/],
]);
