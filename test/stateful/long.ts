/**
 * The long mode: `deno task test:stateful [--calls N] [--seed N] [BINDING…]` makes a million
 * calls on each binding, and prints a short program for each crash or hang.
 */

import { parseArgs } from "node:util";
import { Hunt, summary } from "./hunt.ts";
import { SUBJECTS } from "./subjects.ts";
import type { Tally } from "./walk.ts";

/** The calls of one child. Each child takes the next seed. */
const BATCH = 10000;

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    calls: { type: "string", default: "1000000" },
    seed: { type: "string", default: "1000" },
  },
});
const [calls, first] = [Number(values.calls), Number(values.seed)];
const names = positionals.length > 0 ? positionals : Object.keys(SUBJECTS);
if (
  !(calls > 0) || !Number.isInteger(first) ||
  names.some((name) => !SUBJECTS[name])
) {
  const bindings = Object.keys(SUBJECTS).join(" | ");
  console.error(
    `usage: deno task test:stateful [--calls N] [--seed N] [${bindings}]…`,
  );
  Deno.exit(2);
}

for (const name of names) {
  const hunt = new Hunt(SUBJECTS[name], 60);
  let total: Tally | undefined;
  let failures = 0;
  for (let batch = 0; batch * BATCH < calls; batch++) {
    const seed = first + batch;
    const result = await hunt.walk(
      seed,
      Math.min(BATCH, calls - batch * BATCH),
    );
    if ("ending" in result) {
      failures++;
      console.log(`${name}, seed ${seed}: ${await hunt.explain(result)}`);
    } else total = total ? sum(total, result) : result;
  }
  console.log(
    `${name}: ${failures} failures. ${
      total ? summary(total, hunt.operations) : ""
    }`,
  );
  if (failures > 0) Deno.exitCode = 1;
}

function sum(a: Tally, b: Tally): Tally {
  return {
    returned: a.returned + b.returned,
    failed: a.failed + b.failed,
    refused: a.refused + b.refused,
    fromCallbacks: a.fromCallbacks + b.fromCallbacks,
    excluded: a.excluded + b.excluded,
    symbols: { ...a.symbols, ...b.symbols },
  };
}
