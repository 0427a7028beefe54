/** Error rules that a type states once, `@success`, and the wordings of an error. */

import assert from "node:assert/strict";
import { modelOf, refuses } from "./support.ts";

Deno.test("a typedef's rule holds for what returns it, until a function says otherwise", () => {
  const { a, b, c, d, e } = modelOf(`
    struct Error { char *message; };
    @private const Error *last(void);
    @throws(negative, last()->message) typedef int Outcome;
    typedef Outcome Again;
    Outcome a(void);
    const Again b(int negative);
    @throws(zero) Outcome c(void);
    @unchecked Outcome d(void);
    int e(Outcome given);`);
  assert.deepEqual(
    [a, b, c, d, e].map(({ failure }) => failure?.when.operator),
    ["<", "<", "==", undefined, undefined],
  );
  assert.deepEqual([a.failure.text.field.name, c.failure.text], [
    "message",
    undefined,
  ]);
});

Deno.test("an enum's rule holds under each of its names, and for a destructor but not a status", () => {
  const { a, b, c, status, Db } = modelOf(`
    @throws(nonzero) typedef enum code { OK, BAD } code_t;
    code_t a(void); enum code b(void); Code c(void);
    class Db { @release Code drop(self); @status Code status(self); }`);
  assert.deepEqual([a, b, c].map(({ resultUse }) => resultUse), [
    "failure",
    "failure",
    "failure",
  ]);
  assert.deepEqual([Db.release.failure.when.operator, status.failure], [
    "!=",
    undefined,
  ]);
});

Deno.test("a rule's text from `self` is left out where there is no such object", () => {
  const { run, take, init, other } = modelOf(`
    @throws(nonzero, self->message) typedef int Outcome;
    class Db { char message[64]; Outcome run(self); Outcome take(@consumes self); Outcome init(void); }
    class Other { Outcome other(self); }`);
  assert.deepEqual(
    [run, take, init, other].map(({ failure }) => failure.text?.kind),
    ["field", undefined, undefined, undefined],
  );
});

Deno.test("@success makes every other result a failure, and uses the result up", () => {
  const { a, b, c, d, e, f } = modelOf(`
    String why(void);
    @success(1) @throws(why) typedef int Done;
    Done a(void);
    @success(2) Done b(void);
    @success(1) int c(void);
    @success(1) @throws(zero, 'no') int d(void);
    @success(true) Boolean e(void);
    @success(1) @throws(code, errno) int f(@out int *code);`);
  assert.deepEqual(
    [a, b, c, d, e].map(({ failure: { when, text }, resultUse }) =>
      [when.operator, when.right.value, text?.kind, resultUse].join(" ")
    ),
    [
      "!= 1 call failure",
      "!= 2 call failure",
      "!= 1  failure",
      "!= 1 constant failure",
      "== 0  failure",
    ],
  );
  assert.deepEqual([f.failure.when.operator, f.failure.text], ["||", "errno"]);
});

Deno.test("GetLastError words an error, unless the spec has a text of that name", () => {
  const textWith = (rest) =>
    modelOf(`@throws(zero, GetLastError) int f(void); ${rest}`).f.failure.text;
  assert.equal(textWith(""), "lastError");
  assert.equal(textWith("unsigned GetLastError(void);"), "lastError");
  assert.equal(textWith("String GetLastError(void);").kind, "call");
  const { f } = modelOf("@throws(zero, GetLastError()) int f(void);");
  assert.equal(f.failure.text, "lastError");
});

refuses([
  ["@throws(zero, ‸getLastError) int f(void);", /`errno` or `GetLastError`/],
  [
    "@throws(‸negative) typedef unsigned R; R f(void); R g(void);",
    /cannot test/,
  ],
  ["@throws(nonzero, ‸why) typedef int R;", /unknown function `why`/],
  ["@throws(‸n < 0) typedef int R; R f(int n);", /unknown name `n`/],
  [
    "@throws(self->code) typedef int R; R ‸f(void);",
    /rule of `R` does not fit.*`@unchecked`/,
  ],
  [
    "@throws(nonzero, errno) enum E { A } ‸@async E f(void);",
    /cannot report `errno`/,
  ],
  [
    "‸@async @throws(zero, GetLastError) int f(void);",
    /cannot report `GetLastError`/,
  ],
  ["@success(‸1) void *f(void);", /`@throws\(null\)`/],
  ["@success(‸256) uint8_t f(void);", /does not fit/],
  ["@success(1) @throws(‸result < 0) int f(void);", /not a text/],
  ["‸@throws(nonzero) struct S { int a; };", /does not apply/],
]);
