/** Which runtime generated code imports. */

import assert from "node:assert/strict";
import { dirname, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { namesUnder } from "../../../generator/output/files.ts";
import { MARKER } from "../../../generator/output/marker.ts";
import { ownRuntime, runtimeFor } from "../../../generator/output/runtime.ts";
import { scratchFolder } from "./scratch.ts";

Deno.test("by default all of lib/ is copied, each file with the marker", () => {
  const { specifier, files } = runtimeFor("out");
  assert.equal(specifier, "./runtime/mod.ts");
  const sources = namesUnder(dirname(ownRuntime()))
    .filter((name) => name.endsWith(".ts"));
  assert.deepEqual([...files.keys()], sources.map((name) => `runtime/${name}`));
  assert.equal(
    files.get("runtime/mod.ts"),
    `${MARKER}\n${Deno.readTextFileSync(ownRuntime())}`,
  );
});

Deno.test("a path to a runtime leads to it from the output folder", () => {
  using folder = scratchFolder({ "a #1%/mod.ts": "" });
  const file = folder.at("a #1%/mod.ts");
  const paths = [file, relative(".", file), relative(".", dirname(file))];
  for (const out of [folder.path, folder.at("x/y")]) {
    for (const given of paths) {
      const { specifier, files } = runtimeFor(out, given);
      const imported = new URL(specifier, pathToFileURL(`${out}/mod.ts`));
      assert.match(specifier, /^(\.\.?\/|file:)/);
      assert.equal(imported.href, pathToFileURL(file).href);
      assert.equal(files.size, 0);
    }
  }
});

Deno.test("any other specifier is imported as written", () => {
  for (const given of ["fficall", "@a/b", "jsr:@a/b@1", "mapped/mod.ts"]) {
    assert.equal(runtimeFor("out", given).specifier, given);
  }
});

Deno.test("a runtime that is missing, or would be deleted, is refused", () => {
  using folder = scratchFolder({ "runtime/mod.ts": `${MARKER}\n` });
  const use = (name: string) => () => runtimeFor(folder.path, folder.at(name));
  assert.throws(use("none.ts"), /does not exist/);
  assert.throws(use("runtime/mod.ts"), /would delete/);
});
