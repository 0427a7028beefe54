/** `WideString` and `String16`, in every place where `String` goes. The texts to match are C's literals. */

import assert from "node:assert/strict";
import { bindClean } from "../support/bind.ts";

const TEXT = "añ€😀";

const SPEC = (type: string, n: string) => `
  bool is_text${n}(${type} text);
  @async size_t length${n}(${type} text);
  size_t counted${n}(${type} text, @length(text) size_t n);
  ${type} text${n}(void);
  first${n}: @length(2) ${type} text${n}(void);
  @owned(free) ${type} copy${n}(@nullable ${type} text);
  void point${n}(@out ${type} *text);
  fill${n}Into: void fill${n}(@out @size(16) ${type} text);
  void keep${n}(@keep ${type} text); ${type} kept${n}(void);
  forGood${n}: void keep${n}(@permanent ${type} text);
  literal${n}: bool is_text${n}(@value('${TEXT}') ${type} text);
  bool macro${n}(void) = is_text${n}("${TEXT}");
  ${type} last${n}(const ${type} *texts, @length(texts) int n);
  @terminated ${type} *list${n}(void);
  struct Named${n} { ${type} name; @length(others) int n; const ${type} *others; }
  bool is_named${n}(Named${n} *named);
  bool relay${n}(${type} (*change)(${type} text));
  fails${n}: @throws(zero, text${n}) size_t length${n}(${type} text);`;

const C = (unit: string, prefix: string, n: string) => `
  const ${unit} *text${n}(void) { return ${prefix}"${TEXT}"; }
  size_t length${n}(const ${unit} *s) { size_t n = 0; while (s[n]) n++; return n; }
  size_t counted${n}(const ${unit} *s, size_t n) { return n; }
  _Bool is_text${n}(const ${unit} *s) { return !memcmp(s, text${n}(), sizeof ${prefix}"${TEXT}"); }
  ${unit} *copy${n}(const ${unit} *s) { if (!s) return 0; size_t n = (length${n}(s) + 1) * sizeof *s; return memcpy(malloc(n), s, n); }
  void point${n}(const ${unit} **s) { *s = text${n}(); }
  void fill${n}(${unit} *s) { memcpy(s, text${n}(), sizeof ${prefix}"${TEXT}"); }
  static const ${unit} *held${n}; void keep${n}(const ${unit} *s) { held${n} = s; } const ${unit} *kept${n}(void) { return held${n}; }
  const ${unit} *last${n}(const ${unit} **all, int n) { return all[n - 1]; }
  const ${unit} **list${n}(void) { static const ${unit} *all[] = { ${prefix}"", ${prefix}"${TEXT}", 0 }; return all; }
  struct named${n} { const ${unit} *name; int n; const ${unit} **others; };
  _Bool is_named${n}(struct named${n} *s) { return is_text${n}(s->name) && is_text${n}(s->others[s->n - 1]); }
  _Bool relay${n}(const ${unit} *(*change)(const ${unit} *)) { return is_text${n}(change(${prefix}"😀")); }`;

const c = await bindClean(
  SPEC("WideString", "0") + SPEC("String16", "1"),
  `#include <wchar.h>
   size_t wchar_size(void) { return sizeof(wchar_t); }
   ${C("wchar_t", "L", "0")} ${C("uint16_t", "u", "1")}`,
);

const isUtf32 = Deno.build.os !== "windows";

for (const [n, type] of ["WideString", "String16"].entries()) {
  const f = (name: string, ...values: unknown[]) => c[name + n](...values);
  const units = n === 0 && isUtf32 ? 4 : 5;

  Deno.test(`${type} goes to C, short or long`, async () => {
    assert.deepEqual([f("isText", TEXT), f("literal"), f("macro")], [
      true,
      true,
      true,
    ]);
    assert.equal(f("length", TEXT), units);
    assert.equal(f("length", TEXT.repeat(30_000)), units * 30_000);
    assert.equal(await c[`length${n}Async`](TEXT), units);
    assert.equal(f("counted", `${TEXT}\0`), units + 1);
    assert.throws(() => f("length", "a\0b"), TypeError);
    assert.throws(() => f("length", 1), TypeError);
  });

  Deno.test(`${type} comes back as a result, an out-parameter or an error's text`, () => {
    assert.deepEqual([f("text"), f("point"), f("fill"), f("first")], [
      TEXT,
      TEXT,
      TEXT,
      "añ",
    ]);
    assert.deepEqual([f("copy", null), f("copy", "")], [null, ""]);
    assert.equal(f("copy", TEXT.repeat(30_000)), TEXT.repeat(30_000));
    const buffer = new (units === 4 ? Int32Array : Uint16Array)(16);
    c[`fill${n}Into`](buffer);
    assert.deepEqual([...buffer.subarray(0, 3)], [0x61, 0xf1, 0x20ac]);
    assert.throws(() => f("fails", ""), new RegExp(TEXT));
  });

  Deno.test(`${type} is kept, listed, stored in fields and passed through callbacks`, () => {
    for (const name of ["keep", "forGood"]) {
      f(name, name + TEXT);
      f("length", "overwrites the scratch memory");
      assert.equal(f("kept"), name + TEXT);
    }
    assert.equal(f("last", ["", TEXT]), TEXT);
    assert.deepEqual(f("list"), ["", TEXT]);
    const named = new c[`Named${n}`]({ name: TEXT, others: ["x", TEXT] });
    assert.equal(f("isNamed", named), true);
    assert.deepEqual(named.toJSON(), { name: TEXT, n: 2, others: ["x", TEXT] });
    assert.equal(f("relay", (text) => `añ€${text}`), true);
  });
}

Deno.test("a lone surrogate passes through UTF-16, and is replaced in UTF-32", () => {
  assert.equal(c.copy1("a\ud800"), "a\ud800");
  assert.equal(c.copy0("a\ud800"), isUtf32 ? "a\ufffd" : "a\ud800");
});
