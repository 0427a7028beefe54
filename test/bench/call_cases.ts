/** The kinds of call that are measured, with their peers and targets. */

import type { Target } from "./measure.ts";

/** A peer's part in a case. */
export interface Part {
  readonly target?: Target;
  /** The suffixes of its other loops for the same work. The fastest counts. */
  readonly variants?: readonly string[];
}

/** One kind of call. Each peer's module has a loop named `loop`. */
export interface Call {
  readonly name: string;
  readonly loop: string;
  /** What the loop is given after its count. */
  readonly argument?: string;
  /** The least that Deno can do, with no checks. */
  readonly raw?: Part;
  /** What a first try with `Deno.dlopen` looks like. */
  readonly obvious?: Part;
  readonly koffi?: Part;
  /** `bun:ffi` and `node:ffi`, which pass no struct by value. */
  readonly builtIn?: Part;
  /** Whether the first release has a column even without `--release`. */
  readonly showsRelease?: boolean;
  readonly allocatesNothing?: boolean;
}

const atMost = (times: number, ...variants: string[]): Part => ({
  target: { atMost: times },
  variants,
});
const faster = (times: number, ...variants: string[]): Part => ({
  target: { faster: times },
  variants,
});
/** A peer that is there to be seen, with no target. */
const shown = (...variants: string[]): Part => ({ variants });

const NUMBER = { raw: atMost(1.2), koffi: faster(4), builtIn: shown() };
const ASCII = { obvious: faster(10), koffi: faster(2), builtIn: shown() };
const TEXT = { loop: "text", builtIn: shown("Written") };
const SHORT_TEXT = { ...TEXT, raw: atMost(1.3, "ByLoop"), koffi: faster(1) };
const LONG_TEXT = { ...TEXT, raw: atMost(1.15), koffi: shown() };
const OUTPUT = {
  raw: shown(),
  obvious: faster(10),
  koffi: faster(2, "Typed", "Native"),
  builtIn: shown(),
};

/** Where Deno itself sets the pace, only what is added to that is ours. */
const FLOOR = atMost(1.15);

/** The cases, in the table's order. */
export const CALLS: readonly Call[] = [
  { name: "scalar", loop: "scalar", ...NUMBER },
  { name: "method", loop: "method", ...NUMBER, showsRelease: true },
  { name: "line-to", loop: "lineTo", raw: atMost(1.2) },
  {
    name: "buffer",
    loop: "buffer",
    raw: shown(),
    koffi: shown(),
    builtIn: shown(),
  },
  { name: "string-in", loop: "stringIn", ...ASCII, raw: shown() },
  { name: "string-literal-in", loop: "literalIn", ...ASCII },
  { name: "text-accents", argument: "accents", ...SHORT_TEXT },
  { name: "text-cjk", argument: "cjk", ...SHORT_TEXT },
  { name: "text-emoji", argument: "emoji", ...SHORT_TEXT },
  { name: "text-200", argument: "200", ...LONG_TEXT },
  { name: "text-10000", argument: "10000", ...LONG_TEXT },
  {
    name: "string-out",
    loop: "stringOut",
    raw: FLOOR,
    koffi: shown(),
    builtIn: shown(),
  },
  { name: "out-parameters", loop: "outs", ...OUTPUT },
  { name: "into-struct", loop: "into", ...OUTPUT, allocatesNothing: true },
  { name: "new-struct", loop: "newStruct", koffi: faster(3, "Typed") },
  {
    name: "struct-array-100",
    loop: "structArray",
    raw: shown(),
    koffi: faster(5),
    builtIn: shown(),
  },
  { name: "struct-fields-100", loop: "structFields", raw: atMost(4) },
  { name: "by-value-argument", loop: "valueIn", koffi: faster(1) },
  {
    name: "by-value-result-16",
    loop: "smallValueOut",
    raw: { ...FLOOR, variants: ["Copied"] },
    koffi: shown(),
  },
  { name: "by-value-result-48", loop: "largeValueOut", koffi: faster(1) },
  {
    name: "callback-once",
    loop: "callbackOnce",
    koffi: faster(1, "Registered"),
    builtIn: shown(),
  },
  {
    name: "callback-100",
    loop: "callbackOften",
    raw: FLOOR,
    koffi: shown("Registered"),
    builtIn: shown(),
  },
  {
    name: "create-release",
    loop: "create",
    raw: atMost(2.5),
    koffi: shown(),
    builtIn: shown(),
  },
];
