/** The addresses of buffers, which are never NULL. */

import { ReleasedError, wrongPointer } from "../base/errors.ts";
import { isPointer } from "../base/pointers.ts";
import { Region } from "../lifetime/memory.ts";

/** What a `void *` takes: any typed array, `FFIArray` or struct. */
export type AnyBuffer = ArrayBufferView | Region;

/** Stands in for an empty buffer, which Deno would pass as NULL. */
const NOT_NULL = new Uint8Array(64);

/** A buffer as Deno's argument. */
export function notNull(view: ArrayBufferView, label: string): ArrayBufferView {
  return view.byteLength !== 0 ? view : emptyBuffer(view, label);
}

function emptyBuffer(view: ArrayBufferView, label: string): ArrayBufferView {
  const buffer = view.buffer as ArrayBuffer;
  if (buffer.detached) {
    throw new ReleasedError(
      `${label}: the buffer is detached; it was transferred, or its owner was released`,
    );
  }
  // An empty part of a larger buffer has an address, and C may take it for an end.
  return buffer.byteLength > 0 && !buffer.resizable ? view : NOT_NULL;
}

/** The address of a buffer that was already checked. */
export function addressOf(
  buffer: AnyBuffer,
  label: string,
): Deno.PointerObject {
  if (buffer instanceof Region) return buffer.$pointer(label);
  const view = notNull(buffer, label) as Uint8Array<ArrayBuffer>;
  if (view.byteLength !== 0) return Deno.UnsafePointer.of(view)!;
  // Of an empty view, Deno gives the start of its buffer.
  const start = Deno.UnsafePointer.of(new Uint8Array(view.buffer))!;
  return Deno.UnsafePointer.offset(start, view.byteOffset)!;
}

/** A pointer, or the address of any buffer, for a `void *` of unknown length. */
export function address(value: unknown, label: string): Deno.PointerObject {
  if (isPointer(value)) return value;
  if (ArrayBuffer.isView(value) || value instanceof Region) {
    return addressOf(value, label);
  }
  throw wrongPointer(
    label,
    "a pointer, a typed array, an FFIArray or a struct",
    value,
  );
}
