/** The runtime's folders are layers, and its files import each other in no circle. */

import assert from "node:assert/strict";
import { join, posix } from "node:path";
import ts from "typescript";
import { namesUnder } from "../../generator/output/files.ts";
import { ROOT } from "../support/folders.ts";

/** From the bottom up. The files at the top of `lib/` gather all of them. */
const LAYERS = [
  "base",
  "system",
  "lifetime",
  "abi",
  "callback",
  "memory",
  "values",
  "call",
  "library",
  ".",
];

const LIB = join(ROOT, "lib");

/** What a file imports or exports again, by its name in `lib/`. */
function linksOf(name: string) {
  const text = Deno.readTextFileSync(join(LIB, name));
  const { statements } = ts.createSourceFile(
    name,
    text,
    ts.ScriptTarget.ESNext,
  );
  return statements.filter((each) => each.moduleSpecifier).map((each) => ({
    specifier: each.moduleSpecifier.text,
    target: posix.join(name, "..", each.moduleSpecifier.text),
    isTypeOnly: (each.importClause ?? each).isTypeOnly,
  }));
}

const links = new Map(
  namesUnder(LIB).filter((name) => /(?<!\.d)\.ts$/.test(name))
    .map((name) => [name, linksOf(name)]),
);

const layerOf = (name: string) => LAYERS.indexOf(posix.dirname(name));

Deno.test("each folder of the runtime is a layer", () => {
  const folders = new Set(links.keys().map(posix.dirname));
  assert.deepEqual(folders, new Set(LAYERS));
});

Deno.test("a file imports only from its own layer and those below, types included", () => {
  const wrong = [...links].flatMap(([name, all]) =>
    all.filter(({ specifier, target }) =>
      !specifier.startsWith(".") || layerOf(target) < 0 ||
      layerOf(target) > layerOf(name)
    ).map(({ specifier }) => `${name} imports ${specifier}`)
  );
  assert.deepEqual(wrong, []);
});

Deno.test("no file's code leads back to that file", () => {
  const cleared = new Set();
  const visit = (name: string, path: string[]): void => {
    assert.ok(!path.includes(name), [...path, name].join(" → "));
    if (cleared.has(name)) return;
    for (const { target, isTypeOnly } of links.get(name) ?? []) {
      if (!isTypeOnly) visit(target, [...path, name]);
    }
    cleared.add(name);
  };
  for (const name of links.keys()) visit(name, []);
  assert.ok(cleared.has("base/errors.ts"));
});
