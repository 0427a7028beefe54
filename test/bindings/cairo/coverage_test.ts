/** Compares the spec with cairo's headers. */

import assert from "node:assert/strict";
import { loadSpec } from "../../../generator/syntax/load.ts";
import type { Declaration, Member } from "../../../generator/syntax/tree.ts";
import { outputOf } from "../../support/programs.ts";
import { cairoFlags, here, IS_OLD } from "./support.ts";

const HEADERS = ["cairo.h", "cairo-pdf.h", "cairo-svg.h", "cairo-ps.h"];

const spec = loadSpec(here("../../../specs/cairo/cairo.ffi"));
const declarations = spec.declarations.flatMap((
  declaration,
): readonly (Declaration | Member)[] =>
  "members" in declaration ? declaration.members : [declaration]
);
// The spec's own conditions have no prefix.
const functions = declarations.filter((each) => each.kind === "function")
  .filter(({ signature }) => signature.name.startsWith("cairo_"));
const bound = new Set(
  functions.filter(({ signature }) =>
    !IS_OLD || !signature.annotations.some(({ name }) => name.text === "since")
  ).map(({ signature }) => signature.name),
);
const omitted = declarations.flatMap((each) =>
  each.kind === "omit" ? each.names.map((name) => name.text) : []
);

/** The functions that the headers declare, as the preprocessor leaves them. */
function headerFunctions(): string[] {
  const text = outputOf("cc", [
    ...cairoFlags("--cflags"),
    ...HEADERS.flatMap((header) => ["-include", header]),
    ...["-E", "-P", "-x", "c", "/dev/null"],
  ]);
  // A name before "(*" is the result type of a callback.
  return [...text.matchAll(/\b(cairo_\w+)\s*\((?!\*)/g)].map(([, name]) =>
    name
  );
}

Deno.test("every function of the headers is bound or omitted, and not both", () => {
  assert.deepEqual(spec.diagnostics, []);
  assert.deepEqual([...bound, ...omitted].sort(), headerFunctions().sort());
  assert.ok(bound.size >= 340, `only ${bound.size} functions are bound`);
});

Deno.test("every function has a sentence and a link to the manual", () => {
  const form = /^[A-Z][^]+\.\s+See: https:\/\/www\.cairographics\.org\/\S+$/;
  for (const { doc, signature } of functions) {
    assert.match(doc ?? "", form, signature.name);
  }
});
