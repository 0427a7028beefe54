/** What the checker's tests share. */

import assert from "node:assert/strict";
import { check } from "../../../generator/check/mod.ts";
import { allFunctions } from "../../../generator/model/facts.ts";
import { readSource } from "../../../generator/source/read.ts";
import { loadSpec } from "../../../generator/syntax/load.ts";

/** Parses and checks a spec that is given as text, with the `others` by their paths. A library block is added at its end. */
export function checkText(spec, others = {}) {
  const files = { ...others, "spec.ffi": `${spec}\nlibrary fixture {}` };
  const loaded = loadSpec(
    "spec.ffi",
    (path) => path in files ? { path, text: files[path] } : readSource(path),
  );
  const { model, diagnostics } = check(loaded.declarations, loaded.entry);
  return {
    model,
    loaded,
    diagnostics: [...loaded.diagnostics, ...diagnostics],
  };
}

/** The model of a sound spec, with its functions by C name and its types by name. */
export function modelOf(spec, others = {}) {
  const { model, diagnostics } = checkText(spec, others);
  assert.deepEqual(diagnostics.map(({ message }) => message), []);
  return {
    model,
    ...Object.fromEntries([
      ...allFunctions(model).map((each) => [each.symbol, each]),
      ...model.types.map((each) => [each.name, each]),
    ]),
  };
}

/** Tests that each spec gets one error, where `‸` stands, whose message and hint match. */
export function refuses(cases, others = {}) {
  for (const [marked, expected] of cases) {
    Deno.test(`refuses ${marked}`, () => {
      const { diagnostics } = checkText(marked.replace("‸", ""), others);
      const texts = diagnostics.map((each) => `${each.message}: ${each.hint}`);
      assert.equal(texts.length, 1, texts.join("\n") || "it was accepted");
      assert.match(texts[0], expected);
      assert.equal(diagnostics[0].span.start, marked.indexOf("‸"));
      assert.notEqual(diagnostics[0].hint, "");
    });
  }
}
