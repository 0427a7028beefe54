/** Compares what an example of the docs shows in its comments with what it does. */

import assert from "node:assert/strict";
import ts from "typescript";
import { deno } from "../support/programs.ts";

/** A `console.log` statement, and the comment at its end or on the lines below. */
const LOG = /console\.log\([^]*?\);(?: \/\/ (.*)|((?:\n *\/\/ .*)+))?/g;

const RECORDER = new URL("record_logs.ts", import.meta.url).href;

/** A page may break and space a value as it likes, and show a typed array as its elements. */
const squeezed = (text: string) =>
  text.replace(/\s+/g, "").replace(/^\w+Array\(\d+\)\[(.*)\]$/, "$1");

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

/** The signatures of a module's functions, members and types, as an editor shows them. */
function signaturesIn(module: string): string[] {
  const { outputText } = ts.transpileDeclaration(
    Deno.readTextFileSync(module),
    { compilerOptions: { removeComments: true } },
  );
  const file = ts.createSourceFile(
    "mod.ts",
    outputText,
    ts.ScriptTarget.Latest,
  );
  return file.statements
    .flatMap((each) => ts.isClassDeclaration(each) ? [...each.members] : [each])
    .map((each) =>
      each.getText(file).replace(/^export (declare function )?|\bffi\.|;$/g, "")
    );
}

/** Each `// →` comment of a spec must be a whole signature of its binding. */
export function assertSignatures(spec: string, module: string): void {
  const given = signaturesIn(module);
  for (const [, shown] of spec.matchAll(/\/\/ → (.*)/g)) {
    const near = given.filter((each) =>
      each.startsWith(shown.split(/[(=]/)[0])
    );
    assert.ok(
      near.some((each) => squeezed(each) === squeezed(shown)),
      `shows: ${shown}\ngives: ${near.join("\n")}`,
    );
  }
}
