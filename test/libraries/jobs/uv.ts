/** A timer that fires once, and is closed. */

import assert from "node:assert/strict";
import { Loop, RunMode, Timer } from "./uv/mod.ts";

export default async function (collect: () => Promise<void>) {
  using loop = Loop.init();
  const timer = Timer.init(loop);
  let ticks = 0;
  timer.start(() => void ticks++, 1, 0);
  await collect();
  assert.equal(loop.run(RunMode.DEFAULT), 0);
  assert.equal(ticks, 1);

  timer.release();
  await collect();
  assert.equal(loop.alive(), 1);
  loop.run(RunMode.DEFAULT);
  assert.equal(loop.alive(), 0);
}
