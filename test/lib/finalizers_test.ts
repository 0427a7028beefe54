/** The finalizer registry, under the real collector. */

import assert from "node:assert/strict";
import { Finalizers } from "../../lib/mod.ts";
import { collect } from "../support/collect.ts";

Deno.test("a registry knows its targets", () => {
  const finalizers = new Finalizers();
  const [first, second] = [{}, {}];
  for (const target of [first, second, second]) {
    finalizers.add(target, () => {});
  }
  assert.deepEqual([finalizers.size, finalizers.has(first)], [2, true]);
  assert.deepEqual([
    finalizers.remove(first),
    finalizers.remove(first),
    finalizers.has(first),
  ], [true, false, false]);
  assert.ok([...finalizers].length === 1 && finalizers.targets()[0] === second);
  assert.throws(() => finalizers.add(1, () => {}), TypeError);
  assert.throws(() => finalizers.add({}, null), TypeError);
});

Deno.test("finalizers run once their targets are collected, unless removed", async () => {
  const finalizers = new Finalizers();
  const ran = [];
  const alive = {};
  (() => {
    const [dropped, removed] = [{}, {}];
    for (
      const [name, target] of Object.entries({
        alive,
        dropped,
        again: dropped,
        removed,
      })
    ) finalizers.add(target, ran.push.bind(ran, name));
    finalizers.remove(removed);
  })();
  await collect();
  assert.deepEqual(ran, ["dropped", "again"]);
  assert.deepEqual([finalizers.size, finalizers.has(alive)], [1, true]);
});

Deno.test("a finalizer that throws goes to onError and stops no other", async () => {
  const errors = [];
  const finalizers = new Finalizers({
    onError: (error) => errors.push(error.message),
  });
  for (const name of ["a", "b"]) finalizers.add({}, () => assert.fail(name));
  await collect();
  assert.deepEqual(errors.sort(), ["a", "b"]);
});
