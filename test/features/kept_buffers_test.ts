/** What `@keep` holds does not grow while one buffer is reused. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

Deno.test("keeping many views of a buffer holds the buffer once", async () => {
  const { remember, recall } = await bind(
    "void remember(@keep const uint8_t *byte); int recall(void);",
    `static const uint8_t *kept;
     void remember(const uint8_t *byte) { kept = byte; }
     int recall(void) { return *kept; }`,
  );
  const pass = (view: Uint8Array) => (remember(view), new WeakRef(view));
  const [other, ...views] = (() => {
    const ring = Uint8Array.of(1, 2, 3);
    return [Uint8Array.of(9), ...[0, 1, 2].map((at) => ring.subarray(at))]
      .map(pass);
  })();
  await collect();
  assert.ok(other.deref());
  assert.equal(views.filter((view) => view.deref()).length, 1);
  assert.equal(recall(), 3);
});
