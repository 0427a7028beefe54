/** Binds the hand-written specs of this folder to the system's libraries. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { deno } from "../support/programs.ts";

/**
 * The binding of `NAME.ffi`. The first process generates it, and adds a test that proves
 * the spec against its headers; the children of `childTests` only import it.
 */
export async function bindReal(name: string) {
  const variable = `FFICALL_REAL_${name}`;
  const out = Deno.env.get(variable) ?? temporaryFolder();
  const module = join(out, "mod.ts");
  if (!Deno.env.has(variable)) {
    const { generate, verify } = await import("../../generator/mod.ts");
    const spec = join(import.meta.dirname!, `${name}.ffi`);
    await generate({ spec, out, runtime: join(ROOT, "lib/mod.ts") });
    Deno.env.set(variable, out);

    Deno.test(`${name}.ffi agrees with its headers, and its binding type-checks`, async () => {
      const { mismatches, unchecked } = await verify({ spec });
      assert.deepEqual([...mismatches, ...unchecked].map((d) => d.message), []);
      const { code, stderr } = deno(["check", module]);
      assert.equal(code, 0, stderr);
    });
  }
  return await import(pathToFileURL(module).href);
}
