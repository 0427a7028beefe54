/** The quick paths for text and for plain objects give what the general ones would. */

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { FFIArray } from "../../lib/mod.ts";
import { bind } from "../support/bind.ts";

const c = await bind(
  `bytesOf: @copy @length(n) const uint8_t *same(String text, @length(text) int n);
   textOf: @length(n) String same(const uint8_t *bytes, @length(bytes) int n);
   struct Item { double x; int8_t small; String name; @private int hidden; }
   same: @copy @length(n) const Item *same(const Item *items, @length(items) int n);`,
  "const void *same(const void *p, int n) { return p; }",
);

const OPTIONS = { seed: 17, numRuns: 500 };

Deno.test("any string reaches C as TextEncoder's bytes", () => {
  const unit = fc.constantFrom(
    ..."\0a\x7f\x80é\u07ff\u0800€\ud7ff\ue000\uffff😀\u{10ffff}",
    "\ud800",
    "\udfff",
  );
  const texts = fc.string({ unit, maxLength: 80, size: "max" });
  fc.assert(
    fc.property(
      texts,
      (text) =>
        assert.deepEqual(c.bytesOf(text), new TextEncoder().encode(text)),
    ),
    OPTIONS,
  );
});

Deno.test("any counted bytes come back as TextDecoder's string", () => {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const piece = fc.constantFrom(
    [0x61],
    [0],
    [0xc3, 0xa9],
    [0xef, 0xbb, 0xbf],
    [0xf0, 0x9f],
    [0xff],
    [0xed, 0xa0, 0x80],
  );
  const pieces = fc.oneof(
    fc.array(piece),
    fc.array(piece, { minLength: 120, maxLength: 160 }),
  );
  fc.assert(
    fc.property(pieces, (each) => {
      const bytes = Uint8Array.from(each.flat());
      assert.equal(c.textOf(bytes), decoder.decode(bytes));
    }),
    OPTIONS,
  );
});

Deno.test("plain objects fill structs whatever their keys and order, and are checked", () => {
  const items = [
    { x: 1.5, small: 2 },
    { small: 3, x: undefined },
    { name: "né" },
    new c.Item({ x: 4 }),
    {},
  ];
  const expected = [[1.5, 2, null], [0, 3, null], [0, 0, "né"], [4, 0, null], [
    0,
    0,
    null,
  ]];
  for (
    const filled of [c.same(items), FFIArray.from(c.Item, items).toArray()]
  ) {
    assert.ok(filled.every((item) => item instanceof c.Item));
    assert.deepEqual(
      filled.map(({ x, small, name }) => [x, small, name]),
      expected,
    );
  }
  assert.throws(
    () => c.same([{ x: 1 }, { x: "1" }]),
    /Item.x must be a number/,
  );
  assert.throws(() => c.same([{ small: 128 }]), RangeError);
  assert.throws(() => c.same([{ y: 1 }]), /Item has no field y/);
  assert.throws(() => c.same([{ hidden: 1 }]), /Item.hidden cannot be set/);
});
