/**
 * Imports real libraries afresh, and runs a job on each unedited draft. It is slow and
 * needs many packages, so only `deno task test:libraries` runs it.
 */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { declarationIn } from "../generator/import/support.ts";
import { compileC } from "../support/compilers.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { deno, fficall } from "../support/programs.ts";
import { LIBRARIES } from "./libraries.ts";
import { TRUTHS } from "./truths.ts";

// Specs that are written by hand, for libraries that only this task installs.
import "../real/sdl.ts";
import "../real/vulkan.ts";

/** A job that leaked in every run would leave at least this many blocks. */
const RUNS = 6;
/** Deno itself has the C library allocate a block now and then. */
const MOST_PER_RUN = 0.5;

const here = (name: string): string => join(import.meta.dirname!, name);
const urlOf = (path: string): string => pathToFileURL(join(ROOT, path)).href;
const RUNTIME = urlOf("lib/mod.ts");

const cwd = temporaryFolder({
  "deno.json": JSON.stringify({
    imports: { "fficall/cairo": urlOf("bindings/cairo/mod.ts") },
  }),
});
const census = compileC(
  `#include "${here("census.c")}"`,
  join(cwd, "census.so"),
  ["-D_GNU_SOURCE"],
);

function command(line: string[]): string {
  const flags = ["-A", "--config", join(ROOT, "deno.json")];
  const { code, stdout, stderr } = fficall(line, { cwd }, flags);
  assert.equal(code, 0, stderr.slice(-4000));
  return stdout;
}

/** How many heap blocks a module's job leaves behind. It fails if the job does, or crashes. */
function blocksLeftBy(job: string, env: Record<string, string> = {}): number {
  const { code, stdout, stderr } = deno([
    ...["run", "-A", "--config", "deno.json", "--v8-flags=--expose-gc"],
    ...[here("repeat.ts"), job, `${RUNS}`],
  ], { cwd, env: { ...env, LD_PRELOAD: census, MALLOC_PERTURB_: "165" } });
  assert.equal(code, 0, `the job ended with status ${code}\n${stderr}`);
  assert.match(stdout, /^-?\d+\n$/);
  return Number(stdout);
}

Deno.test("one leaked block in each run is seen", () => {
  Deno.writeTextFileSync(
    join(cwd, "leak.ts"),
    `const { symbols } = Deno.dlopen("libc.so.6", {
      strdup: { parameters: ["buffer"], result: "pointer" },
    });
    export default () => symbols.strdup(new Uint8Array(1));`,
  );
  assert.ok(blocksLeftBy("leak.ts") >= RUNS * MOST_PER_RUN);
});

for (const [name, library] of Object.entries(LIBRARIES)) {
  Deno.test(name, async (test) => {
    const spec = `${name}.ffi`;
    const summary = command([
      "import",
      ...library.command.split(" "),
      "--out",
      spec,
    ]);
    const text = Deno.readTextFileSync(join(cwd, spec));
    const { mostReviews, ownLeaks = 0, env } = library;
    for (const [callee, truth, pattern] of TRUTHS[name] ?? []) {
      await test.step(`${callee}: ${truth}`, () => {
        assert.match(declarationIn({ text }, callee), pattern);
      });
    }
    if (mostReviews) {
      await test.step(`at most ${mostReviews} notes ask for review`, () => {
        const { length } = text.match(/^ *\/\/ REVIEW:/gm)!;
        assert.match(summary, new RegExp(`REVIEW.*: ${length}\\.`));
        assert.ok(length <= mostReviews, summary);
      });
    }
    await test.step("the draft verifies", () => void command(["verify", spec]));
    await test.step("its job type-checks, works, and leaks nothing", () => {
      const job = `${name}.ts`;
      command(["generate", spec, "--out", name, "--runtime", RUNTIME]);
      Deno.copyFileSync(here(`jobs/${job}`), join(cwd, job));
      const { code, stderr } = deno(["check", job], { cwd });
      assert.equal(code, 0, stderr.slice(0, 4000));
      const left = blocksLeftBy(job, env);
      assert.ok(
        left < RUNS * (ownLeaks + MOST_PER_RUN),
        `${RUNS} runs left ${left} blocks`,
      );
    });
  });
}
