/** Runs on the oldest supported Deno: what that promises, and what older ones do. */

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { OLDEST_DENO } from "../../lib/system/deno.ts";
import { build, LIBC } from "../support/bind.ts";
import { ROOT, temporaryFolder, writeFiles } from "../support/folders.ts";
import { deno, run } from "../support/programs.ts";

/** The shipped bindings, away from a lock file that old Denos may not read. */
const cwd = temporaryFolder();
for (const name of ["bindings", "lib"]) {
  cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
}

Deno.test("the docs name this Deno as the oldest", () => {
  assert.equal(Deno.version.deno, OLDEST_DENO);
  const page = Deno.readTextFileSync(join(ROOT, "docs/platforms.md"));
  assert.ok(page.includes(`Deno ${OLDEST_DENO} or later`));
});

Deno.test("the shipped bindings type-check on the first Deno 2.7", () => {
  const { code, stderr } = deno(
    ["check", "bindings/cairo/mod.ts", "bindings/lz4/mod.ts"],
    { cwd },
  );
  assert.equal(code, 0, stderr);
});

const START = `
  import { compressAsync } from "./bindings/lz4/mod.ts";
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  function start() {
    const input = new Uint8Array(64 << 20);
    for (let at = 0; at < input.length; at += 3) input[at] = at * at % 11;
    return { input, done: compressAsync(input, { level: 3 }).catch(() => {}) };
  }`;

// Both crash on the version before it.
const HAZARDS = {
  "its input is transferred": `${START}
    const { input, done } = start();
    await pause(1);
    input.buffer.transfer(0);
    await done;`,
  "its worker is terminated": `${START}
    if ("WorkerGlobalScope" in globalThis) postMessage(start() && 0);
    else {
      const worker = new Worker(import.meta.url, { type: "module" });
      await new Promise((resolve) => worker.onmessage = resolve);
      worker.terminate();
      await pause(1500);
    }`,
};

for (const [hazard, program] of Object.entries(HAZARDS)) {
  Deno.test(`an async call survives if ${hazard}`, () => {
    writeFiles(cwd, { "main.js": program });
    const { code, stderr } = deno(["run", "-A", "main.js"], { cwd });
    assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  });
}

Deno.test("Deno 1 is told which version it needs", async () => {
  const out = await build(
    `${LIBC} size_t strlen(String text);`,
    undefined,
    join(cwd, "lib/mod.ts"),
  );
  writeFiles(out, {
    "main.js": 'import { strlen } from "./mod.ts"; strlen("a");',
  });
  for (const flags of [[], ["--unstable-ffi"]]) {
    const { code, stderr } = run(
      Deno.env.get("FFICALL_TEST_DENO_1"),
      ["run", "--allow-ffi", ...flags, "main.js"],
      { cwd: out },
    );
    assert.equal(code, 1);
    assert.ok(
      stderr.includes(`need Deno ${OLDEST_DENO} or later, and this is Deno 1.`),
      stderr,
    );
  }
});
