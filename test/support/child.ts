/** Tests that may crash, each in a process of its own in which freed memory is overwritten. */

import assert from "node:assert/strict";
import { deno } from "./programs.ts";

const CHOSEN = "FFICALL_CHILD_TEST";
const PASSED = "The child reached the end of its test.";

/** A `Deno.test` for the file with this `import.meta`, which each child runs again. */
export function childTests({ url }: ImportMeta) {
  const chosen = Deno.env.get(CHOSEN);
  return (name: string, body: () => unknown): void => {
    if (chosen === undefined) Deno.test(name, () => runChild(url, name));
    if (chosen !== name) return;
    setTimeout(async () => {
      await body();
      console.log(PASSED);
    });
  };
}

function runChild(url: string, name: string): void {
  const { code, stdout, stderr } = deno(
    ["run", "-A", "--no-lock", "--v8-flags=--expose-gc", url],
    { env: { [CHOSEN]: name, MALLOC_PERTURB_: "165" } },
  );
  assert.equal(code, 0, `the child ended with status ${code}\n${stderr}`);
  assert.ok(stdout.includes(PASSED), "the child ended before its test did");
}
