/** A short walk over each shipped binding, and proof that a walk finds a crash. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../support/bind.ts";
import { Hunt, summary } from "./hunt.ts";
import { plainSubject, SUBJECTS } from "./subjects.ts";

const PATIENCE = 60;

for (const subject of Object.values(SUBJECTS)) {
  Deno.test(`random calls do not crash ${subject.name}`, async () => {
    const hunt = new Hunt(subject, PATIENCE);
    const tally = await hunt.walk(1, 4000);
    if ("ending" in tally) assert.fail(await hunt.explain(tally));

    // A walk that is always refused would prove nothing.
    const symbols = new Set(hunt.operations.map(({ symbol }) => symbol));
    const words = summary(tally, hunt.operations);
    assert.ok(tally.returned > 2000, words);
    assert.ok(Object.keys(tally.symbols).length > symbols.size / 2, words);
  });
}

/** A list that cannot be cleared while it is visited. */
const LIST = `#include <stdlib.h>
  typedef struct { int *item; } List;
  List *list_new(void) { return calloc(1, sizeof(List)); }
  void list_free(List *list) { free(list->item); free(list); }
  void list_clear(List *list) { free(list->item); list->item = NULL; }
  void list_put(List *list, int n) { if (!list->item) list->item = malloc(4); *list->item = n; }
  int list_visit(List *list, void (*each)(void)) { if (!list->item) return 0; each(); return *list->item; }`;

async function huntList(guard: string): Promise<Hunt> {
  const out = await build(
    `class List {
      unownedNew: List list_new(void);
      @release void list_free(self);
      ${guard} void list_clear(self);
      void list_put(self, int n);
      int list_visit(self, void (*each)(void));
    }`,
    LIST,
  );
  const module = pathToFileURL(join(out, "mod.ts")).href;
  return new Hunt(plainSubject(join(out, "../spec.ffi"), module), PATIENCE);
}

Deno.test("a missing guard is found, and shrunk to the calls that show it", async () => {
  const hunt = await huntList("");
  const failure = await hunt.walk(1, 2000);
  assert.ok("ending" in failure, "the walk did not crash");
  const program = await hunt.explain(failure);
  const calls = program.match(/(?<=attempt\(\(\) => [\w.]+\.)\w+(?=\()/g)!;
  assert.ok(calls.length <= 6, program);
  assert.match(calls.join(), /ut,.*isit,.*lear$/, program);

  const mended = await (await huntList("@exclusive")).walk(1, 2000);
  assert.ok("returned" in mended && mended.fromCallbacks > 0);
});
