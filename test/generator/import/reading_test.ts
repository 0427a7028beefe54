/** Headers that are hard to read: their comments, their macros and their odder types. */

import assert from "node:assert/strict";
import { analyze } from "../../../generator/compile.ts";
import { bind, diagnose } from "../../support/bind.ts";
import { declarationIn, draftOf } from "./support.ts";

/** The doc that the generator finds for each function of a draft. */
async function docsOf(source: string | Uint8Array) {
  const { text } = await draftOf(source);
  const { model } = analyze("draft.ffi", (path) => ({ path, text }));
  return Object.fromEntries(model!.functions.map((f) => [f.symbol, f.doc]));
}

Deno.test("a comment goes with the prototype under it or beside it", async () => {
  const docs = await docsOf(`/* Copyright nobody. */
    int first(void);
    #define API
    /**
     * Two
     *   lines.
     */
    API
    int second(void);
    int third(void); /* Beside. */
    int fourth(void);
    // One,
    // two.
    int fifth(void);`);
  assert.deepEqual(docs, {
    first: undefined,
    second: "Two\n  lines.",
    third: "Beside.",
    fourth: undefined,
    fifth: "One,\ntwo.",
  });
});

Deno.test("in a header that comments under its prototypes, those are taken", async () => {
  const docs = await docsOf(`#define OF(list) list
int a OF((int x));
/* About a. */

int b OF((int x,
          int y));
/* About b. */

int c OF((void));
`);
  assert.deepEqual(docs, { a: "About a.", b: "About b.", c: undefined });
});

Deno.test("UTF-8, Latin-1 and CRLF do not shift a comment", async () => {
  const source =
    "/* Café. */\r\nint a(void);\r\n/* Après. */\r\nint b(void);\r\n";
  const expected = { a: "Café.", b: "Après." };
  assert.deepEqual(await docsOf(source), expected);
  const latin1 = Uint8Array.from(source, (each) => each.charCodeAt(0));
  assert.deepEqual(await docsOf(latin1), expected);
});

Deno.test("text in comments, strings and macros stays text", async () => {
  const { text, functions } = await draftOf(String.raw`
    // */ int planted(void); /* "quoted" ${"`${x}`"}
    int real(void);
    #define TEXT "\"; int planted(void); /* \\ \n é"
    #define CODE } int planted(void); {
  `);
  assert.deepEqual(functions, ["real"]);
  const binding = await bind(text);
  assert.equal(binding.TEXT, '"; int planted(void); /* \\ \n é');
  assert.equal(binding.planted, undefined);
});

Deno.test("a macro that breaks the parser costs no other its value", async () => {
  const { text, omissions } = await draftOf(String.raw`
    #define OPEN ((
    #define USES_OPEN OPEN 1
    #define LETTER 'a'
    #define LEAST (-9223372036854775807LL - 1)
    #define GONE 1
    #undef GONE
    #define AGAIN 1
    #undef AGAIN
    #define AGAIN 2
    #define NUL "a\0b"
    #define WIDE L"w"
    #define ENDLESS (1.0 / 0.0)
    #define TODAY __DATE__
    #define COMPILER (__GNUC__ * 100)
    #define HALF 0.5f
    enum { RED = 3 };
    #define RED RED
    static const int FIXED = 6 * 7;
  `);
  const { LETTER, LEAST, AGAIN, HALF, RED, FIXED } = await bind(text);
  assert.deepEqual(
    [LETTER, LEAST, AGAIN, HALF, RED, FIXED],
    [97, -(2n ** 63n), 2, 0.5, 3, 42],
  );
  assert.deepEqual(
    omissions.map(({ name }) => name),
    [
      "OPEN",
      "USES_OPEN",
      "GONE",
      "NUL",
      "WIDE",
      "ENDLESS",
      "TODAY",
      "COMPILER",
    ],
  );
});

Deno.test("a struct that cannot be declared is still passed by pointer", async () => {
  const draft = await draftOf(`
    typedef struct { long double x; } wide;
    typedef struct { int (*log)(const char *, ...); int level; } logger;
    void by_pointer(wide *w);
    void by_value(wide w);`);
  assert.deepEqual(draft.functions, ["by_pointer"]);
  assert.match(draft.omissions[0].reason, /long double/);
  assert.match(draft.text, /class Wide = wide \{/);
  assert.match(draft.text, /void \*log;\n {2}int level;/);
});

Deno.test("names that a spec has already do not change a type", async () => {
  const draft = await draftOf(`
    typedef char Boolean;
    typedef unsigned short uint;
    typedef struct text { int length; } String;
    Boolean test(uint n, String s);`);
  assert.equal(
    declarationIn(draft, "test"),
    "char test(unsigned short n, struct text s);",
  );
});

Deno.test("names that would clash in TypeScript are told apart", async () => {
  const { text, functions, structs } = await draftOf(`
    struct stat { int a_b, aB, clone; };
    typedef struct { int n; } Stat;
    int stat(const char *path, struct stat *to);
    int get_x(void);
    int getX(void);
    int function(int new, int in);`);
  assert.deepEqual(functions, ["stat", "get_x", "getX", "function"]);
  assert.equal(structs, 2);
  assert.deepEqual(diagnose(text), []);
});

Deno.test("what the generator refuses becomes a comment with its words", async () => {
  const { text, omissions, functions } = await draftOf(`
    #define NativeError 1
    int fine(void);`);
  assert.deepEqual(functions, ["fine"]);
  assert.match(omissions[0].reason, /`NativeError` clashes/);
  assert.deepEqual(diagnose(text), []);
});

Deno.test("a function that is linked under another name is not bound by its own", async () => {
  const { omissions } = await draftOf('int old(void) __asm__("new64");');
  assert.match(omissions[0].reason, /links it as new64/);
});

Deno.test("a header that counts on stdio.h being there gets it", async () => {
  const { text, functions } = await draftOf("size_t dump(FILE *to);");
  assert.deepEqual(functions, ["dump"]);
  assert.match(text, /header .*'stdio\.h', '.*sample\.h';/);
});

Deno.test("a typedef of an array of structs, like `jmp_buf`, holds values", async () => {
  const { text } = await draftOf(
    "#include <setjmp.h>\nvoid leave(jmp_buf to);",
  );
  assert.match(text, /^struct \w+ = struct __jmp_buf_tag \{$/m);
});

Deno.test("another library's struct that the caller fills in has its fields", async () => {
  const { text } = await draftOf(
    "#include <time.h>\nint wait_for(const struct timespec *span);",
  );
  const { Timespec } = await bind(text);
  assert.equal(Timespec.offsetOf("tvNsec"), 8);
});
