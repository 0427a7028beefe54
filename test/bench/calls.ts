/** The rows for single calls, against hand-written Deno code and koffi. */

import type { Result, Row, Target } from "./measure.ts";
import { race, type Rival, type Runner, underEach } from "./runner.ts";
import type { Workshop } from "./workshop.ts";

/** One kind of call. Each program has a loop named `loop`. */
interface Call {
  readonly name: string;
  readonly loop: string;
  /** The hand-written loops to compare with, by the suffix of their names. */
  readonly byHand?: readonly [suffix: string, name: string, target?: Target][];
  /** How many times faster than koffi it should be. */
  readonly koffi?: number;
  /** The suffixes of koffi's other ways to do it. The fastest counts. */
  readonly variants?: readonly string[];
  readonly allocatesNothing?: boolean;
}

const RAW: Call["byHand"] = [["", "the raw call", { atMost: 1.2 }]];
const OBVIOUS: Call["byHand"] = [["", "obvious Deno code", { faster: 10 }]];

/** Where Deno itself sets the pace, this shows how much is ours. */
const FLOOR: Call["byHand"] = [["", "the raw call"]];

const CALLS: readonly Call[] = [
  { name: "scalar", loop: "scalar", byHand: RAW, koffi: 4 },
  { name: "method", loop: "method", byHand: RAW, koffi: 4 },
  {
    name: "line-to",
    loop: "lineTo",
    byHand: [["", "the two raw calls", { atMost: 1.2 }]],
  },
  { name: "string-in", loop: "stringIn", byHand: OBVIOUS, koffi: 2 },
  { name: "string-literal-in", loop: "literalIn", byHand: OBVIOUS, koffi: 2 },
  {
    name: "out-parameters",
    loop: "outs",
    byHand: OBVIOUS,
    koffi: 2,
    variants: ["Typed", "Native"],
  },
  {
    name: "into-struct",
    loop: "into",
    byHand: [...OBVIOUS, ["Reused", "a reused typed array"]],
    koffi: 2,
    variants: ["Typed", "Native"],
    allocatesNothing: true,
  },
  { name: "new-struct", loop: "newStruct", koffi: 1, variants: ["Typed"] },
  { name: "by-value-argument", loop: "valueIn", koffi: 1 },
  {
    name: "by-value-result-16",
    loop: "smallValueOut",
    byHand: FLOOR,
    koffi: 1,
  },
  { name: "by-value-result-48", loop: "largeValueOut", koffi: 1 },
  { name: "string-out", loop: "stringOut", byHand: FLOOR, koffi: 1 },
  {
    name: "callback-once",
    loop: "callbackOnce",
    koffi: 1,
    variants: ["Registered"],
  },
  {
    name: "callback-100",
    loop: "callbackOften",
    byHand: FLOOR,
    koffi: 1,
    variants: ["Registered"],
  },
  {
    name: "create-release",
    loop: "create",
    byHand: [["", "raw create and destroy", { atMost: 2 }]],
  },
  {
    name: "create-collect",
    loop: "collect",
    byHand: [["", "a FinalizationRegistry"]],
  },
];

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
  const { loop, byHand = [], koffi, variants = [] } = call;
  const runner = workshop.ours("crowd", "bound", "by_hand");
  const rivals: Rival[] = byHand.map(([suffix, name, target]) => ({
    ways: [{ name, runner, loop: `by_hand.${loop}${suffix}` }],
    target,
  }));
  if (koffi !== undefined) {
    const loops = ["", ...variants].map((suffix) => `koffi.${loop}${suffix}`);
    const ways = underEach("koffi", workshop.peers("koffi"), loops);
    rivals.push({ ways, target: { faster: koffi } });
  }
  const ours = { name: "fficall", runner, loop: `bound.${loop}` };
  const results = await race(ours, rivals);
  if (call.allocatesNothing) results.push(await allocation(runner, ours.loop));
  return results;
}

/** The rows. */
export const CALL_ROWS: Row[] = CALLS.map((call) => ({
  name: `call/${call.name}`,
  measure: (workshop) => measure(call, workshop),
}));
