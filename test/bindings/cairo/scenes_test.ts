/** Compares what the binding draws with what the same calls draw from C. */

import assert from "node:assert/strict";
import { Format, ImageSurface } from "../../../bindings/cairo/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { outputOf } from "../../support/programs.ts";
import { drawOn, scenes, SIZE } from "./scenes.ts";
import { cairoFlags, here } from "./support.ts";

Deno.test("every scene has the pixels that C draws", async (t) => {
  const folder = temporaryFolder();
  const flags = cairoFlags("--cflags", "--libs");
  outputOf("cc", [here("scenes.c"), "-o", "scenes", ...flags], folder);
  outputOf(`${folder}/scenes`, [], folder);

  const drawn = [...Deno.readDirSync(folder)]
    .filter(({ name }) => name.endsWith(".raw"))
    .map(({ name }) => name.replace(".raw", ""));
  assert.deepEqual(drawn.sort(), Object.keys(scenes).sort());

  for (const [name, scene] of Object.entries(scenes)) {
    await t.step(name, () => {
      const expected = Deno.readFileSync(`${folder}/${name}.raw`);
      assert.ok(expected.filter(Boolean).length > 200, "the scene is blank");

      using surface = ImageSurface.new(Format.ARGB32, SIZE, SIZE);
      drawOn(surface, scene);
      const actual = surface.getData();
      assert.equal(actual.length, expected.length);
      const wrong = actual.filter((byte, i) => byte !== expected[i]).length;
      assert.equal(wrong, 0, `${wrong} bytes differ`);
    });
  }
});
