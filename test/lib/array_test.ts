/** `FFIArray`, with sizes from C's number types. */

import assert from "node:assert/strict";
import { FFIArray, Finalizers, ReleasedError } from "../../lib/mod.ts";

const forms = () => {
  const backing = FFIArray.create("int", 3);
  return [
    FFIArray.create("int", 3),
    FFIArray.external("int", 3).autoRelease(),
    Object.assign(FFIArray.type("int", 3).fromPointer(backing.unsafePointer), {
      backing,
    }),
  ];
};

Deno.test("every form is zeroed, iterable and bounds checked", () => {
  for (const array of forms()) {
    array.set(2, -5);
    assert.deepEqual([array.length, array.byteLength, [...array]], [3, 12, [
      0,
      0,
      -5,
    ]]);
    for (const index of [-1, 3, 0.5, NaN]) {
      assert.throws(() => array.at(index), RangeError);
      assert.throws(() => array.set(index, 1), RangeError);
    }
    assert.throws(() => array.at("0"), TypeError);
    assert.throws(() => array.set(0, 2 ** 31), RangeError);
  }
});

Deno.test("a type is cached, under any of its names", () => {
  assert.equal(FFIArray.type("int", 10), FFIArray.type("int32_t", 10));
  assert.notEqual(FFIArray.type("int", 10), FFIArray.type("int", 11));
  assert.equal(FFIArray.create("int", 10).type, FFIArray.type("int", 10));
});

Deno.test("a bad type or length is refused", () => {
  assert.throws(() => FFIArray.create("integer", 1), TypeError);
  assert.throws(() => FFIArray.create(Object, 1), TypeError);
  for (const length of [-1, 1.5, 2 ** 60]) {
    assert.throws(() => FFIArray.create("int", length), RangeError);
  }
  assert.throws(() => FFIArray.external("char", 2 ** 52), RangeError);
  assert.throws(() => FFIArray.type("int", 1).fromPointer(null), TypeError);
});

Deno.test("an external array is dead after its release", () => {
  const array = FFIArray.external("double", 2).autoRelease();
  assert.ok(Finalizers.default.has(array));
  array.release();
  array.release();
  assert.ok(array.isReleased && !Finalizers.default.has(array));
  for (
    const use of [
      () => array.at(0),
      () => array.set(0, 1),
      () => [...array],
      () => array.unsafePointer,
    ]
  ) assert.throws(use, ReleasedError);
});

Deno.test("elements read as results do", () => {
  assert.deepEqual(FFIArray.from("uint64", [1, 2n ** 64n - 1n]).toArray(), [
    1n,
    2n ** 64n - 1n,
  ]);
  assert.deepEqual(FFIArray.from("bool", [true]).toArray(), [true]);
  const target = FFIArray.from("int", [6]);
  const pointers = FFIArray.from("pointer", [null, target]);
  assert.equal(pointers.at(0), null);
  assert.equal(FFIArray.type("int", 1).fromPointer(pointers.at(1)).at(0), 6);
});

Deno.test("logging shows the type and the elements", () => {
  assert.equal(
    Deno.inspect(FFIArray.from("int", [1, 2])),
    "FFIArray<int32_t>(2) [ 1, 2 ]",
  );
  assert.match(Deno.inspect(FFIArray.create("char", 1e6)), /999900 more items/);
});

Deno.test("any pointer type names an array of pointers", () => {
  for (const name of ["void *", "void*", "const char *"]) {
    assert.equal(FFIArray.type(name, 2), FFIArray.type("pointer", 2));
  }
});
