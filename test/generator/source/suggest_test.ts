/** The search behind "did you mean". */

import assert from "node:assert/strict";
import { closest } from "../../../generator/source/suggest.ts";

const WORDS = ["Surface", "Surfaces", "Context", "int", "out", "inout"];

Deno.test("a slip of the keyboard finds the nearest word", () => {
  assert.equal(closest("Surfce", WORDS), "Surface");
  assert.equal(closest("Surfacess", WORDS), "Surfaces");
  assert.equal(closest("itn", WORDS), "int");
  assert.equal(closest("CONTEXT", WORDS), "Context");
});

Deno.test("a word that resembles nothing gets no suggestion", () => {
  for (const word of ["Pattern", "x", "in", ""]) {
    assert.equal(closest(word, WORDS), undefined);
  }
});
