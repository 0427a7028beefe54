/**
 * The child process: walks one binding from a seed, and prints the tally. It writes
 * each step to `journal` before taking it, with an empty line before each episode.
 */

import * as stage from "./stage.ts";
import { plainSubject, SUBJECTS } from "./subjects.ts";
import { Walk } from "./walk.ts";

const [name, seed, calls, module] = Deno.args;
const subject = SUBJECTS[name] ?? plainSubject("", module);
const lib = await import(subject.module);
Object.assign(globalThis, stage, { lib });

const journal = Deno.createSync("journal");
const encoder = new TextEncoder();
const write = (text: string) => journal.writeSync(encoder.encode(`${text}\n`));

const walk = new Walk(
  Number(seed),
  subject,
  lib,
  JSON.parse(Deno.readTextFileSync("catalog.json")),
  (line) => write(JSON.stringify(line)),
);
while (walk.calls < Number(calls)) {
  write("");
  await walk.episode();
}
console.log(JSON.stringify(walk.tally));
