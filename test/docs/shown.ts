/** Compares what an example of the docs shows in its comments with what it does. */

import assert from "node:assert/strict";
import { deno } from "../support/programs.ts";

/** A `console.log` statement, and the comment at its end or on the lines below. */
const LOG = /console\.log\([^]*?\);(?: \/\/ (.*)|((?:\n *\/\/ .*)+))?/g;

const RECORDER = new URL("record_logs.ts", import.meta.url).href;

/** A page may break and space a value as it likes. */
const squeezed = (text: string) => text.replace(/\s+/g, "");

/** Runs a program. The comment on a `console.log` must be all that this statement prints. */
export function assertOutputs(file: string, code: string, cwd: string): void {
  const run = deno(["run", "-A", "--preload", RECORDER, file], { cwd });
  assert.equal(run.code, 0, `${code}\n${run.stderr}`);
  const logs = run.stdout.split("\n").filter((line) => line.startsWith("log "))
    .map((line) => JSON.parse(line.slice("log ".length)));
  for (const { 1: beside, 2: below, index } of code.matchAll(LOG)) {
    const shown = beside ?? below?.replace(/\n *\/\//g, "");
    if (shown === undefined) continue;
    const number = code.slice(0, index).split("\n").length;
    const printed = logs.filter(({ line }) => line === number)
      .map(({ text }) => text).join("\n");
    assert.ok(
      squeezed(printed) === squeezed(shown),
      `${code.split("\n")[number - 1]}\nshows: ${shown}\nprints: ${printed}`,
    );
  }
}

/**
 * Each `// →` comment of a spec, which may go on in `//  ` lines, must be a whole
 * signature that `deno doc` lists for its binding.
 */
export function assertSignatures(
  spec: string,
  module: string,
  cwd: string,
): void {
  const shown = [...spec.matchAll(/\/\/ → (.*(?:\n *\/\/  .*)*)/g)]
    .map(([, text]) => text.replace(/\n *\/\//g, ""));
  if (shown.length === 0) return;
  const listed = deno(["doc", module], { cwd }).stdout.split("\n")
    .map((line) => line.trim().replace(/^function |(ffi|\$)\./g, ""));
  for (const signature of shown) {
    const name = signature.match(/^[^(:=]*./)![0];
    const near = listed.filter((line) => line.includes(name));
    assert.ok(
      near.some((line) => squeezed(line) === squeezed(signature)),
      `shows: ${signature}\ngives: ${near.join("\n")}`,
    );
  }
}
