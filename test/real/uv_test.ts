/** libuv: a timer in the caller's memory, whose closing ends in a callback. */

import assert from "node:assert/strict";
import { childTests } from "../support/child.ts";
import { collect } from "../support/collect.ts";
import { bindReal } from "./support.ts";

const { Loop, ReleasedError, sameObject, Timer } = await bindReal("uv");
const test = childTests(import.meta);

test("libuv's timer fires once, and its loop then closes it", async () => {
  using loop = Loop.new();
  const timer = Timer.new(loop);
  const ticks = [];
  timer.start((fired) => void ticks.push(sameObject(fired, timer)), 1);
  assert.equal(timer.isActive(), true);
  loop.run();
  assert.deepEqual([ticks, timer.isActive()], [[true], false]);

  timer.release();
  assert.throws(() => timer.isActive(), ReleasedError);
  await collect();
  assert.equal(loop.alive(), true);
  loop.run();
  assert.equal(loop.alive(), false);
});

test("a repeating timer closes itself from its own callback", () => {
  using loop = Loop.new();
  const timer = Timer.new(loop);
  let ticks = 0;
  timer.start(() => void (++ticks === 3 && timer.release()), 1, 1);
  loop.run();
  assert.equal(ticks, 3);
});

test("timers that the collector takes stay in place until their loop has closed them", async () => {
  using loop = Loop.new();
  (() => {
    for (let n = 0; n < 100; n++) Timer.unownedNew(loop).autoRelease();
  })();
  await collect();
  assert.equal(loop.alive(), true);
  await collect();
  loop.run();
  assert.equal(loop.alive(), false);
});

// libuv aborts if a loop is deleted while a handle is open or closing.
test("a loop that is released before its timer is not deleted under it", async () => {
  const loop = Loop.new();
  const timer = Timer.new(loop).start(() => {}, 1000);
  loop.release();
  assert.equal(timer.isActive(), true);
  timer.release();
  await collect();
});
