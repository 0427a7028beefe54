/** Any spec gives diagnostics or sound output, and never a crash. */

import assert from "node:assert/strict";
import { diagnose } from "../support/bind.ts";
import { temporaryFolder } from "../support/folders.ts";
import { campaign } from "./fuzz/campaign.ts";
import { originalOf, originals } from "./fuzz/corpus.ts";
import { EXTREMES } from "./fuzz/extremes.ts";
import { FORMS } from "./fuzz/forms.ts";
import { faultsInOutput, planOf } from "./fuzz/judge.ts";
import { REGRESSIONS } from "./fuzz/regressions.ts";

const LIBRARY = "library fixture {}\n";

Deno.test("mutations of the real specs give diagnostics or sound output", () => {
  const corpus = originals();
  const { inputs, valid, faults } = campaign(
    corpus,
    { first: 0, count: 16 },
    temporaryFolder(),
  );
  assert.equal(faults.join("\n"), "");
  // Otherwise the mutations would test the error messages alone, or never.
  assert(valid > inputs / 10 && valid < inputs / 1.5, `${valid} of ${inputs}`);
});

Deno.test("mutations of each family of forms give diagnostics or sound output", () => {
  for (const [name, text] of Object.entries(FORMS)) assert(planOf(text), name);
  const corpus = Object.values(FORMS).map(originalOf);
  const { inputs, valid, faults } = campaign(
    corpus,
    { first: 0, count: 2 * corpus.length },
    temporaryFolder(),
  );
  assert.equal(faults.join("\n"), "");
  assert(valid > inputs / 20, `${valid} of ${inputs}`);
});

Deno.test("any depth of nesting gives diagnostics or a plan", () => {
  for (const [name, declarations] of Object.entries(EXTREMES)) {
    assert(planOf(LIBRARY + declarations(5)), name);
    for (const depth of [190, 3000]) {
      assert.doesNotThrow(() => planOf(LIBRARY + declarations(depth)), name);
    }
  }
});

Deno.test("what no code could be planned for is refused", () => {
  const refused: [string, RegExp][] = [
    [EXTREMES["array typedefs"](13), /more than 12 dimensions/],
    [
      "void f(@out char ***p, @out @size(2) @length(p) int *n);",
      /`n` is a length/,
    ],
    [
      "void f(@out char ***p, @out @value(NULL) @length(p) int *n);",
      /`n` is a length/,
    ],
    [
      "struct S { @tag int k; union { @tag(1) struct {} a; }; } s;",
      /tagged record/,
    ],
  ];
  for (const [spec, message] of refused) {
    assert.match(diagnose(spec)[0].message, message);
  }
});

Deno.test("awkward and deeply nested specs give sound output", () => {
  const awkward = Object.entries(REGRESSIONS).map(([name, declarations]) => {
    assert(planOf(LIBRARY + declarations), name);
    return LIBRARY + declarations;
  });
  const deep = Object.values(EXTREMES).map((each) => LIBRARY + each(30))
    .filter(planOf);
  const faults = faultsInOutput(
    [...awkward, ...deep, ...Object.values(FORMS)],
    temporaryFolder(),
  );
  assert.equal(faults.join("\n"), "");
});
