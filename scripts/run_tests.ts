/**
 * Runs the tests, and ends with the line `N passed, N failed`. Arguments go to `deno test`.
 * Named `test.ts`, it would be taken for a test, and start itself without end.
 */

import { stripVTControlCharacters } from "node:util";
import { bundle } from "./bundle/bundle.ts";
import { installPackages } from "./packages.ts";

/** Deno's own last line: `ok | 3 passed (2 steps) | 0 failed | 1 ignored (5ms)`. */
const SUMMARY =
  /^(?:ok|FAILED) \| (\d+) passed.*?\| (\d+) failed(?:.*?\| (\d+) ignored)?/gm;

/** Enough of the output to hold that line. */
const TAIL_LENGTH = 4096;

installPackages("test");
await bundle();

const child = new Deno.Command(Deno.execPath(), {
  args: ["test", "-A", "--no-check", "--v8-flags=--expose-gc", ...Deno.args],
  env: Deno.stdout.isTerminal() ? {} : { NO_COLOR: "1" },
  stdout: "piped",
}).spawn();

const [shown, kept] = child.stdout.tee();
const copying = shown.pipeTo(Deno.stdout.writable, { preventClose: true });
let tail = "";
for await (const text of kept.pipeThrough(new TextDecoderStream())) {
  tail = (tail + text).slice(-TAIL_LENGTH);
}
await copying;
const { code } = await child.status;

const summary = [...stripVTControlCharacters(tail).matchAll(SUMMARY)].at(-1);
if (summary) {
  const [, passed, failed, skipped] = summary;
  if (skipped) console.log(`${skipped} skipped`);
  console.log(`${passed} passed, ${failed} failed`);
} else {
  console.error(`deno test ended with status ${code} and gave no counts`);
}
Deno.exitCode = code;
