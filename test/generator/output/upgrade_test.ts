/** Generating over what the first release wrote, which was a file for each type and a runtime of many. */

import assert from "node:assert/strict";
import { generate } from "../../../generator/mod.ts";
import { RELEASE } from "../../bench/release.ts";
import { ROOT } from "../../support/folders.ts";
import { deno, run } from "../../support/programs.ts";
import { contentsOf, scratchFolder } from "./scratch.ts";

const ignore =
  run("git", ["cat-file", "-e", RELEASE], { cwd: ROOT }).code !== 0;
const why = ignore ? ` (skipped, as this clone lacks ${RELEASE})` : "";

Deno.test(
  `a released folder loses what is no longer needed, and nothing of the user's${why}`,
  {
    ignore,
  },
  async () => {
    using folder = scratchFolder();
    const archive = folder.at("release.tar");
    run("git", ["archive", "-o", archive, RELEASE], { cwd: ROOT });
    run("tar", ["-xf", archive], { cwd: folder.path });
    const spec = folder.at("test/generator/golden/shapes.ffi");
    const { code, stderr } = deno(
      ["run", "-A", "generator/main.ts", "generate", spec, "--out", "old"],
      { cwd: folder.path },
    );
    assert.equal(code, 0, stderr);
    const released = contentsOf(folder.at("old"));
    assert.ok("shape.ts" in released && "runtime/memory/struct.ts" in released);

    const mine = {
      "helpers.ts": "// Mine.",
      "point.ts": released["point.ts"].replace(/.*/, "// Taken over."),
      "shape.ts.bak": released["shape.ts"],
      "other/mod.ts": released["mod.ts"],
      "runtime/memory/notes.ts": "// Mine.",
    };
    for (const [name, text] of Object.entries(mine)) {
      folder.write(`old/${name}`, text);
    }
    for (const out of ["old", "new"]) {
      await generate({
        spec,
        out: folder.at(out),
      });
    }
    assert.deepEqual(contentsOf(folder.at("old")), {
      ...contentsOf(folder.at("new")),
      ...mine,
    });
    const folders = [...Deno.readDirSync(folder.at("old/runtime"))]
      .filter(({ isDirectory }) => isDirectory).map(({ name }) => name);
    assert.deepEqual(folders, ["memory"]);
  },
);
