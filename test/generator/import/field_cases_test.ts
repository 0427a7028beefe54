/** Headers that once gave a wrong draft or none. Each draft is verified, and called where it has a value. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader, verify } from "../../../generator/mod.ts";
import { bind } from "../../support/bind.ts";
import { clangName } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { declarationIn, draftOf, generateBeside, load } from "./support.ts";

/** Builds a library with clang, which relies on its caller to widen small numbers, and binds its draft. */
async function drafted(header: string, source: string, files = {}) {
  const folder = temporaryFolder({
    "x.h": header,
    "x.c": `#include "x.h"\n${source}`,
    ...files,
  });
  const flags = ["-shared", "-fPIC", "-O2", "-w", "-I.", "-olibx.so", "x.c"];
  outputOf(clangName(), flags, folder);
  const spec = join(folder, "x.ffi");
  const draft = await importHeader({
    header: join(folder, "x.h"),
    library: "x",
  });
  Deno.writeTextFileSync(
    spec,
    draft.text.replace(/\b(linux|darwin) '.*'/g, "$1 '../libx.so'")
      .replace(/\bheader '.*'/, "header 'x.h'"),
  );
  for (const compiler of ["gcc", clangName()]) {
    const out = join(folder, "binding");
    const { mismatches } = await verify({ spec, out, compiler });
    assert.deepEqual(mismatches.map(({ message }) => message), []);
  }
  const reasons = Object.fromEntries(
    draft.omissions.map(({ name, reason }) => [name, reason]),
  );
  return { ...draft, reasons, x: await load(await generateBeside(spec)) };
}

Deno.test({
  name:
    "a function of another calling convention is not bound, nor one that takes such a function",
  ignore: Deno.build.arch !== "x86_64",
  async fn() {
    const { x, reasons } = await drafted(
      `#define MS __attribute__((ms_abi))
      typedef int MS op(int, int);
      MS int minus(int a, int b); op typed; int apply(op *f); op *find(void);
      __attribute__((sysv_abi)) int plain(int a, int b);
      struct ops { op *raw; int n; }; int count(struct ops ops);`,
      `MS int minus(int a, int b) { return a - b; }
      MS int typed(int a, int b) { return a - b; }
      int apply(op *f) { return f(10, 3); }
      op *find(void) { return minus; }
      int plain(int a, int b) { return a - b; }
      int count(struct ops ops) { return ops.n; }`,
    );
    for (const name of ["minus", "typed", "apply", "find"]) {
      assert.match(reasons[name], /calling convention.*`ms_abi`/);
    }
    assert.equal(x.plain(10, 3), 7);
    assert.equal(x.count(new x.Ops({ n: 4 })), 4);
  },
});

Deno.test("clang's attributes that change a symbol or add an argument are refused", async () => {
  const { functions } = await draftOf(`
    int twice(int) __attribute__((overloadable));
    int fill(void *const p __attribute__((pass_object_size(0))));
    int fine(int);`);
  assert.deepEqual(functions, ["fine"]);
});

Deno.test("a transparent union is passed as its first member", async () => {
  const members = "{ signed char s; unsigned char u; }";
  const { x } = await drafted(
    `typedef union ${members} after __attribute__((transparent_union));
    union __attribute__((transparent_union)) tagged ${members};
    int first(after v); int second(union tagged v);`,
    "int first(after v) { return v.s; } int second(union tagged v) { return v.s; }",
  );
  assert.deepEqual([x.first(-1), x.second(-1)], [-1, -1]);
});

Deno.test("a struct that only prototypes name is one class", async () => {
  const { functions, classes } = await draftOf(
    "int a(struct pool *p); int b(struct pool *p); int c(union pond *, union pond *);",
  );
  assert.deepEqual([functions.toSorted(), classes], [["a", "b", "c"], 2]);
});

Deno.test("a standard name that a header gives another meaning has the header's", async () => {
  const { x } = await drafted(
    `typedef int int64_t; typedef signed char uint8_t; typedef short size_t;
    int64_t big(void); uint8_t small(void); size_t size(void);`,
    `int64_t big(void) { return -1; } uint8_t small(void) { return -1; }
    size_t size(void) { return -1; }`,
  );
  assert.deepEqual([x.big(), x.small(), x.size()], [-1, -1, -1]);
});

Deno.test("a field without a size costs the others nothing", async () => {
  const { x } = await drafted(
    `struct s { int a; char mark[0]; struct {} none; int b; };
    struct t { char a; long mark[0]; char b; };
    int sum(struct s s); int last(struct t t);`,
    "int sum(struct s s) { return s.a + s.b; } int last(struct t t) { return t.b; }",
  );
  assert.equal(x.sum(new x.S({ a: 1, b: 20 })), 21);
  assert.equal(x.last(new x.T({ a: 1, b: 20 })), 20);
});

Deno.test("a macro whose value the compiler would make up is not bound", async () => {
  const { x, reasons } = await drafted(
    `#define OID 2L,16L,1L
    #define LONGER OID,4L
    #define COMMA (1, 2)
    #define TOP (1 << 63)
    #define BACK (1 << -1)
    #define OVER (2147483647 + 1)
    #define SIGN (1 << 31)
    #define WIDE (1ULL << 63)
    int one(void);`,
    "int one(void) { return 1; }",
  );
  assert.deepEqual(
    Object.keys(reasons),
    ["OID", "LONGER", "COMMA", "TOP", "BACK", "OVER"],
  );
  assert.deepEqual([x.SIGN, x.WIDE], [-(2 ** 31), 2n ** 63n]);
});

Deno.test("a header that only includes others stands for them", async () => {
  const { functions } = await draftOf("#include <lz4.h>\n#include <zstd.h>\n");
  for (const name of ["LZ4_versionNumber", "ZSTD_versionNumber"]) {
    assert.ok(functions.includes(name), name);
  }
  await assert.rejects(draftOf("#include <stdio.h>\n"), /nothing to draft/);
});

Deno.test("a filter that matches in another header says which", async () => {
  await assert.rejects(
    draftOf("#include <stdlib.h>\nint own(void);", { only: ["qsor?"] }),
    { hint: /^`qsort` is in .*stdlib\.h; name that header too/ },
  );
});

Deno.test("a destructor that clears its pointer is the class's", async () => {
  const draft = await drafted(
    `typedef struct thing thing;
    thing *thing_new(void); void thing_free(thing **t); int alive(void);`,
    `static int count; static char one;
    thing *thing_new(void) { count++; return (thing *)&one; }
    void thing_free(thing **t) { count -= *t == (thing *)&one; *t = 0; }
    int alive(void) { return count; }`,
  );
  assert.match(declarationIn(draft, "thing_free"), /^@release .*\*\*self\)/);
  const thing = draft.x.Thing.new();
  assert.equal(draft.x.alive(), 1);
  thing.release();
  assert.equal(draft.x.alive(), 0);
});

Deno.test("an array of arrays is not called an array of pointers", async () => {
  const { text, x } = await drafted(
    "int f(const int a[][5]);",
    "int f(const int a[][5]) { return a[1][0]; }",
  );
  assert.doesNotMatch(text, /array of pointers/);
  assert.equal(x.f(Int32Array.from({ length: 10 }, (_, index) => index)), 5);
});

Deno.test("Microsoft's names for integers parse in a spec", async () => {
  const { most } = await bind(
    "unsigned __int64 most(void);",
    "uint64_t most(void) { return -1; }",
  );
  assert.equal(most(), 2n ** 64n - 1n);
});
