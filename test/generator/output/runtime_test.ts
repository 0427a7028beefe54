/** Which runtime generated code imports. */

import assert from "node:assert/strict";
import { dirname, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { namesUnder } from "../../../generator/output/files.ts";
import { libSources } from "../../../generator/output/lib_sources.ts";
import { MARKER } from "../../../generator/output/marker.ts";
import { runtimeFor } from "../../../generator/output/runtime.ts";
import { outputOf } from "../../support/programs.ts";
import { scratchFolder } from "./scratch.ts";

const LIB = fileURLToPath(new URL("../../../lib/", import.meta.url));

Deno.test("by default all of lib/ is copied, each file with the marker", async () => {
  const { specifier, files } = await runtimeFor("out");
  assert.equal(specifier, "./runtime/mod.ts");
  const sources = namesUnder(LIB)
    .filter((name) => name.endsWith(".ts"));
  assert.deepEqual([...files.keys()], sources.map((name) => `runtime/${name}`));
  assert.equal(
    files.get("runtime/mod.ts"),
    `${MARKER}\n${Deno.readTextFileSync(`${LIB}mod.ts`)}`,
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

Deno.test("a packed runtime gives back its TypeScript", async () => {
  const sources = {
    "mod.ts": '/** Café. */\nexport type { N } from "./types.ts";\n',
    "types.ts": "export type N = number;\n",
  };
  const manifest = { name: "@a/b", version: "1.0.0", exports: "./lib/mod.ts" };
  using folder = scratchFolder({
    "deno.json": JSON.stringify(manifest),
    "lib/mod.ts": sources["mod.ts"],
    "lib/types.ts": sources["types.ts"],
  });
  outputOf(
    Deno.execPath(),
    ["pack", "--quiet", "--allow-dirty", "-o", "b.tgz"],
    folder.path,
  );
  outputOf("tar", ["xzf", "b.tgz"], folder.path);
  const found = await libSources(pathToFileURL(folder.at("package/lib")));
  assert.deepEqual(Object.fromEntries(found), sources);
});
