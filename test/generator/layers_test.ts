/** The generator's folders are stages, which know each other only as is listed here. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../support/folders.ts";
import { importsUnder } from "../support/imports.ts";

/** What each folder may import, besides itself. `.` is the files at the top, which put the stages together. */
const LAYERS = {
  source: [],
  system: [],
  model: ["source"],
  syntax: ["source", "system", "model"],
  check: ["source", "model", "syntax"],
  plan: ["source", "model"],
  emit: ["source", "plan", "output/marker.ts"],
  output: ["source", "system", "model", "emit", "."],
  verify: ["source", "system", "model", "."],
  import: ["source", "system", "model", "syntax", "check", "output", "."],
  lsp: ["source", "system", "model", "syntax", "check", "plan", "."],
  cli: ["source", "system", "syntax", "output", "verify", "import", "lsp", "."],
};

/** The files whose code may lead back to themselves, because what they read is recursive in C. */
const CIRCLES = {
  // A type has fields, lengths and members; those have types, constants and `sizeof`.
  check: [
    "check/formulas/constants.ts",
    "check/types/definitions.ts",
    "check/types/enums.ts",
    "check/types/fields.ts",
    "check/types/types.ts",
  ],
  // The grammar: a declaration has types and expressions, which have declarations.
  syntax: [
    "syntax/annotations.ts",
    "syntax/declarations.ts",
    "syntax/declarators.ts",
    "syntax/definitions.ts",
    "syntax/enumerators.ts",
    "syntax/expressions.ts",
    "syntax/parameters.ts",
    "syntax/selectors.ts",
    "syntax/settings.ts",
    "syntax/signatures.ts",
    "syntax/specifiers.ts",
  ],
  // A function's signature has types, and a function pointer's type has a signature.
  verify: ["verify/compare/signatures.ts", "verify/compare/types.ts"],
};

const imports = importsUnder(join(ROOT, "generator"));

const folderOf = (name) => name.includes("/") ? name.split("/")[0] : ".";

/** The imports within the generator that `isWrong` picks out. */
function importsWhere(isWrong) {
  return [...imports].flatMap(([name, links]) =>
    links.filter(({ target }) =>
      imports.has(target) && folderOf(target) !== folderOf(name)
    )
      .filter(({ target }) => isWrong(folderOf(name), target))
      .map(({ target }) => `${name} imports ${target}`)
  );
}

Deno.test("each folder of the generator is a layer", () => {
  assert.deepEqual(
    new Set(imports.keys().map(folderOf)),
    new Set([...Object.keys(LAYERS), "."]),
  );
});

Deno.test("a stage imports only those that it is listed with, types included", () => {
  assert.deepEqual(
    importsWhere((from, target) =>
      from !== "." &&
      ![folderOf(target), target].some((each) => LAYERS[from].includes(each))
    ),
    [],
  );
});

Deno.test("the checker has one door", () => {
  assert.deepEqual(
    importsWhere((_, target) =>
      folderOf(target) === "check" && target !== "check/mod.ts"
    ),
    [],
  );
});

/** The files whose code runs when `name` is imported. It is among them if it is in a circle. */
function reachedFrom(name, reached = new Set()) {
  for (const { target, isTypeOnly } of imports.get(name) ?? []) {
    if (!isTypeOnly && !reached.has(target)) {
      reachedFrom(target, reached.add(target));
    }
  }
  return reached;
}

Deno.test("the only circles of code are those of C's own recursion", () => {
  const circular = [...imports.keys()].filter((name) =>
    reachedFrom(name).has(name)
  );
  assert.deepEqual(circular.sort(), Object.values(CIRCLES).flat().sort());
});
