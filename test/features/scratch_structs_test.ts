/** Annotations that call a function which writes to a struct. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";

const { half } = await bind(
  `struct Parts = parts_t { int quotient, remainder; }
   @private Boolean divides(int n, Parts *parts);
   @requires(divides(n, Parts()), 'n must be even') int half(int n);`,
  `int divides(int n, int *parts) { parts[0] = n / 2; return !(parts[1] += n % 2); }
   int half(int n) { return n / 2; }`,
);

Deno.test("an annotation passes a zeroed struct each time", () => {
  assert.throws(() => half(7), /n must be even/);
  assert.equal(half(8), 4);
});
