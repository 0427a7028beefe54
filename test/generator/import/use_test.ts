/** `import --use`, and `verify` of a spec that uses another. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader, verify } from "../../../generator/mod.ts";
import { compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { declarationIn } from "./support.ts";

const BASE_H = `#pragma once
  typedef struct pen pen_t; typedef struct ink_rec *ink_t; typedef struct nib_rec *nib_t;
  typedef struct point { int x, y; } point_t; typedef int (*each_t)(int);
  typedef enum { THIN, BOLD } weight_t; typedef long count_t;
  pen_t *pen_new(void); void pen_free(pen_t *pen);`;

const BASE = `library base { header 'base.h'; }
  class Pen = pen_t { unownedNew: Pen pen_new(void); @release void pen_free(self); }
  typedef struct ink_rec *ink_t;
  class Ink = ink_t {}
  class Nib = nib_t {}
  struct Point = struct point { int x, y; }
  enum Weight = weight_t { THIN, BOLD }
  typedef int (*each_t)(int n);
  typedef long count_t;`;

/** A folder with `base/base.ffi`, and a header on top of it whose library has each `top_…`. */
function project(header: string): string {
  const folder = temporaryFolder({
    "base/base.h": BASE_H,
    "base/base.ffi": BASE,
    "top.h": header,
  });
  compileC(
    (header.match(/\btop_\w+(?=\()/g) ?? []).map((n) => `int ${n};`).join(""),
    join(folder, "libtop.so"),
  );
  return folder;
}

function draftIn(folder: string, ...use: string[]) {
  const [header, out] = ["top.h", "top.ffi"].map((each) => join(folder, each));
  return importHeader({ header, library: "top", out, use, force: true });
}

async function mismatchesIn(folder: string, text: string) {
  const spec = join(folder, "mine.ffi");
  Deno.writeTextFileSync(
    spec,
    text.replace(/(linux|darwin) '[^']*'/g, "$1 './libtop.so'"),
  );
  return (await verify({ spec })).mismatches.map(({ message }) => message);
}

Deno.test("a draft declares nothing that the used spec has, by whatever name C gives it", async () => {
  const folder = project(`typedef struct pen quill_t;
    #include "base.h"
    typedef struct point spot_t;
    count_t top_a(pen_t *a, quill_t *b, struct pen *c);
    void top_b(ink_t a, struct ink_rec *b, nib_t c);
    void top_c(point_t a, spot_t b, weight_t c);
    void top_d(each_t each);`);
  const draft = await draftIn(folder, join(folder, "base/base.ffi"));
  assert.match(
    draft.text,
    /^use 'base\/base\.ffi' from '\.\.\/base\/mod\.ts';$/m,
  );
  assert.deepEqual(draft.functions, ["top_a", "top_b", "top_c", "top_d"]);
  assert.doesNotMatch(draft.text, /^(class|struct \w+ =|enum|typedef) /m);
  assert.deepEqual(
    ["top_a", "top_b", "top_c"].map((name) =>
      declarationIn(draft, name).replace(/@\w+ /g, "")
    ),
    [
      "count_t top_a(pen_t *a, pen_t *b, pen_t *c);",
      "void top_b(ink_t a, Ink *b, nib_t *c);",
      "void top_c(struct point a, struct point b, weight_t c);",
    ],
  );
  assert.deepEqual(await mismatchesIn(folder, draft.text), []);
});

Deno.test("a shipped spec goes by its name, and a module can be given", async () => {
  const folder = project(`#include <cairo.h>
    #include "base.h"
    void top_draw(cairo_t *cr, pen_t *pen, const cairo_matrix_t *matrix);`);
  const base = `${join(folder, "base/base.ffi")}=npm:base's`;
  const { text, classes } = await draftIn(folder, "cairo", base);
  assert.match(
    text,
    /^use cairo;\nuse 'base\/base\.ffi' from 'npm:base''s';$/m,
  );
  assert.equal(classes, 0);
  assert.deepEqual(await mismatchesIn(folder, text), []);
});

Deno.test("a spec that is missing, wrong or the draft itself cannot be used", async () => {
  const folder = project("void top_a(void);");
  await assert.rejects(
    draftIn(folder, "pango"),
    /cannot find the spec `pango`/,
  );
  const own = join(folder, "top.ffi");
  Deno.writeTextFileSync(own, BASE);
  await assert.rejects(draftIn(folder, own), /cannot use itself/);
  const wrong = join(folder, "wrong.ffi");
  Deno.writeTextFileSync(wrong, "library wrong {} nothing f(void);");
  await assert.rejects(draftIn(folder, wrong), /unknown type `nothing`/);
});

Deno.test("verify knows a used spec's types, also where the header only names their tags", async () => {
  const folder = project(`struct pen; struct point; struct other;
    void top_a(struct pen *, struct point *); void top_b(struct other *);
    void top_c(int (*)(int)); void top_d(int (*)(double)); void top_e(struct pen *);`);
  assert.deepEqual(
    await mismatchesIn(
      folder,
      `library top { linux ''; darwin ''; header 'top.h'; }
      use 'base/base.ffi' from '../base/mod.ts';
      void top_b(Pen pen); void top_a(Pen pen, Point *point);
      void top_d(each_t each); void top_c(each_t each);
      class Quill extends Pen { void top_e(self); }`,
    ),
    [
      "parameter 1 of `top_b` is `struct other *` in the header, not `Pen`",
      "parameter 1 of `top_d` is `int (*)(double)` in the header, not `Each`",
    ],
  );
});
