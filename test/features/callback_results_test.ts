/** Callbacks that return strings and buffers, and arrays of callbacks. */

import assert from "node:assert/strict";
import { bindClean } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const c = await bindClean(
  `typedef String (*name_t)(void);
   String ask(name_t name);
   askPlain: String ask(const char *(*name)(void));
   askForGood: String ask(@permanent String (*name)(void));
   void ask_later(@keep(latest) @nullable name_t name);
   String answer(void);
   String join(name_t *names, @length(names) int n);
   void hold(@keep(latest) name_t *names, @length(names) int n);
   String join_held(void);
   @failure(-1) typedef ssize_t (*read_t)(@out @length(result) const void **data);
   void read_later(@keep(latest) @nullable read_t read);
   int sum_read(void);
   @success(0) @failure(1) typedef int (*fetch_t)(@out const int **items, @out @length(items) size_t *n);
   int sum_fetched(fetch_t fetch);`,
  `#include <sys/types.h>
   typedef const char *(*name_t)(void);
   const char *ask(name_t name) { return name(); }
   static const char *kept; void ask_later(name_t name) { if (name) kept = name(); } const char *answer(void) { return kept; }
   const char *join(name_t *names, int n) { static char text[99]; *text = 0; while (n--) strcat(text, (*names++)()); return text; }
   static name_t *held; static int count; void hold(name_t *names, int n) { held = names, count = n; }
   const char *join_held(void) { return join(held, count); }
   static const unsigned char *data; static ssize_t size;
   void read_later(ssize_t (*read)(const unsigned char **)) { if (read) size = read(&data); }
   int sum_read(void) { int s = 0; for (int i = 0; i < size; i++) s += data[i]; return size < 0 ? -1 : s; }
   int sum_fetched(int (*fetch)(const int **, size_t *)) { const int *p; size_t n; int s = 0; if (fetch(&p, &n)) return -1; while (n--) s += *p++; return s; }`,
);

Deno.test("C gets the string that a callback returns", () => {
  for (const ask of [c.ask, c.askPlain]) {
    assert.deepEqual([ask(() => "né"), ask(() => null)], ["né", null]);
    assert.throws(() => ask(() => 1), TypeError);
    assert.throws(() => ask(() => "a\0"), TypeError);
  }
});

Deno.test("it can read that for as long as the callback lives", async () => {
  const text = "long".repeat(100_000);
  c.askLater(() => text);
  await collect();
  new Uint8Array(400_001).fill(1);
  assert.equal(c.answer(), text);
  c.askLater(null);
});

Deno.test("a returned buffer is a copy, which lasts in the same way", async () => {
  const bytes = new Uint8Array(300_000).fill(2);
  c.readLater(() => bytes);
  bytes.buffer.transfer(0);
  await collect();
  assert.equal(c.sumRead(), 600_000);
  c.readLater(() => null);
  assert.equal(c.sumRead(), 0);
  assert.throws(() => c.readLater(() => "text"), TypeError);
  assert.equal(c.sumRead(), -1);
  c.readLater(null);
});

Deno.test("its length may go to a parameter, in elements", () => {
  assert.equal(c.sumFetched(() => new Int32Array([1, 2, 300])), 303);
  assert.equal(c.sumFetched(() => [4, 5]), 9);
});

Deno.test("an array of functions lasts for the call, or for as long as it is kept", async () => {
  assert.equal(c.join([() => "a", () => "b"]), "ab");
  assert.throws(() => c.join([() => "a", "b"]), {
    name: "TypeError",
    message: /names\[1\]/,
  });
  c.hold([() => "c", () => "d"]);
  await collect();
  assert.equal(c.joinHeld(), "cd");
  c.hold([]);
});
