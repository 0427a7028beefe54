/** Runs the sweep in a process of its own, which a crash would end. */

import assert from "node:assert/strict";
import { here, temporaryFolder } from "./support.ts";

Deno.test("no method crashes on a spoilt object or an awkward argument", async () => {
  using folder = temporaryFolder();
  const config = here("../../../deno.json");
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-all", "--config", config, here("sweep.ts")],
    cwd: folder.path,
  }).output();

  const calls = new TextDecoder().decode(stdout).trimEnd().split("\n");
  const complaint = new TextDecoder().decode(stderr).slice(-2000);
  assert.ok(success, `it ended in call ${calls.at(-1)}\n${complaint}`);
  assert.ok(calls.length > 5000, `it made only ${calls.length} calls`);
});
