/** Pointers that C reads and then changes: `@inout T **`, `@cursor`, and `Class **self`. */

import assert from "node:assert/strict";
import { bind, build, LIBC } from "../support/bind.ts";
import { collect } from "../support/collect.ts";
import { deno } from "../support/programs.ts";

const LIBC_SPEC = `${LIBC}
  @async String strsep(@inout @nullable char **rest, String delimiters);
  token: String strtok_r(@nullable String text, String delimiters, @inout @nullable char **state);
  rawToken: String strtok_r(@nullable char *text, String delimiters, @inout void **state);
  class File = FILE {
    @release int fclose(self);
    unownedOver: File fmemopen(@keep void *bytes, @length(bytes) size_t size, String mode);
    ssize_t getline(@out @owned(free) char **line, @out size_t *capacity, self);
  }`;

const ICONV_SPEC = `
  library iconv { linux 'libc.so.6'; darwin 'libiconv.2.dylib'; }
  class Converter {
    @release int iconv_close(self);
    unownedNew: Converter iconv_open(String to, String from);
    convert: @throws(result == -1, errno) size_t iconv(self,
      @cursor @nullable char **source, @inout @length(source) size_t *unread,
      @cursor @nonnull char **target, @inout @length(target) size_t *room);
  }`;

const SPEC = `
  class Box = box_t {
    @release void box_free(box_t **self);
    unownedNew: Box box_new(int id);
    int box_id(self);
    unownedGrow: @async @throws(nonzero) int box_grow(@inout @consumes @nullable Box **box, int by);
    clear: void box_free(@inout @consumes Box **box);
  }
  int live(void);
  @async void skip(@inout @cursor const int **items, @length(items) int count, int by);
  void finish(@cursor @size(2) void **bytes);
  @throws(text == NULL) void behead(@inout const char **text);`;

const libc = await bind(LIBC_SPEC);
const { Converter } = await bind(ICONV_SPEC);
const c = await bind(
  SPEC,
  `#include <stdlib.h>
   static int count;
   int live(void) { return count; }
   int *box_new(int id) { int *box = malloc(sizeof id); *box = id; count++; return box; }
   void box_free(int **box) { free(*box); *box = NULL; count--; }
   int box_id(int *box) { return *box; }
   int box_grow(int **box, int by) {
     if (by < 0) return 1;
     int *grown = box_new((*box ? **box : 0) + by);
     if (*box) box_free(box);
     *box = grown;
     return 0;
   }
   void skip(const int **items, int count, int by) { *items += by; }
   void finish(void **bytes) { *bytes = NULL; }
   void behead(const char **text) { *text = **text ? *text + 1 : NULL; }`,
);
const encode = (text: string) => new TextEncoder().encode(text);

Deno.test("strsep takes a string and returns what is left of it", async () => {
  assert.deepEqual(libc.strsep("é,b,c", ","), { result: "é", rest: "b,c" });
  assert.deepEqual(libc.strsep("c", ","), { result: "c", rest: null });
  assert.deepEqual(libc.strsep(null, ","), { result: null, rest: null });
  const rest = "x".repeat(100_000);
  assert.equal(libc.strsep(`a,${rest}`, ",").rest, rest);
  assert.deepEqual(await libc.strsepAsync("a,b", ","), {
    result: "a",
    rest: "b",
  });
});

Deno.test("strtok_r's state goes round as a string, or as a raw pointer", () => {
  const bytes = encode("a b  c\0");
  for (const [next, text] of [[libc.token, "a b  c"], [libc.rawToken, bytes]]) {
    const tokens = [];
    for (
      let step = next(text, " ", null);
      step.result !== null;
      step = next(null, " ", step.state)
    ) tokens.push(step.result);
    assert.deepEqual(tokens, ["a", "b", "c"]);
  }
  assert.deepEqual(bytes, encode("a\0b\0 c\0"));
});

Deno.test("an annotation sees the pointer that C left", () => {
  assert.equal(c.behead("abc"), "bc");
  assert.throws(() => c.behead(""), { name: "NativeError" });
  assert.throws(() => c.behead(null), TypeError);
});

Deno.test("getline allocates each line, as its hint advises", () => {
  using file = libc.File.over(encode("one\ntwo"), "r");
  assert.equal(file.getline().line, "one\n");
  assert.equal(file.getline().line, "two");
});

Deno.test("iconv moves its cursors through the caller's buffers", () => {
  using converter = Converter.new("ISO-8859-1", "UTF-8");
  const target = new Uint8Array(5);
  assert.deepEqual(
    converter.convert(encode("été"), target),
    { result: 0, source: 5, unread: 0, target: 3, room: 2 },
  );
  assert.deepEqual([...target], [0xe9, 0x74, 0xe9, 0, 0]);
  assert.equal(converter.convert(null, target).source, null);
  assert.throws(
    () => converter.convert(encode("été"), target.subarray(0, 2)),
    { name: "NativeError" },
  );
  assert.throws(() => converter.convert("été", target), TypeError);
});

Deno.test("a cursor counts elements, and must stay in its buffer", async () => {
  assert.equal(c.skip([1, 2, 3], 3), 3);
  assert.equal(c.skip([], 0), 0);
  assert.equal(await c.skipAsync(new Int32Array(3), 2), 2);
  for (const by of [-1, 4]) {
    assert.throws(() => c.skip([1, 2, 3], by), /out of its buffer/);
  }
  assert.equal(c.finish(new Uint8Array(2)), null);
  assert.throws(() => c.finish(new Uint8Array(1)), /too short/);
});

Deno.test("a destructor gets the address of the object's pointer", async () => {
  c.Box.unownedNew(1).release();
  assert.equal(c.live(), 0);
  c.Box.new(1);
  await collect();
  assert.equal(c.live(), 0);
});

Deno.test("an object that C replaces is consumed, and its successor owned", async () => {
  const first = c.Box.grow(null, 1);
  const second = c.Box.grow(first, 2);
  const third = await c.Box.growAsync(second, 3);
  assert.deepEqual([first.isReleased, second.isReleased], [true, true]);
  assert.deepEqual([third.id(), c.live()], [6, 1]);
  assert.equal(c.Box.clear(third), undefined);
  third.release();
  assert.equal(c.live(), 0);
  assert.throws(() => c.Box.clear(third), { name: "ReleasedError" });
});

Deno.test("an object that a failed call left in place is freed once", () => {
  const box = c.Box.new(1);
  assert.throws(() => c.Box.grow(box, -1), { name: "NativeError" });
  box.release();
  assert.equal(c.live(), 0);
});

Deno.test("the bindings of these pointers pass Deno's checks", async () => {
  const folders = [
    await build(SPEC),
    await build(LIBC_SPEC),
    await build(ICONV_SPEC),
  ];
  for (const tool of ["check", "lint"]) {
    const { code, stderr } = deno([tool, ...folders]);
    assert.equal(code, 0, stderr);
  }
});
