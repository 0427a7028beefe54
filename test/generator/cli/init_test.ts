/** `fficall init`. */

import assert from "node:assert/strict";
import { generate } from "../../../generator/output/generate.ts";
import { contentsOf, scratchFolder } from "../output/scratch.ts";
import { fficall } from "./fficall.ts";

Deno.test("the starter spec generates as it is", async () => {
  using folder = scratchFolder();
  for (const name of ["zstd", "libgtk-4"]) {
    const { code } = fficall(folder.path, `init ${name}`, ["--allow-write"]);
    assert.equal(code, 0);
    const spec = folder.at(`${name}.ffi`);
    const { written } = await generate({ spec, out: folder.at(name) });
    assert.ok(written.includes("mod.ts"));
  }
  assert.match(contentsOf(folder.path)["libgtk-4.ffi"], /'libgtk-4\.so'/);
});

Deno.test("init never overwrites", () => {
  using folder = scratchFolder({ "z.ffi": "mine" });
  const { code, stderr } = fficall(folder.path, "init z");
  assert.equal(code, 1);
  assert.match(stderr, /`z.ffi` already exists/);
  assert.deepEqual(contentsOf(folder.path), { "z.ffi": "mine" });
});

Deno.test("init refuses what is no library's name", () => {
  using folder = scratchFolder();
  for (const line of ["init", "init a/b", "init it's"]) {
    assert.equal(fficall(folder.path, line).code, 2);
  }
  assert.deepEqual(contentsOf(folder.path), {});
});
