/** What a run does to its output folder. */

import assert from "node:assert/strict";
import { namesUnder } from "../../../generator/output/files.ts";
import { MARKER } from "../../../generator/output/marker.ts";
import { publish } from "../../../generator/output/publish.ts";
import { contentsOf, scratchFolder } from "./scratch.ts";

const made = (text: string) => `${MARKER}\n${text}\n`;
const filesOf = (texts: Record<string, string>) =>
  new Map(Object.entries(texts).map(([name, text]) => [name, made(text)]));

Deno.test("a new folder gets plain files and nothing else", () => {
  using folder = scratchFolder();
  const out = folder.at("a/b");
  const report = publish(out, filesOf({ "mod.ts": "1", "runtime/x.ts": "2" }));
  assert.deepEqual(report.written, ["mod.ts", "runtime/x.ts"]);
  assert.deepEqual(namesUnder(out), report.written);
  assert.ok(Deno.lstatSync(`${out}/runtime/x.ts`).isFile);
  assert.equal(contentsOf(out)["runtime/x.ts"], made("2"));
});

Deno.test("a file that is already right is not rewritten", () => {
  using folder = scratchFolder({
    "mod.ts": made("1").replaceAll("\n", "\r\n"),
    "a.ts": made("old"),
  });
  Deno.utimeSync(folder.at("mod.ts"), 1000, 1000);
  const report = publish(folder.path, filesOf({ "mod.ts": "1", "a.ts": "2" }));
  assert.deepEqual(report.written, ["a.ts"]);
  assert.equal(Deno.statSync(folder.at("mod.ts")).mtime?.getTime(), 1e6);
});

Deno.test("only this output's leftover files are deleted", () => {
  const kept = {
    "mine.ts": `// mine\n${MARKER}\n`,
    "empty.ts": "",
    "mod.ts.bak": made("backup"),
    "other/mod.ts": made("another spec's"),
    "runtime/notes.ts": "mine",
  };
  using folder = scratchFolder({
    ...kept,
    "gone.ts": made(""),
    "runtime/deep/gone.ts": made(""),
  });
  const { removed } = publish(folder.path, filesOf({ "mod.ts": "1" }));
  assert.deepEqual(removed, ["gone.ts", "runtime/deep/gone.ts"]);
  assert.deepEqual(contentsOf(folder.path), { ...kept, "mod.ts": made("1") });
  assert.throws(() => Deno.statSync(folder.at("runtime/deep")));
});

Deno.test("a user's file in the way stops the run before any write", () => {
  const files = filesOf({ "a.ts": "2", "mod.ts": "2", "runtime/x.ts": "2" });
  for (const mine of ["mod.ts", "mod.ts/inner", "runtime", "runtime/x.ts"]) {
    const before = { "a.ts": made("1"), [mine]: "mine" };
    using folder = scratchFolder(before);
    assert.throws(() => publish(folder.path, files), {
      name: "OutputError",
      message: /will not replace/,
    });
    assert.deepEqual(contentsOf(folder.path), before);
  }
});

Deno.test("a user's link is neither replaced nor written through", () => {
  using folder = scratchFolder({ "elsewhere/mod.ts": made("1"), "out/x": "" });
  Deno.symlinkSync("../elsewhere/mod.ts", folder.at("out/mod.ts"));
  assert.throws(
    () => publish(folder.at("out"), filesOf({ "mod.ts": "2" })),
    /will not replace/,
  );
});

Deno.test("an output path that is or passes through a file is refused", () => {
  using folder = scratchFolder({ file: "mine" });
  for (const out of ["file", "file/inner"]) {
    assert.throws(() => publish(folder.at(out), filesOf({ "mod.ts": "" })), {
      name: "OutputError",
    });
  }
});

Deno.test("check lists what is stale and writes nothing", () => {
  const before = { "mod.ts": made("1"), "a.ts": made("1"), "b.ts": made("1") };
  using folder = scratchFolder(before);
  const files = filesOf({ "mod.ts": "1", "a.ts": "2", "c.ts": "2" });
  const check = (out: string) => publish(out, files, { check: true }).stale;
  assert.deepEqual(check(folder.path), ["a.ts", "b.ts", "c.ts"]);
  assert.deepEqual(check(folder.at("none")), ["a.ts", "c.ts", "mod.ts"]);
  assert.deepEqual(contentsOf(folder.path), before);
  assert.throws(() => Deno.statSync(folder.at("none")));
});
