/** Runs the sweep in a process of its own, which a crash would end. */

import assert from "node:assert/strict";
import { temporaryFolder } from "../../support/folders.ts";
import { deno } from "../../support/programs.ts";
import { here } from "./support.ts";

Deno.test("no method crashes on a spoilt object or an awkward argument", () => {
  const config = here("../../../deno.json");
  const { code, stdout, stderr } = deno(
    ["run", "--allow-all", "--config", config, here("sweep.ts")],
    { cwd: temporaryFolder() },
  );

  const calls = stdout.trimEnd().split("\n");
  const complaint = stderr.slice(-2000);
  assert.equal(code, 0, `it ended in call ${calls.at(-1)}\n${complaint}`);
  assert.ok(calls.length > 5000, `it made only ${calls.length} calls`);
});
