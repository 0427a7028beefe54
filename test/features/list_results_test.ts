/** Functions that hand over a struct around an array. */

import assert from "node:assert/strict";
import { bind, diagnose } from "../support/bind.ts";

const lists = await bind(
  `struct Pair = pair_t { int a, b; }
   struct List = list_t { int status; Pair *pairs; @length(pairs) int count; }
   @private void free_list(List *list);
   String describe(int status);
   int live(void);
   @field(pairs) @owned(free_list) @throws(result->status, describe)
   @nonnull List *pairs(int count);
   whenIdle: @throws(live() ? 0 : 16, 'idle') String describe(int status);`,
  `typedef struct { int a, b; } pair_t;
   typedef struct { int status; pair_t *pairs; int count; } list_t;
   static int lists;
   int live(void) { return lists; }
   const char *describe(int status) { return "a negative count"; }
   list_t *pairs(int count) {
     list_t *list = calloc(1, sizeof *list);
     if (count < 0) list->status = 22;
     if (count > 0) list->pairs = malloc((list->count = count) * sizeof(pair_t));
     for (int i = 0; i < count; i++) list->pairs[i] = (pair_t){i, i + 10};
     lists++;
     return list;
   }
   void free_list(list_t *list) {
     for (int i = 0; i < list->count; i++) ((volatile pair_t *)list->pairs)[i].b = -1;
     free(list->pairs);
     free(list);
     lists--;
   }`,
);

Deno.test("a list's field is copied into a plain array, and the list is freed", () => {
  const expected = '[{"a":0,"b":10},{"a":1,"b":11}]';
  assert.equal(JSON.stringify(lists.pairs(2)), expected);
  assert.deepEqual(lists.pairs(0), []);
  assert.equal(lists.live(), 0);
});

Deno.test("a list's status is thrown, and the list is still freed", () => {
  assert.throws(() => lists.pairs(-1), { code: 22, message: /negative count/ });
  assert.equal(lists.live(), 0);
});

Deno.test("a computed status is the code of a call that returns no number", () => {
  assert.throws(() => lists.whenIdle(0), { code: 16 });
});

Deno.test("@field must name a counted field", () => {
  const [problem] = diagnose("struct L { int *p; } @field(p) L *get(void);");
  assert.match(problem.message, /counted field/);
});
