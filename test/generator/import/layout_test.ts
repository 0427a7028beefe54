/** Packing and alignment are recovered from offsets. The layouts are those of the System V ABI. */

import assert from "node:assert/strict";
import type { Body, Field } from "../../../generator/import/header.ts";
import { inferLayout } from "../../../generator/import/infer/layout.ts";

function field(size: number, offset: number): Field {
  const type = { kind: "basic", name: "int", isConst: false } as const;
  return { name: "f", type, size, alignment: size, bitOffset: offset * 8 };
}

function annotationsOf(body: Body): readonly string[] | undefined {
  return inferLayout("struct", body)?.annotations;
}

Deno.test("a natural layout needs no annotation", () => {
  const fields = [field(1, 0), field(8, 8)];
  assert.deepEqual(annotationsOf({ size: 16, alignment: 8, fields }), []);
});

Deno.test("each `#pragma pack` is recognised", () => {
  assert.deepEqual(
    annotationsOf({
      size: 9,
      alignment: 1,
      fields: [field(1, 0), field(8, 1)],
    }),
    ["@packed"],
  );
  assert.deepEqual(
    annotationsOf({
      size: 10,
      alignment: 2,
      fields: [field(1, 0), field(8, 2)],
    }),
    ["@packed(2)"],
  );
});

Deno.test("a raised alignment goes to the struct or to the field that moved", () => {
  assert.deepEqual(
    annotationsOf({ size: 64, alignment: 64, fields: [field(4, 0)] }),
    ["@aligned(64)"],
  );
  const fields = [field(1, 0), field(4, 16)];
  const layout = inferLayout("struct", { size: 32, alignment: 16, fields });
  assert.deepEqual(layout?.aligned, new Map([[fields[1], 16]]));
});

Deno.test("a layout that nothing explains is refused", () => {
  const fields = [field(1, 0), field(4, 7)];
  assert.equal(annotationsOf({ size: 11, alignment: 1, fields }), undefined);
});
