/** Filters, macros, include folders and the output file. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader } from "../../../generator/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { draftOf, FIXTURES } from "./support.ts";

const depot = { header: "depot.h", includeDirs: [FIXTURES], library: "absent" };

Deno.test("`only` keeps what matches, the types it needs and their destructors", async () => {
  const draft = await importHeader({
    ...depot,
    only: ["depot_get_s?ze,depot_live", "*_RATIO"],
  });
  assert.deepEqual(draft.functions, [
    "depot_free",
    "depot_get_size",
    "depot_live",
  ]);
  assert.deepEqual(
    [draft.classes, draft.structs, draft.enums, draft.constants],
    [1, 1, 0, 1],
  );
  assert.deepEqual(draft.omissions, []);
});

Deno.test("`exclude` wins, and a class without its destructor owns nothing", async () => {
  const draft = await importHeader({
    ...depot,
    only: ["depot_new", "depot_free"],
    exclude: ["*_free", "*_close"],
  });
  assert.deepEqual(draft.functions, ["depot_new"]);
  assert.doesNotMatch(draft.text, /unownedNew/);
});

Deno.test("a filter that matches nothing is an error", async () => {
  await assert.rejects(importHeader({ ...depot, only: ["crate"] }), {
    name: "ImportError",
    message: /nothing in .*depot\.h matches `crate`/,
    hint: /\*crate\*/,
  });
});

Deno.test("a macro is set for the compiler and recorded for `verify`", async () => {
  const draft = await draftOf(
    "#if LEVEL > 1\nint extra(void);\n#endif\n#define SAID WORD",
    { defines: ["LEVEL=2", `WORD="it's"`] },
  );
  assert.deepEqual(draft.functions, ["extra"]);
  assert.ok(draft.text.includes(`define 'LEVEL=2', 'WORD="it''s"';`));
});

Deno.test("a file is replaced only with `force`", async () => {
  const out = join(temporaryFolder(), "new", "depot.ffi");
  const { text } = await importHeader({ ...depot, out });
  Deno.writeTextFileSync(out, "edited");
  await assert.rejects(importHeader({ ...depot, out }), /already exists/);
  await assert.rejects(draftOf("int broken(", { out, force: true }), /compile/);
  assert.equal(Deno.readTextFileSync(out), "edited");
  await importHeader({ ...depot, out, force: true });
  assert.equal(Deno.readTextFileSync(out), text);
});

Deno.test("a header that does not compile is reported with the compiler's place", async () => {
  await assert.rejects(draftOf("int a(void);\nmystery b(void);"), {
    message: /sample\.h:2:1: unknown type name 'mystery'/,
  });
  await assert.rejects(draftOf("#include <elsewhere.h>"), { hint: /-I/ });
});

Deno.test("names that could be read as C or as a spec are refused", async () => {
  for (
    const wrong of [
      { header: "a.h>\n#include <stdio.h" },
      { library: "z {} int planted(void);" },
      { defines: ["A\n#include <stdio.h>"] },
    ]
  ) {
    await assert.rejects(importHeader({ ...depot, ...wrong }), {
      name: "ImportError",
      hint: `check the option \`${Object.keys(wrong)[0]}\``,
    });
  }
});
