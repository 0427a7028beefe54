/** The addresses that C sees for parts of a buffer. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";

const c = await bind(
  `ptrdiff_t span(const void *start, const void *end);
   spanOfBytes: ptrdiff_t span(const uint8 *start, const uint8 *end);
   bool is_null(const uint8 *bytes);`,
  `long span(const char *start, const char *end) { return end - start; }
   _Bool is_null(const char *bytes) { return bytes == 0; }`,
);

Deno.test("an empty part of a buffer keeps its address, when the JIT is hot too", () => {
  for (const length of [5, 500]) {
    const bytes = new Uint8Array(length);
    const [start, end] = [bytes.subarray(0, 0), bytes.subarray(length)];
    for (let turn = 0; turn < 30_000; turn++) {
      assert.equal(c.span(start, end), length);
      assert.equal(c.spanOfBytes(start, end), length);
      assert.equal(c.isNull(end), false);
    }
  }
});
