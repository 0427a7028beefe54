/** The drafts of error rules, variadic setters, loaders, callables, wide strings and objects in place, at work. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader } from "../../../generator/mod.ts";
import { compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { fficall } from "../../support/programs.ts";
import { generateBeside, load } from "./support.ts";

const HEADER = `
#include <wchar.h>
typedef enum { KIT_OK, KIT_TOO_BIG } kit_status;
const char *kit_strerror(kit_status status);

typedef struct kit_box kit_box;
kit_status kit_box_create(int size, kit_box **box);
kit_status kit_box_resize(kit_box *box, int size);
kit_status kit_box_status(kit_box *box);
int kit_get_box_size(kit_box *box);
void kit_box_free(kit_box **box);
#define kit_box_grow(box, by) kit_box_resize(box, kit_get_box_size(box) + (by))

enum { KIT_TYPE_LONG = 0, KIT_TYPE_STRING = 100 };
typedef enum {
  KIT_OPT_SIZE = KIT_TYPE_LONG + 1,
  KIT_OPT_LABEL = KIT_TYPE_STRING + 2,
} kit_option;
kit_status kit_box_setopt(kit_box *box, kit_option option, ...);
const char *kit_box_label(kit_box *box);

typedef void (*kit_any)(void);
kit_any kit_get_proc_address(const char *name);
typedef int (*PFN_kit_triple)(int n);
int kit_triple(int n);

typedef int (*kit_operation)(int n);
kit_operation kit_find_operation(void);
int kit_count_letters(const wchar_t *text);

typedef struct { int *cells; } kit_stack;
void kit_stack_init(kit_stack *stack);
void kit_stack_clear(kit_stack *stack);

typedef struct { int sides; } kit_shape;
typedef struct { kit_shape base; int radius; } kit_ring;
kit_shape *kit_shape_new(int sides);
kit_ring *kit_ring_new(int radius);
int kit_shape_corners(kit_shape *shape);
void kit_shape_free(kit_shape *shape);
int kit_live(void);
`;

const SOURCE = `
#include <stdarg.h>
#include "kit.h"
struct kit_box { int size; const char *label; };
static int live;
static void *make(size_t size) { live++; return calloc(1, size); }
static void drop(void *block) { live--; free(block); }
int kit_live(void) { return live; }
const char *kit_strerror(kit_status status) { return "too big"; }
kit_status kit_box_create(int size, kit_box **box) {
  return size > 9 ? KIT_TOO_BIG : kit_box_resize(*box = make(sizeof **box), size);
}
kit_status kit_box_resize(kit_box *box, int size) { box->size = size; return size > 9; }
kit_status kit_box_status(kit_box *box) { return box->size > 9; }
int kit_get_box_size(kit_box *box) { return box->size; }
void kit_box_free(kit_box **box) { drop(*box); *box = NULL; }
kit_status kit_box_setopt(kit_box *box, kit_option option, ...) {
  va_list rest;
  va_start(rest, option);
  if (option == KIT_OPT_SIZE) box->size = va_arg(rest, long);
  else box->label = va_arg(rest, const char *);
  return KIT_OK;
}
const char *kit_box_label(kit_box *box) { return box->label; }
static int triple(int n) { return 3 * n; }
kit_any kit_get_proc_address(const char *name) {
  return strcmp(name, "kit_triple") ? NULL : (kit_any)triple;
}
kit_operation kit_find_operation(void) { return triple; }
int kit_count_letters(const wchar_t *text) { return wcslen(text); }
void kit_stack_init(kit_stack *stack) { stack->cells = make(4); }
void kit_stack_clear(kit_stack *stack) { drop(stack->cells); }
kit_shape *kit_shape_new(int sides) { return make(sizeof(kit_shape)); }
kit_ring *kit_ring_new(int radius) {
  kit_ring *ring = make(sizeof *ring);
  *ring = (kit_ring){{1}, radius};
  return ring;
}
int kit_shape_corners(kit_shape *shape) { return shape->sides; }
void kit_shape_free(kit_shape *shape) { drop(shape); }
`;

const folder = temporaryFolder({ "kit.h": HEADER });
Deno.env.set("FFICALL_KIT_PATH", compileC(SOURCE, join(folder, "libkit.so")));
const spec = join(folder, "kit.ffi");
await importHeader({
  header: join(folder, "kit.h"),
  library: "kit",
  out: spec,
});
const kit = await load(await generateBeside(spec));

Deno.test("the draft verifies", () => {
  const { code, stderr } = fficall(["verify", spec]);
  assert.equal(code, 0, stderr);
});

Deno.test("a status throws in the library's words, unless it was asked for", () => {
  assert.throws(() => kit.Box.create(10), /too big/);
  using box = kit.Box.create(1);
  assert.throws(() => box.resize(10), /too big/);
  assert.equal(box.status(), kit.Status.TOO_BIG);
});

Deno.test("a macro is a method, and a name loses its type wherever that stands", () => {
  using box = kit.Box.create(1);
  box.grow(2);
  assert.equal(box.getSize(), 3);
});

Deno.test("each option of a variadic setter takes its own type, and a text is kept", () => {
  using box = kit.Box.create(1);
  box.setoptLabel("é");
  box.setoptSize(7);
  assert.throws(() => box.setoptLabel(7), TypeError);
  kit.countLetters("overwrites the memory of a call");
  assert.deepEqual([box.label(), box.getSize()], ["é", 7]);
});

Deno.test("a function comes from the loader, or as a result", () => {
  assert.equal(kit.triple(2), 6);
  assert.equal(kit.findOperation()(3), 9);
});

Deno.test("wide characters are a string", () => {
  assert.equal(kit.countLetters("né€"), 3);
});

Deno.test("`init` and `clear` make an object, which is cleared once", () => {
  const stack = kit.Stack.init();
  assert.equal(kit.live(), 1);
  stack.release();
  stack.release();
  assert.equal(kit.live(), 0);
});

Deno.test("a first member is the parent, whose methods and destructor apply", () => {
  const ring = kit.Ring.new(5);
  assert.ok(ring instanceof kit.Shape);
  assert.deepEqual([ring.corners(), ring.sides, ring.radius], [1, 1, 5]);
  ring.release();
  assert.equal(kit.live(), 0);
});
