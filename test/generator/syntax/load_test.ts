/** Following includes. */

import assert from "node:assert/strict";
import { loadSpec } from "../../../generator/syntax/load.ts";
import { scratchFolder } from "../output/scratch.ts";
import { item } from "./sketch.ts";

function load(files: Record<string, string>, entry = "main.ffi") {
  return loadSpec(entry, (path) => {
    if (path in files) return { path, text: files[path] };
    throw new Deno.errors.NotFound(path);
  });
}

Deno.test("includes are spliced in place, each file once", () => {
  const { entry, declarations, sources, diagnostics } = load({
    "main.ffi": "int a; include 'sub\\b.ffi'; int d; include './c.ffi';",
    "sub/b.ffi": "int b; include '../c.ffi';",
    "c.ffi": "int c;",
  });
  assert.deepEqual(diagnostics, []);
  assert.equal(declarations.map((each) => item(each)[0]).join(""), "abcd");
  assert.deepEqual(sources.map(({ path }) => path), [
    entry.path,
    "sub/b.ffi",
    "c.ffi",
  ]);
});

Deno.test("a missing entry is a diagnostic", () => {
  const { entry, diagnostics: [{ span, message }] } = load({});
  assert.equal(span.source, entry);
  assert.equal(message, "cannot read `main.ffi`: there is no such file");
});

Deno.test("a missing include points at its line and suggests a file", () => {
  using folder = scratchFolder({
    "main.ffi": "int a;\ninclude 'surfce.ffi';",
    "surface.ffi": "",
  });
  const [{ span, hint }] = loadSpec(folder.at("main.ffi")).diagnostics;
  assert.equal(span.start, 7);
  assert.equal(hint, "did you mean `surface.ffi`?");
});

Deno.test("an include cycle is spelled out", () => {
  const { diagnostics } = load({
    "main.ffi": "include 'a.ffi';",
    "a.ffi": "include 'b.ffi';",
    "b.ffi": "include 'a.ffi';",
  });
  assert.deepEqual(diagnostics.map(({ message }) => message), [
    "include cycle: a.ffi → b.ffi → a.ffi",
  ]);
});

Deno.test("a file reached through a link is the same file", () => {
  using folder = scratchFolder({
    "main.ffi": "include 'a.ffi'; include 'link.ffi';",
    "a.ffi": "int a;",
  });
  Deno.symlinkSync("a.ffi", folder.at("link.ffi"));
  assert.equal(loadSpec(folder.at("main.ffi")).declarations.length, 1);
});

Deno.test("includes stop at 200 deep", () => {
  const { diagnostics } = loadSpec(
    "0",
    (path) => ({ path, text: `include '${Number(path) + 1}';` }),
  );
  assert.match(diagnostics[0].message, /nest more than 200 deep/);
});

Deno.test("the cap on problems holds across files", () => {
  const { diagnostics } = load({
    "main.ffi": `include 'a.ffi'; ${"int;".repeat(80)}`,
    "a.ffi": "int;".repeat(80),
  });
  assert.equal(diagnostics.length, 101);
});
