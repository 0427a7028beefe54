/** What is read from a header besides its types: attributes, comments, cleanups and expressions. */

import assert from "node:assert/strict";
import { declare } from "../../../generator/import/print/declarator.ts";
import { readHeaders } from "../../../generator/import/read/read.ts";
import { loadLibclang } from "../../../generator/import/system/libclang.ts";
import { temporaryFolder } from "../../support/folders.ts";

function read(source: string) {
  const path = `${temporaryFolder()}/sample.h`;
  Deno.writeTextFileSync(path, source);
  const header = readHeaders([path], loadLibclang());
  const functions = header.declarations.flatMap((each) =>
    each.kind === "function"
      ? each
      : each.kind === "constant" && each.asFunction || []
  );
  return {
    ...header,
    functions: Object.fromEntries(functions.map((each) => [each.name, each])),
  };
}

/** Each macro and inline function that is an expression, as a spec would declare it. */
function expressionsIn(source: string): string[] {
  const spelling = {
    aliases: new Map(),
    expanded: new Set(),
    inline: new Map(),
  };
  const writer = { spelling, define: () => "?" };
  return Object.values(read(source).functions)
    .filter(({ expansion }) => expansion).map((each) => {
      const parts = each.expansion.parts.map((part) =>
        typeof part === "object"
          ? declare(part, "", writer)
          : typeof part === "number"
          ? each.parameters[part].name
          : part
      );
      return `${declare(each, each.name, writer)} = ${parts.join("")}`;
    });
}

Deno.test("attributes are read, also from macros that only a newer GCC expands", () => {
  const { functions: f, helpers } = read(`#include <stdlib.h>
    #if __GNUC__ >= 11 && !defined __clang__
    # define FREED_BY(f, n) __attribute__((__malloc__(f, n)))
    # define ACCESS(list) __attribute__((__access__ list))
    # define SURE __attribute__((returns_nonnull))
    #else
    # define FREED_BY(f, n)
    # define ACCESS(list)
    # define SURE
    #endif
    #define FRESH FREED_BY(__builtin_free, 1)
    void drop(int how, void *p);
    SURE void *make(int n, int size) FREED_BY(drop, 2) __attribute__((alloc_size(1, 2)));
    void *plain(void);
    FRESH
    char *text(void);
    char *direct(void) __attribute__((malloc(free)));
    void fill(int n, char *to, const int from[n]) ACCESS((__write_only__, 2, 1));`);
  assert.deepEqual(f.make.attributes.malloc, {
    deallocator: { name: "drop", parameter: 1 },
    quote: "__attribute__((malloc(drop, 2)))",
  });
  assert.deepEqual(f.make.attributes.allocSize, [0, 1]);
  assert.equal(f.make.attributes.returnsNonnull, true);
  for (const { attributes } of [f.drop, f.plain]) {
    assert.equal(attributes.malloc, undefined);
    assert.equal(attributes.returnsNonnull, false);
  }
  assert.equal(f.text.attributes.malloc.deallocator.name, "free");
  assert.equal(f.direct.attributes.malloc.deallocator.name, "free");
  assert.ok(helpers.some(({ name, isOwn }) => name === "free" && !isOwn));
  assert.deepEqual(
    f.fill.attributes.access.map((a) => [a.mode, a.pointer, a.count]),
    [["write_only", 1, 0], ["read_only", 2, 0]],
  );
});

Deno.test("a parameter's attribute is not taken for its function's", () => {
  const { functions: f } = read(`
    void all(int n, int *a, int *b) __attribute__((nonnull));
    void one(int *a, int *b __attribute__((nonnull)));
    void hook(void (*fatal)(int) __attribute__((noreturn)));
    void quit(void) __attribute__((noreturn, deprecated("use leave")));
    _Noreturn void leave(void);
    int mark(void *place) __attribute__((returns_twice));`);
  assert.deepEqual(f.all.attributes.nonnull, [1, 2]);
  assert.deepEqual(f.one.attributes.nonnull, [1]);
  assert.deepEqual(
    [f.hook, f.quit, f.leave, f.mark].map((each) => each.attributes.jumps),
    [undefined, "noreturn", "noreturn", "returns_twice"],
  );
  assert.equal(f.quit.attributes.deprecation, "use leave");
});

Deno.test("a comment is taken apart in each of the usual styles", () => {
  const { functions: f } = read(`
    /**
     * Opens it.
     * @param[out] made The thing,
     *   which the caller frees.
     * @param path may be NULL
     * @return 0, or an error
     *
     * More.
     */
    int doxygen(void **made, const char *path);
    /**
     * @made: (out): The thing.
     *
     * Returns: 0, or an error
     */
    int gtk(void **made, const char *path);
    /**
     * @input:
     *   path ::
     *     may be NULL
     *
     * @output:
     *   made ::
     *     The thing.
     *
     * @return:
     *   0, or an error
     */
    int sections(void **made, const char *path);
    int beside(
      void **made,      /* OUT: The thing. */
      const char *path  /* may be NULL */
    ); /* Opens it. */
    /** \\param a first
        \\param[in,out] b second */
    int unnamed(int, int *);`);
  assert.deepEqual(f.doxygen.comment, {
    body: "Opens it.\n\nMore.",
    parameters: [
      { text: "The thing, which the caller frees.", direction: "out" },
      { text: "may be NULL", direction: undefined },
    ],
    result: "0, or an error",
  });
  for (const { comment } of [f.gtk, f.sections, f.beside]) {
    assert.equal(comment.parameters[0].direction, "out");
    assert.match(comment.parameters[0].text, /The thing\.$/);
  }
  for (const { comment } of [f.gtk, f.sections]) {
    assert.equal(comment.result, "0, or an error");
  }
  for (const { comment } of [f.sections, f.beside]) {
    assert.equal(comment.parameters[1].text, "may be NULL");
  }
  assert.deepEqual(f.unnamed.comment.parameters[1], {
    text: "second",
    direction: "inout",
  });
});

Deno.test("a comment that is indented under a prototype is that prototype's", () => {
  const { functions: f } = read(`
/* Above a. */
int a(void);

/* Above b. */
int b(void);

int c(void);
   /* Under c. */

int d(void);

/* Above e. */
int e(void);`);
  assert.equal(f.c.doc, "Under c.");
  assert.equal(f.d.doc, undefined);
});

Deno.test("a cleanup macro names a type's destructor, and other macros do not", () => {
  const { cleanups } = read(`
    #define DEFINE_AUTOPTR(T, f) static inline void clean_##T(T **p) { f(*p); }
    #define DECLARE_PRINTER(T, f) void f(T *);
    typedef struct thing Thing;
    void thing_drop(Thing *);
    DEFINE_AUTOPTR(Thing, thing_drop)
    DECLARE_PRINTER(Thing, thing_print)`);
  assert.deepEqual(
    cleanups.map(({ type, release }) => [type.name, release.name]),
    [["Thing", "thing_drop"]],
  );
});

Deno.test("a macro or an inline function of one expression gets its types from its calls and fields", () => {
  assert.deepEqual(
    expressionsIn(`#include <stddef.h>
      struct vm; struct num { int size; }; struct real { int size; };
      struct text { unsigned long len; };
      #define TOP 7
      #define STR_(x) #x
      #define STR(x) STR_(x)
      void set_top(struct vm *vm, int index);
      struct vm *open_vm(const char *path, const char *mode, void *extra);
      #define pop(L, n) set_top(L, -(n)-1)
      #define clear(L) do { pop((L), TOP); } while (0)
      #define load(path) open_vm(path, "rb", 0)
      #define newest() open_vm(STR(TOP), NULL, (void *)0)
      #define num_sign(z) ((z)->size < 0 ? -1 : (z)->size > 0)
      static inline long twice(const struct text *t, int len) { return t->len * 2u + len; }
      #define quad(t) (twice(t, 0) << 1)`),
    [
      "void pop(struct vm *L, int n) = set_top(L, -n - 1)",
      "void clear(struct vm *L) = set_top(L, -TOP - 1)",
      'struct vm *load(const char *path) = open_vm(path, "rb", NULL)',
      'struct vm *newest(void) = open_vm("7", NULL, NULL)',
      "int num_sign(const struct num *z) = z->size < 0 ? -1 : z->size > 0",
      "long twice(const struct text *t, int len) = (t->len * 2u) + len",
      "long quad(const struct text *t) = twice(t, 0) << 1",
    ],
  );
});

Deno.test("a macro that leaves a type open, or has an effect of its own, is no expression", () => {
  assert.deepEqual(
    expressionsIn(`
      struct a { int size; }; struct b { int size; };
      int f(int); int g(void *); int say(const char *, ...);
      #define OPEN(x) f(x
      #define MAX(x, y) ((x) > (y) ? (x) : (y))
      #define SIZE(p) ((p)->size)
      #define ANY(p) g((char *)(p))
      #define NEXT(x) f(--x)
      #define SET(x) f(x = 1)
      #define ADDRESS(x) g(&x)
      #define BOTH(x) (f(x), f(x))
      #define UNUSED(x, y) f(x)
      #define SAY(x) say(x)
      #define PAST(p) g((struct a *)(p) + 1)
      static inline int two(int x) { f(x); return x; }
      #define last(x) f(x)`),
    ["int last(int x) = f(x)"],
  );
});
