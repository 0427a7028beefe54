/** GMP: objects in the caller's memory. The numbers to match are JavaScript's own. */

import assert from "node:assert/strict";
import { childTests } from "../support/child.ts";
import { collect } from "../support/collect.ts";
import { bindReal } from "./support.ts";

const { Integer, ReleasedError } = await bindReal("gmp");
const test = childTests(import.meta);

test("GMP raises 2 to the 200th under using", () => {
  let escaped;
  {
    using two = Integer.of(2);
    using power = escaped = Integer.new().setPower(two, 200);
    assert.equal(power.text(), String(2n ** 200n));
    assert.equal(power.text(16), (2n ** 200n).toString(16));
  }
  assert.throws(() => escaped.text(), ReleasedError);
  escaped.release();
});

test("a copy outlives its original, and the collector clears what is dropped", async () => {
  const original = Integer.of(-7);
  using copy = original.setPower(original, 999).copy();
  original.release();
  for (let n = 0; n < 200; n++) Integer.new().setPower(copy, 3);
  await collect();
  assert.deepEqual([copy.text(), copy.sign()], [String((-7n) ** 999n), -1]);
});

test("a text that is no number throws, and the integer stays usable", () => {
  using n = Integer.new();
  assert.throws(() => n.parse("12x"), /not a number/);
  assert.deepEqual([n.parse("0").sign(), n.parse("12").sign()], [0, 1]);
});
