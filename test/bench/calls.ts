/** The rows for single calls, against hand-written Deno code, koffi, `bun:ffi` and `node:ffi`. */

import { type Call, CALLS, type Part } from "./call_cases.ts";
import type { Result, Row } from "./measure.ts";
import { BATCH } from "./programs/collecting.mjs";
import { asReleased } from "./release.ts";
import { race, type Rival, type Runner } from "./runner.ts";
import type { Workshop } from "./workshop.ts";

/** Our loops and the hand-written ones, which share a process. */
const MODULES = ["crowd", "bound", "by_hand", "obvious"];

/** The heap bytes of one call, from the worst of several batches. */
async function allocation(runner: Runner, loop: string): Promise<Result> {
  const count = 100_000;
  const bytes = [];
  for (let batch = 0; batch < 9; batch++) {
    bytes.push((await runner.run(`heap:${loop}`, count)).total / count);
  }
  // A batch in which the collector ran shrinks the heap, and says nothing.
  const ours = Math.round(Math.max(...bytes));
  return { unit: "bytes", ours, target: { atMost: 0 } };
}

async function measure(call: Call, workshop: Workshop): Promise<Result[]> {
  const runner = workshop.bound(MODULES);
  const loopIn = (module: string, suffix = ""): string =>
    [module, call.loop + suffix, call.argument ?? []].flat().join(".");
  const peers: [string, Part | undefined, string, () => Runner[]][] = [
    ["raw Deno", call.raw, "by_hand", () => [runner]],
    ["obvious Deno", call.obvious, "obvious", () => [runner]],
    ["koffi", call.koffi, "koffi", () => workshop.peers("koffi")],
    ["`bun:ffi`", call.builtIn, "built_in", () => [workshop.builtIn("bun")]],
    ["`node:ffi`", call.builtIn, "built_in", () => [workshop.builtIn("node")]],
  ];
  const rivals = peers.flatMap(([name, part, module, runners]): Rival[] => {
    if (part === undefined) return [];
    const loops = ["", ...part.variants ?? []].map((suffix) =>
      loopIn(module, suffix)
    );
    return [{ name, runners: runners(), loops, target: part.target }];
  });
  const ours = { runner, loop: loopIn("bound") };
  if (call.showsRelease || workshop.showsRelease) {
    rivals.push(...asReleased(MODULES, ours.loop, workshop));
  }
  const results = await race(ours, rivals);
  if (call.allocatesNothing) results.push(await allocation(runner, ours.loop));
  return results;
}

/** A turn makes a batch of objects, and lasts until the collector has freed them. */
async function collect(workshop: Workshop): Promise<Result[]> {
  const runner = workshop.bound(MODULES);
  const ours = { runner, loop: "bound.collect" };
  const results = await race(ours, [
    {
      name: "raw Deno",
      runners: [runner],
      loops: ["by_hand.collect"],
      target: { atMost: 4 },
    },
    ...workshop.showsRelease ? asReleased(MODULES, ours.loop, workshop) : [],
  ], 5);
  return results.map(({ ours, peer, ...rest }) => ({
    ...rest,
    ours: ours / BATCH,
    peer: { ...peer!, cost: peer!.cost / BATCH },
  }));
}

/** The rows. */
export const CALL_ROWS: Row[] = [
  ...CALLS.map((call): Row => ({
    name: `call/${call.name}`,
    measure: (workshop) => measure(call, workshop),
  })),
  { name: "call/create-collect", measure: collect },
];
