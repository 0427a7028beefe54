/** Which runtime generated code imports. */

import assert from "node:assert/strict";
import { dirname, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { entryAt, namesUnder } from "../../../generator/output/files.ts";
import { generate } from "../../../generator/output/generate.ts";
import { MARKER } from "../../../generator/output/marker.ts";
import { runtimeFor } from "../../../generator/output/runtime.ts";
import { LIBC } from "../../support/bind.ts";
import { scratchFolder } from "./scratch.ts";

const LIB = fileURLToPath(new URL("../../../lib/", import.meta.url));
const COPY = ["mod.ts", "runtime.d.ts", "runtime.js"];

Deno.test("by default the bundle is copied, each file with the marker", async () => {
  const { specifier, files } = await runtimeFor("out");
  assert.equal(specifier, "./runtime/mod.ts");
  assert.deepEqual(
    [...files.keys()].sort(),
    COPY.map((name) => `runtime/${name}`),
  );
  for (const text of files.values()) assert.ok(text.startsWith(`${MARKER}\n`));
  assert.equal(
    files.get("runtime/runtime.js"),
    Deno.readTextFileSync(`${LIB}runtime.js`),
  );
});

Deno.test("a path to a runtime leads to it from the output folder", async () => {
  using folder = scratchFolder({ "a #1%/mod.ts": "" });
  const file = folder.at("a #1%/mod.ts");
  const paths = [file, relative(".", file), relative(".", dirname(file))];
  for (const out of [folder.path, folder.at("x/y")]) {
    for (const given of paths) {
      const { specifier, files } = await runtimeFor(out, given);
      const imported = new URL(specifier, pathToFileURL(`${out}/mod.ts`));
      assert.match(specifier, /^(\.\.?\/|file:)/);
      assert.equal(imported.href, pathToFileURL(file).href);
      assert.equal(files.size, 0);
    }
  }
});

Deno.test("any other specifier is imported as written", async () => {
  for (const given of ["fficall", "@a/b", "jsr:@a/b@1", "mapped/mod.ts"]) {
    assert.equal((await runtimeFor("out", given)).specifier, given);
  }
});

Deno.test("a runtime that is missing, or would be deleted, is refused", async () => {
  using folder = scratchFolder({ "runtime/mod.ts": `${MARKER}\n` });
  const use = (name: string) => () => runtimeFor(folder.path, folder.at(name));
  await assert.rejects(use("none.ts"), /does not exist/);
  await assert.rejects(use("runtime/mod.ts"), /would delete/);
});

Deno.test("generating over a copy of separate sources leaves only the bundle", async () => {
  using folder = scratchFolder({
    "c.ffi": `${LIBC}size_t strlen(String text);`,
    "out/runtime/mod.ts": `${MARKER}\n`,
    "out/runtime/call/stack.ts": `${MARKER}\n`,
  });
  const job = { spec: folder.at("c.ffi"), out: folder.at("out") };
  await generate(job);
  assert.deepEqual(namesUnder(folder.at("out/runtime")), COPY);

  await generate({ ...job, runtime: "fficall" });
  assert.equal(entryAt(folder.at("out/runtime")), undefined);
});
