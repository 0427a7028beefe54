/** Literals and constant expressions. */

import assert from "node:assert/strict";
import { declarationsOf, expression } from "./sketch.ts";

function assertTrees(cases: Record<string, string>): void {
  for (const [text, tree] of Object.entries(cases)) {
    const [constant] = declarationsOf(`const int X = ${text};`);
    assert.ok(constant.kind === "constant");
    assert.equal(expression(constant.value), tree, text);
  }
}

Deno.test("numbers have the values that C and Pharo give them", () => {
  assertTrees({
    "0": "0",
    "0x7E": "126",
    "017": "15",
    "0b101": "5",
    "18446744073709551615ULL": "18446744073709551615ull",
    "1lu": "1lu",
    "16r1F": "31",
    "2r101": "5",
    "1.": "1",
    ".5e+1": "5",
    "1e-2": "0.01",
    "0.1f": String(Math.fround(0.1)),
    "0x1.8p-1": "0.75",
    "0x1E+2": "(30 + 2)",
  });
});

Deno.test("texts resolve escapes and join", () => {
  assertTrees({
    [String.raw`"a\"b\\" "\t\101\x42\u00e9"`]: '«a"b\\\tABé»',
    [String.raw`"\xc3\xa9"`]: "«é»",
    [String.raw`'\xff'`]: "«ÿ»",
    [String.raw`'\0'`]: "«\0»",
    [String.raw`'\''`]: "«'»",
    '"// /* #define"': "«// /* #define»",
    "''": "«»",
    "“curly”": "«curly»",
  });
});

Deno.test("operators bind as in C", () => {
  assertTrees({
    "1 + 2 * 3 - 4": "((1 + (2 * 3)) - 4)",
    "a || b && c | d ^ e & f == g < h << i":
      "(a || (b && (c | (d ^ (e & (f == (g < (h << i))))))))",
    "a ? b : c ? d : e": "if(a, b, if(c, d, e))",
    "-~!a.b->c[1]": "(-(~(!a.b.c[1])))",
    "f(a, g()) * sizeof(struct s *)": "(f(a, g()) * sizeof(*struct s))",
    "null != NULL": "(null != nil)",
  });
});

Deno.test("a cast is told from parentheses by its shape", () => {
  assertTrees({
    "(unsigned)-1": "((-1) as unsigned int)",
    "(size_t)-1": "((-1) as size_t)",
    "(A)-1": "(A - 1)",
    "(A)~1": "((~1) as A)",
    "(A)(1)": "(1 as A)",
    "(A *)0": "(0 as *A)",
    "(A * B)": "(A * B)",
    "(A) * 2": "(A * 2)",
    "(size_t)1 << 4": "((1 as size_t) << 4)",
    "(void (*)(void *))-1": "((-1) as *(*void) void)",
  });
});
