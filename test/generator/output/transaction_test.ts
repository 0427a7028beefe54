/** Real runs, stopped at each of their changes to the disk in turn. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { namesUnder } from "../../../generator/output/files.ts";
import { MARKER } from "../../../generator/output/marker.ts";
import { publish } from "../../../generator/output/publish.ts";
import { deno } from "../../support/programs.ts";
import { contentsOf, scratchFolder } from "./scratch.ts";

const SCRIPT = fileURLToPath(import.meta.resolve("./interrupted_run.ts"));

const version = (text: string, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, `${MARKER}\n// ${text}\n`]));

const MINE = { "mine.ts": "mine", "runtime/notes.txt": "mine" };
const OLD = version("old", "mod.ts", "gone.ts", "runtime/mod.ts");
const NEW = version("new", "mod.ts", "runtime/mod.ts", "runtime/a/added.ts");

/** What the folder shows after each interruption: "old", "new", "refuses" or "mixed". */
function outcomes(how: "kill" | "fail", links: boolean): string {
  const seen: string[] = [];
  for (let step = 0;; step++) {
    using folder = scratchFolder({ ...MINE, ...OLD });
    const { stdout } = deno([
      ...["run", "--no-config", "--allow-run", "--allow-read"],
      links ? "--allow-write" : `--allow-write=${folder.path}`,
      ...[SCRIPT, folder.path, JSON.stringify(NEW), String(step), how],
    ]);
    const state = stateOf(contentsOf(folder.path));
    if (state !== seen.at(-1)) seen.push(state);

    publish(folder.path, new Map(Object.entries(NEW)));
    assert.deepEqual(contentsOf(folder.path), { ...MINE, ...NEW });
    const names = namesUnder(folder.path);
    assert.deepEqual(names, Object.keys({ ...MINE, ...NEW }).sort());
    assert.ok(names.every((name) => Deno.lstatSync(folder.at(name)).isFile));
    if (stdout.length === 0) return seen.join(" ");
  }
}

function stateOf(contents: Record<string, string>): string {
  if (isDeepStrictEqual(contents, { ...MINE, ...OLD })) return "old";
  if (isDeepStrictEqual(contents, { ...MINE, ...NEW })) return "new";
  return contents["mod.ts"].includes("was interrupted") ? "refuses" : "mixed";
}

Deno.test("a run killed at any step leaves the old output or the new", () => {
  assert.equal(outcomes("kill", true), "old new");
});

Deno.test("a run that fails at any step leaves one whole output", () => {
  assert.match(outcomes("fail", true), /^old( new| old)* new$/);
});

Deno.test("without links, a killed run's mix refuses to load", () => {
  assert.equal(outcomes("kill", false), "old refuses new");
});

Deno.test("without links, a run that fails is rolled back", () => {
  assert.equal(outcomes("fail", false), "old new");
});
