/** `verify` on expressions, callables, wide strings, objects in the caller's memory, versions and calling conventions. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { verify } from "../../../generator/verify/mod.ts";
import { clangName, compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { fficall } from "../../support/programs.ts";

/** A folder with `spec.ffi`, its header, and a library that exports each `x_…` of the header. */
function project(header: string, spec: string, settings = "") {
  const folder = temporaryFolder({
    "x.h": header,
    "spec.ffi": `${spec}
      library x { linux './libx.so'; darwin './libx.so'; header 'x.h'; ${settings} }`,
  });
  const symbols = new Set(header.match(/\bx_[a-z_]+\b(?<!_t|_fn)/g));
  compileC(
    [...symbols].map((name) => `int ${name} = 1;\n`).join(""),
    join(folder, "libx.so"),
  );
  return folder;
}

/** The mismatches, and then what is unchecked. */
async function messages(header: string, spec: string, compiler = "gcc") {
  const path = join(project(header, spec), "spec.ffi");
  const { mismatches, unchecked } = await verify({ spec: path, compiler });
  return [...mismatches, ...unchecked].map(({ message }) => message);
}

const COMPILERS = ["gcc", clangName()];

Deno.test("an expression needs no symbol, and the functions that it calls are proved", async () => {
  const header = "void x_top(int n);\n#define pop(n) x_top(-(n) - 1)";
  const spec = (type: string) =>
    `void x_top(${type} n); void pop(int n) = x_top(-n - 1); int own(int n) = n;`;
  assert.deepEqual(await messages(header, spec("int")), []);
  assert.deepEqual(await messages(header, spec("short")), [
    "parameter 1 of `x_top` is `int` in the header, not `short`",
  ]);
});

Deno.test("a callable may be cast from C's untyped function, and is proved by its own name", async () => {
  const header = `typedef void (*any)(void); typedef int (*add)(int);
    any x_find(const char *); void *x_sym(const char *); void x_out(any *); add x_add(void);
    struct table { void *slot; }; void x_all(add *all, int n);`;
  assert.deepEqual(
    await messages(
      header,
      `typedef int (*add)(int);
      @callable add x_find('add'); @callable add x_sym('add');
      void x_out(@callable @out add *found);
      struct table { @callable add slot; };
      void x_all(add *all, @length(all) int n);`,
    ),
    [],
  );
  assert.deepEqual(
    await messages(
      header,
      `typedef int (*add)(short); typedef int (*mine)(int);
      @callable add x_find('add'); @callable mine x_sym('mine');`,
    ),
    [
      "parameter 1 of `add` is `int` in the header, not `short`",
      "unchecked: `Mine`: the headers have no type of this name, and none where it is used",
    ],
  );
  assert.deepEqual(
    await messages(
      header,
      "typedef int (*mine)(double); @callable mine x_add(void);",
    ),
    ["parameter 1 of `mine` is `int` in the header, not `double`"],
  );
});

Deno.test("a function from a loader is proved by its prototype or its typedef, and need not be exported", async () => {
  const header = `void *x_load(const char *); int declared(int);
    typedef int (*PFN_vkTyped)(int); typedef int (*PFNGLTYPEDPROC)(int);`;
  const spec = (type: string, names: string[]) =>
    "void *x_load(String name);" +
    names.map((name) => `@callable(x_load('${name}')) int ${name}(${type} n);`)
      .join("");
  const names = ["declared", "vkTyped", "glTyped"];
  assert.deepEqual(await messages(header, spec("int", names)), []);
  assert.deepEqual(
    await messages(header, spec("float", names)),
    names.map((name) =>
      `parameter 1 of \`${name}\` is \`int\` in the header, not \`float\``
    ),
  );
  const [unknown] = await messages(header, spec("int", ["other"]));
  assert.match(
    unknown,
    /^unchecked: the function `other`: it comes from a loader/,
  );
});

Deno.test("a string's units have the width of C's", async () => {
  const header = `#include <stddef.h>
    void x_wide(const wchar_t *); void x_half(const unsigned short *); void x_byte(const char *);
    void x_fill(wchar_t *, size_t);`;
  assert.deepEqual(
    await messages(
      header,
      `void x_wide(WideString s); void x_half(String16 s); void x_byte(String s);
      void x_fill(@out @size(n) WideString s, size_t n);`,
    ),
    [],
  );
  const wrong = await messages(
    header,
    "void x_wide(String16 s); void x_half(String s); void x_byte(WideString s);",
  );
  assert.deepEqual(wrong.map((each) => each.match(/not `(\w+)`/)?.[1]), [
    "String16",
    "String",
    "WideString",
  ]);
});

Deno.test("an object that the binding allocates needs its whole size and alignment", async () => {
  const header = `typedef struct { int a; void *b; } num;
    void x_init(num *); void x_set(num *, int); void x_clear(num *); num *x_new(void);`;
  const spec = (
    fields: string,
    maker =
      "unownedNew: void x_init(@out self); unownedOf: void x_set(@out Num *n, int v);",
  ) => `class Num = num { ${fields} ${maker} @release void x_clear(self); }`;
  assert.deepEqual(await messages(header, spec("int a; void *b;")), []);
  assert.deepEqual(
    await messages(header, spec("int a;", "unownedNew: Num x_new(void);")),
    [],
  );
  assert.deepEqual(await messages(header, spec("int a;")), [
    "`Num` lacks the field `b`",
  ]);
  assert.equal(
    (await messages(header, spec("@private char room[12];")))[0],
    "`num` has 16 bytes in the header, not 12",
  );
  assert.equal(
    (await messages(header, spec("@private char room[16];")))[0],
    "`num` is aligned to 8 in the header, not 1",
  );
});

const NEWER = `void x_old(void);
  @since('1.10') void x_new(void);
  @since('1.10') const int LEVEL = 2;
  enum Kind = enum kind { OLD, @since('1.10') NEW }
  @since('1.10') enum Mode = mode_of_t { FAST }
  @since('1.10') class Pool = pool_t { @release void x_drop(self); }
  @since('1.10') struct Box = box_t { int size; }
  @since('1.10') typedef void (*hook_t)(int);`;

Deno.test("what is marked @since may be absent, until pkg-config's version has it", () => {
  const folder = project(
    "void x_old(void); enum kind { OLD };",
    NEWER,
    "pkgconfig 'x';",
  );
  const runWith = (version: string) => {
    Deno.writeTextFileSync(
      join(folder, "x.pc"),
      `Name: x\nDescription: x\nVersion: ${version}\n`,
    );
    return fficall(["verify", "spec.ffi", "--strict"], {
      cwd: folder,
      env: { PKG_CONFIG_PATH: folder },
    });
  };
  const older = runWith("1.9.4");
  assert.deepEqual([older.code, older.stderr], [0, ""]);
  assert.match(older.stdout, /too old for 9 names marked @since/);
  const due = runWith("1.10.0");
  assert.equal(due.code, 1);
  for (
    const name of ["x_new", "LEVEL", "NEW", "FAST", "pool_t", "x_drop", "box_t"]
  ) {
    assert.match(
      due.stderr,
      new RegExp(`the headers declare no \\w+ \`${name}\``),
    );
  }
});

Deno.test("what is marked @since is proved where it is present", async () => {
  assert.deepEqual(
    await messages(
      "void x_old(void); enum kind { OLD, NEW = 5 }; int x_new(void);",
      NEWER,
    ),
    [
      "`x_new` returns `int` in the header, not `void`",
      "`NEW` is 5 in the header, not 1",
    ],
  );
});

Deno.test({
  name: "another calling convention is a mismatch wherever a call would use it",
  ignore: Deno.build.arch !== "x86_64",
  async fn() {
    const header = `#define MS __attribute__((ms_abi))
      MS int x_minus(int a, int b);
      __attribute__((sysv_abi)) int x_plain(const char *const *a, ...);
      typedef int MS op_fn(int); op_fn x_typed; void x_pass(op_fn *);
      typedef int (MS *hook)(int);
      void x_inline(int (MS *)(int));
      struct ops { int (*good)(int); int (MS *bad)(int); hook raw; };`;
    const spec = `int x_minus(int a, int b); int x_plain(void *a, ...);
      int x_typed(int a); void x_pass(void *f);
      typedef int (*hook)(int);
      void x_inline(int (*f)(int));
      struct ops { int (*good)(int); int (*bad)(int); void *raw; };`;
    for (const compiler of COMPILERS) {
      assert.deepEqual(
        await messages(header, spec, compiler),
        ["x_minus", "x_typed", "hook", "x_inline", "bad"].map((name) =>
          `\`${name}\` involves another calling convention than C's in the header`
        ),
      );
    }
  },
});

Deno.test("a transparent union is its first member", async () => {
  const members = "{ signed char s; unsigned char u; }";
  const header =
    `typedef union ${members} a __attribute__((__transparent_union__));
    typedef union __attribute__((transparent_union)) ${members} b;
    typedef union ${members} c;
    int x_a(a); int x_b(b); int x_c(c);`;
  for (const compiler of COMPILERS) {
    const found = (spec: string) => messages(header, spec, compiler);
    assert.deepEqual(
      await found(
        "int x_a(signed char v); int x_b(signed char v); int x_c(signed char v);",
      ),
      ["parameter 1 of `x_c` is `c` in the header, not `signed char`"],
    );
    const wrong = await found(
      `typedef union ${members} b; int x_a(unsigned char v); int x_b(b v);`,
    );
    assert.equal(wrong.length, 2);
    for (const each of wrong) assert.match(each, /passed as `signed char`/);
  }
});

Deno.test("--missing lists what the library has and the spec neither binds nor omits", () => {
  const header = `#include <stdlib.h>
    #define X_H 1
    #define LIMIT (BOUND << 1)
    #define BOUND 4u
    #define DOTTED BOUND.BOUND
    #define API extern
    enum kind { ONE, TWO };
    struct time { int (*x_field)(int); };
    void x_bound(int index); void x_omitted(void); API int (x_grouped)(struct time *);
    void (*x_returns(int abs))(void); extern int x_count[2];
    static inline int helper(void) { return rand(); }`;
  const cwd = project(
    header,
    "void x_bound(int i); omit x_omitted 'no use'; const int BOUND = 4; enum Kind = enum kind { ONE }",
  );
  for (const CC of COMPILERS) {
    const { code, stdout } = fficall(["verify", "spec.ffi", "--missing"], {
      cwd,
      env: { CC },
    });
    assert.equal(code, 0);
    assert.deepEqual(stdout.split("\n").slice(0, -2), [
      "Neither bound nor omitted: 3 symbols",
      ...["  x_grouped", "  x_returns", "  x_count"],
      "Neither bound nor omitted: 2 constants",
      ...["  TWO", "  LIMIT"],
    ]);
  }
});
