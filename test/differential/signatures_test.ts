/** Random signatures, through a spec and its generated functions, against the C compiler. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";
import { Random } from "../support/random.ts";
import { assertCalls } from "./calls.ts";
import { type Order, randomSuite } from "./cases.ts";
import { bindReference } from "./reference.ts";
import { SEED } from "./seed.ts";
import { sourcesOf } from "./sources.ts";

async function assertSuite(order: Order): Promise<void> {
  const suite = randomSuite(new Random(SEED), order);
  await assertCalls(await bindReference(...sourcesOf(suite)), suite.cases);
}

Deno.test("500 random signatures pass and return C's values", () =>
  assertSuite({
    count: 500,
    routes: ["call", "call", "async", "callback", "variadic"],
  }));

Deno.test("240 more do so with strings of each width, and through pointers", () =>
  assertSuite({
    count: 240,
    routes: [
      "pointer",
      "call",
      "callback",
      "asyncPointer",
      "async",
      "variadic",
    ],
    texts: 0.3,
  }));

Deno.test("a variadic function refuses a struct that the stack is not aligned for", async () => {
  const type = "struct Wide { int n; } __attribute__((aligned(32)));";
  const c = await bind(
    `${type} int first(int count, ..., struct Wide wide);`,
    "int first(int count, ...) { return count; }",
  );
  assert.throws(() => c.first(1, new c.Wide()), /Wide is over-aligned/);
});
