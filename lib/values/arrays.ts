/** Arrays on their way back from C. A NULL array of no elements is an empty one. */

import { wrongPointer } from "../base/errors.ts";
import { raise } from "../base/reentry.ts";
import { Cell } from "../lifetime/cell.ts";
import { allocate, Block, nativeRegion } from "../lifetime/memory.ts";
import { cellsOf } from "../lifetime/owners.ts";
import { stagedViewOf, viewOf } from "../lifetime/views.ts";
import { arrayType, FFIArray } from "../memory/array.ts";
import { type Encoding, utf8 } from "../memory/encodings.ts";
import { pointer as rawPointer } from "../memory/references.ts";
import type { Struct, StructClass } from "../memory/struct.ts";
import type { CType, NumberArray, NumberType } from "../memory/types.ts";
import { fail } from "../system/failures.ts";
import { liveLongs, widened } from "./longs.ts";

/** Whether there is anything to read; throws if `pointer` and `length` contradict each other. */
function hasElements(
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
): pointer is Deno.PointerObject {
  if (!Number.isSafeInteger(length) || length < 0) {
    raise(new RangeError(`${symbol} gave an array of length ${length}`));
  }
  if (length > 0 && pointer === null) fail(symbol, "gave NULL");
  return length > 0;
}

function noNumbers<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
): A {
  return widened(type, new type.array(0));
}

/** A typed array over C's memory, detached when any of `lenders` dies. */
export function viewNumbers<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
  lenders: readonly unknown[],
): A {
  if (!hasElements(pointer, length, symbol)) return noNumbers(type);
  const cells = cellsOf(lenders);
  const buffer = viewOf(
    new Cell({ name: "buffer" }, pointer, cells),
    cells,
    length * type.size,
    lenders,
  );
  return buffer.detached
    ? noNumbers(type)
    : liveLongs(type, new type.array(buffer, 0, length));
}

/** A typed array for a callback to fill, which reaches C when its `scope` ends. */
export function stageNumbers<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
  scope: readonly Cell[],
): A {
  if (!hasElements(pointer, length, symbol)) return noNumbers(type);
  const cell = new Cell({ name: "buffer" }, pointer, scope);
  const buffer = stagedViewOf(cell, scope[0], length * type.size);
  return liveLongs(type, new type.array(buffer, 0, length));
}

/** A typed array with a copy of C's numbers. */
export function copyNumbers<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
): A {
  if (!hasElements(pointer, length, symbol)) return noNumbers(type);
  const copy = new type.array(length);
  Deno.UnsafePointerView.copyInto(pointer, copy as Uint8Array);
  return widened(type, copy);
}

/** Up to this many bytes, a copy with a NUL after it is read much faster than a decoder starts. */
const SHORT_TEXT = 256;
const scratch = new Block(new ArrayBuffer(SHORT_TEXT + 1));
const scratchViews: (Uint8Array | undefined)[] = new Array(SHORT_TEXT + 1);

/** A text of `length` code units, which need not end in a NUL and may hold some. */
export function copyText(
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
  encoding: Encoding = utf8,
): string {
  if (
    encoding !== utf8 || length > SHORT_TEXT ||
    !hasElements(pointer, length, symbol)
  ) {
    return encoding.decode(copyNumbers(encoding.unit, pointer, length, symbol));
  }
  const bytes = scratchViews[length] ??= scratch.bytes.subarray(0, length);
  Deno.UnsafePointerView.copyInto(pointer, bytes);
  scratch.bytes[length] = 0;
  const text = utf8.read(scratch.pointerAt(0));
  // With a character for each byte, no NUL can have cut it short.
  return text.length === length || !bytes.includes(0)
    ? text
    : utf8.decode(bytes);
}

/** A plain array with a copy of C's numbers, structs, strings or pointers. */
export function copyItems<T>(
  type: CType<T, never>,
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
): T[] {
  if (!hasElements(pointer, length, symbol)) return [];
  const size = length * type.size;
  const { $memory: memory, $offset: offset } = allocate(size, type.alignment);
  Deno.UnsafePointerView.copyInto(
    pointer,
    memory.bytes.subarray(offset, offset + size),
  );
  return Array.from(
    { length },
    (_, index) => type.read(memory, offset + index * type.size),
  );
}

/** A plain array with a copy of C's structs. */
export function copyStructs<T extends Struct>(
  type: StructClass<T>,
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
): T[] {
  return copyItems(type.$type, pointer, length, symbol) as T[];
}

/** A live array over C's structs, which dies with any of `lenders`. */
export function viewStructs<T extends Struct, Fields>(
  type: StructClass<T, Fields>,
  pointer: Deno.PointerValue,
  length: number,
  symbol: string,
  lenders: readonly unknown[],
): FFIArray<T, T | Fields> {
  if (!hasElements(pointer, length, symbol)) {
    return arrayType(type.$type, 0).create() as FFIArray<T, T | Fields>;
  }
  const array = arrayType(type.$type, length);
  const owner = new Cell({ name: "array" }, pointer, cellsOf(lenders));
  return array.read(
    nativeRegion(pointer, array.size, owner, lenders).$memory,
    0,
  ) as FFIArray<T, T | Fields>;
}

/** The number of pointers before the first NULL. */
export function countToNull(pointer: Deno.PointerValue): number {
  if (pointer === null) return 0;
  const view = new Deno.UnsafePointerView(pointer);
  let count = 0;
  while (view.getPointer(count * 8) !== null) count++;
  return count;
}

/** Passes on how many elements C says it wrote, if the buffer holds that many. */
export function filled(
  count: number,
  capacity: number,
  symbol: string,
): number {
  if (count >= 0 && count <= capacity) return count;
  raise(
    new RangeError(
      `${symbol} reports ${count} elements for a buffer of ${capacity}`,
    ),
  );
}

/** An argument that must be an array for C to store raw pointers in. */
export function pointerArray(
  value: unknown,
  label: string,
): FFIArray<Deno.PointerValue, never> {
  if (value instanceof FFIArray && value.type.element === rawPointer) {
    return value;
  }
  throw wrongPointer(label, "an FFIArray of pointers", value);
}

/** How many of the `length` elements at `start` lie before the cursor that C left at `end`. */
export function distance(
  { size }: CType<unknown, never>,
  start: Deno.PointerValue,
  end: Deno.PointerValue,
  length: number,
  symbol: string,
): number | null {
  if (end === null) return null;
  const count =
    Number(Deno.UnsafePointer.value(end) - Deno.UnsafePointer.value(start)) /
    size;
  if (count >= 0 && count <= length) return count;
  raise(new RangeError(`${symbol} moved a cursor out of its buffer`));
}
