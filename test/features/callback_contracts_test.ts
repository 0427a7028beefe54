/** Callbacks that C keeps for good, and results that C must not see. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const { Owner, ask, answer } = await bind(
  `@failure(-1) @requires(result < limit, 'the index is too large')
   typedef int (*pick_t)(int limit);
   class Owner = owner_t {
     @release void free_owner(self);
     unownedNew: Owner new_owner(void);
     void install(self, @permanent pick_t pick);
   }
   void ask(int limit);
   int answer(void);`,
  `static int (*installed)(int), last;
   void *new_owner(void) { return malloc(1); }
   void free_owner(void *owner) { free(owner); }
   void install(void *owner, int (*pick)(int)) { installed = pick; }
   void ask(int limit) { last = installed(limit); }
   int answer(void) { return last; }`,
);

Deno.test("a permanent callback outlives the object that it was given to", async () => {
  Owner.new().install((limit: number) => limit - 1).release();
  await collect();
  ask(8);
  assert.equal(answer(), 7);
});

Deno.test("a result that breaks @requires is thrown, and C gets the failure value", () => {
  Owner.new().install((limit: number) => limit).release();
  assert.throws(() => ask(8), { name: "RangeError", message: /too large/ });
  assert.equal(answer(), -1);
});
