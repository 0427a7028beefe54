/** Buffers of numbers on their way to C. */

import { wrongPointer } from "../base/errors.ts";
import { isPointer } from "../base/pointers.ts";
import { allocate, Block, Memory, Region } from "../lifetime/memory.ts";
import { notNull } from "../memory/addresses.ts";
import { FFIArray } from "../memory/array.ts";
import { uint8 } from "../memory/scalars.ts";
import type { CType, NumberArray, NumberType } from "../memory/types.ts";

/** A buffer argument: the typed array `A`, or an `FFIArray` of the same numbers. */
export type Buffer<A, T = number> = A | FFIArray<T, never>;

/** Throws unless `value` is a plain array. */
export function checkArray(
  value: unknown,
  label: string,
): asserts value is unknown[] {
  if (!Array.isArray(value)) throw wrongPointer(label, "an array", value);
}

/** The items of a plain array, each read once. After this, no getter or proxy of it can run. */
export function snapshot<T>(value: T, label: string): T {
  if (!Array.isArray(value)) return value;
  const length = checkCount(value.length, label);
  return Array.from({ length }, (_, index) => value[index]) as T;
}

/** A `Uint8Array` or a byte `FFIArray`, as bytes that C may write to. */
export function bytes(value: unknown, label: string): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (value instanceof FFIArray && value.type.element.size === 1) {
    return bytesOf(value, label);
  }
  throw wrongPointer(label, "a Uint8Array or an FFIArray of bytes", value);
}

/** The matching typed array or `FFIArray`, as a typed array that C may write to. */
export function writable<A extends NumberArray>(
  value: unknown,
  type: NumberType<unknown, never, A>,
  label: string,
): A {
  if (value instanceof type.array) return value;
  const element = value instanceof FFIArray
    ? value.type.element as Partial<NumberType>
    : undefined;
  if (
    element?.array === undefined ||
    (element.array !== type.array && (type.size > 1 || element.size! > 1))
  ) {
    throw wrongPointer(
      label,
      `${
        /^I/.test(type.array.name) ? "an" : "a"
      } ${type.array.name} or an FFIArray of ${type.name}`,
      value,
    );
  }
  const { buffer, byteOffset, length } = bytesOf(value as FFIArray, label);
  if (byteOffset % type.size !== 0) {
    throw new RangeError(`${label} is not aligned for ${type.name}`);
  }
  return new type.array(buffer, byteOffset, length / type.size);
}

/** The same for a buffer that C only reads, so that a plain array can be copied. */
export function readable<A extends NumberArray>(
  value: unknown,
  type: NumberType<unknown, never, A>,
  label: string,
): A {
  if (!Array.isArray(value)) return writable(value, type, label);
  const length = checkCount(value.length, label);
  const { $memory: memory, $offset: offset } = allocate(
    length * type.size,
    type.size,
  );
  for (let index = 0; index < length; index++) {
    type.write(
      memory,
      offset + index * type.size,
      value[index] as never,
      label,
    );
  }
  return new type.array(memory.bytes.buffer, offset, length);
}

/** The same for bytes, the common case, in a function that sees no other type. */
export function constBytes(value: unknown, label: string): Uint8Array {
  if (value instanceof Uint8Array) return value;
  return Array.isArray(value)
    ? readable(value, uint8, label)
    : bytes(value, label);
}

/** Any typed array, `FFIArray` or struct, as a view of its bytes. */
export function anyBuffer(value: unknown, label: string): ArrayBufferView {
  if (ArrayBuffer.isView(value)) return value;
  if (value instanceof Region) return bytesOf(value, label);
  throw wrongPointer(label, "a typed array, an FFIArray or a struct", value);
}

/** An array of structs that was already checked, as Deno's argument. */
export function structBytes(array: Region, label: string): ArrayBufferView {
  return notNull(bytesOf(array, label), label);
}

function bytesOf(region: Region, label: string): Uint8Array {
  const { $memory: memory, $offset: offset } = region;
  memory.owner?.use(label);
  const size = region instanceof FFIArray
    ? region.byteLength
    : (region as Region & { $size: number }).$size;
  return memory.bytes.subarray(offset, offset + size);
}

/** Lets a pointer that C gave out stand for a buffer of unknown length. */
export function unsized(
  value: unknown,
  type: NumberType<unknown, never>,
): unknown {
  if (!isPointer(value)) return value;
  return new type.array(
    Deno.UnsafePointerView.getArrayBuffer(value, type.size),
    0,
    1,
  );
}

/** Throws unless a buffer's `length` is at least `needed`, the value of its `@size`. */
export function checkSize(length: number, needed: number, label: string): void {
  if (length >= needed && needed >= 0) return;
  checkCount(needed, label);
  throw new RangeError(
    `${label} is too short: it needs ${needed} elements and has ${length}`,
  );
}

/** Throws unless two buffers that share one `@length` are equally long. */
export function checkSameLength(
  length: number,
  other: number,
  label: string,
): void {
  if (length !== other) {
    throw new RangeError(
      `${label} must be equally long, not ${length} and ${other}`,
    );
  }
}

/** Passes on the value of a `@size`, if a buffer can be that long. */
export function checkCount(count: number, label: string): number {
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw new RangeError(
    `${label} would need ${count} elements; an argument is negative or too large`,
  );
}

/** A zeroed buffer for C to fill. */
export function newBuffer<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
  count: number,
  label: string,
): A {
  return new type.array(checkCount(count, label));
}

/** The same, for C to keep. V8 would move a small array that has no buffer yet. */
export function newFixedBuffer<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
  count: number,
  label: string,
): A {
  const buffer = new ArrayBuffer(checkCount(count, label) * type.size);
  return new type.array(buffer, 0, count);
}

/** The number that C wrote to the start of `buffer`. */
export function firstOf<T>(type: CType<T, never>, buffer: NumberArray): T {
  return type.read(
    new Memory(new Block(buffer.buffer as ArrayBuffer)),
    buffer.byteOffset,
  );
}
