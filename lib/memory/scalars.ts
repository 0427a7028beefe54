/** C's number types. Each has functions of its own, so that the JIT can inline them. */

import * as check from "../base/numbers.ts";
import type {
  CType,
  NumberArray,
  NumberArrayClass,
  NumberType,
} from "./types.ts";

function scalar<Out, In, A extends NumberArray>(
  name: string,
  array: NumberArrayClass<A> & { BYTES_PER_ELEMENT: number },
  kind: "signed" | "unsigned" | "float",
  read: CType<Out, In>["read"],
  write: CType<Out, In>["write"],
): NumberType<Out, In, A> {
  const size = array.BYTES_PER_ELEMENT;
  return {
    name,
    size,
    alignment: size,
    array,
    signed: kind === "signed",
    read,
    write,
    leaves: (
      offset,
    ) => [{ offset, size, kind: kind === "float" ? kind : "integer" }],
  };
}

type Wide = number | bigint;

/** C's `int8_t`. */
export const int8: NumberType<number, number, Int8Array> = scalar(
  "int8_t",
  Int8Array,
  "signed",
  (memory, at) => memory.view.getInt8(at),
  (memory, at, value, label) =>
    memory.view.setInt8(at, check.int8(value, label)),
);

/** C's `uint8_t`. */
export const uint8: NumberType<number, number, Uint8Array> = scalar(
  "uint8_t",
  Uint8Array,
  "unsigned",
  (memory, at) => memory.view.getUint8(at),
  (memory, at, value, label) =>
    memory.view.setUint8(at, check.uint8(value, label)),
);

/** C's `char`. */
export const char: NumberType<number, number, Uint8Array> = scalar(
  "char",
  Uint8Array,
  check.CHAR_IS_SIGNED ? "signed" : "unsigned",
  (memory, at) => check.toChar(memory.view.getUint8(at)),
  (memory, at, value, label) =>
    memory.view.setUint8(at, check.char(value, label)),
);

/** C's `int16_t`. */
export const int16: NumberType<number, number, Int16Array> = scalar(
  "int16_t",
  Int16Array,
  "signed",
  (memory, at) => memory.view.getInt16(at, true),
  (memory, at, value, label) =>
    memory.view.setInt16(at, check.int16(value, label), true),
);

/** C's `uint16_t`. */
export const uint16: NumberType<number, number, Uint16Array> = scalar(
  "uint16_t",
  Uint16Array,
  "unsigned",
  (memory, at) => memory.view.getUint16(at, true),
  (memory, at, value, label) =>
    memory.view.setUint16(at, check.uint16(value, label), true),
);

/** C's `int32_t`. */
export const int32: NumberType<number, number, Int32Array> = scalar(
  "int32_t",
  Int32Array,
  "signed",
  (memory, at) => memory.view.getInt32(at, true),
  (memory, at, value, label) =>
    memory.view.setInt32(at, check.int32(value, label), true),
);

/** C's `uint32_t`. */
export const uint32: NumberType<number, number, Uint32Array> = scalar(
  "uint32_t",
  Uint32Array,
  "unsigned",
  (memory, at) => memory.view.getUint32(at, true),
  (memory, at, value, label) =>
    memory.view.setUint32(at, check.uint32(value, label), true),
);

/** A `uint32_t` of flags. */
export const bits32: NumberType<number, number, Uint32Array> = scalar(
  "flags",
  Uint32Array,
  "unsigned",
  uint32.read,
  (memory, at, value, label) =>
    memory.view.setUint32(at, check.bits32(value, label), true),
);

/** C's `int64_t`. */
export const int64: NumberType<bigint, Wide, BigInt64Array> = scalar(
  "int64_t",
  BigInt64Array,
  "signed",
  (memory, at) => memory.view.getBigInt64(at, true),
  (memory, at, value, label) =>
    memory.view.setBigInt64(at, check.int64(value, label), true),
);

/** C's `uint64_t`. */
export const uint64: NumberType<bigint, Wide, BigUint64Array> = scalar(
  "uint64_t",
  BigUint64Array,
  "unsigned",
  (memory, at) => memory.view.getBigUint64(at, true),
  (memory, at, value, label) =>
    memory.view.setBigUint64(at, check.uint64(value, label), true),
);

/** C's `size_t`. */
export const size: NumberType<number, Wide, BigUint64Array> = scalar(
  "size_t",
  BigUint64Array,
  "unsigned",
  (memory, at) =>
    check.fromSize(memory.view.getBigUint64(at, true), "a size_t"),
  (memory, at, value, label) =>
    memory.view.setBigUint64(at, check.uint64(value, label), true),
);

/** C's `ssize_t`. */
export const ssize: NumberType<number, Wide, BigInt64Array> = scalar(
  "ssize_t",
  BigInt64Array,
  "signed",
  (memory, at) =>
    check.fromSignedSize(memory.view.getBigInt64(at, true), "an ssize_t"),
  (memory, at, value, label) =>
    memory.view.setBigInt64(at, check.int64(value, label), true),
);

/** C's `float`. */
export const float: NumberType<number, number, Float32Array> = scalar(
  "float",
  Float32Array,
  "float",
  (memory, at) => memory.view.getFloat32(at, true),
  (memory, at, value, label) =>
    memory.view.setFloat32(at, check.double(value, label), true),
);

/** C's `double`. */
export const double: NumberType<number, number, Float64Array> = scalar(
  "double",
  Float64Array,
  "float",
  (memory, at) => memory.view.getFloat64(at, true),
  (memory, at, value, label) =>
    memory.view.setFloat64(at, check.double(value, label), true),
);

/** C's `bool`. */
export const bool: NumberType<boolean, boolean, Uint8Array> = scalar(
  "bool",
  Uint8Array,
  "unsigned",
  (memory, at) => memory.view.getUint8(at) !== 0,
  (memory, at, value, label) =>
    memory.view.setUint8(at, check.bool(value, label)),
);

/** C's `Boolean`. */
export const intBool: NumberType<boolean, boolean, Int32Array> = scalar(
  "Boolean",
  Int32Array,
  "signed",
  (memory, at) => memory.view.getInt32(at, true) !== 0,
  (memory, at, value, label) =>
    memory.view.setInt32(at, check.bool(value, label), true),
);

const long32 = scalar(
  "long",
  Int32Array,
  "signed",
  (memory, at) => BigInt(memory.view.getInt32(at, true)),
  (memory, at, value: Wide, label) =>
    memory.view.setInt32(at, Number(check.long(value, label)), true),
);

const ulong32 = scalar(
  "unsigned long",
  Uint32Array,
  "unsigned",
  (memory, at) => BigInt(memory.view.getUint32(at, true)),
  (memory, at, value: Wide, label) =>
    memory.view.setUint32(at, Number(check.ulong(value, label)), true),
);

/** C's `long`, which has 32 bits on Windows. */
export const long: NumberType<bigint, Wide, BigInt64Array | Int32Array> =
  check.LONG_IS_64 ? int64 : { ...long32, widened: BigInt64Array };

/** C's `unsigned long`, which has 32 bits on Windows. */
export const ulong: NumberType<bigint, Wide, BigUint64Array | Uint32Array> =
  check.LONG_IS_64 ? uint64 : { ...ulong32, widened: BigUint64Array };

/** An enum without negative members, in a bit-field. MSVC alone gives it a sign. */
export const enumBits: NumberType<number, number, Uint32Array> = {
  ...uint32,
  signed: Deno.build.os === "windows",
};
