/** What the runtime knows of a C type: its size, and how to read and write it. */

import type { Leaf } from "../abi/structs.ts";
import type { Memory } from "../lifetime/memory.ts";

/** Any typed array that can stand for a C array. */
export type NumberArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** The class of a typed array. */
export interface NumberArrayClass<A extends NumberArray> {
  /** A zeroed array. */
  new (length: number): A;
  /** A view. */
  new (buffer: ArrayBufferLike, offset: number, length: number): A;
}

/** A C type, which reads as `Out` and takes `In`. */
export interface CType<Out = unknown, In = Out> {
  /** For messages. */
  readonly name: string;
  /** `sizeof` */
  readonly size: number;
  /** `_Alignof` */
  readonly alignment: number;
  /** The alignment that packing cannot lower, on Windows. */
  readonly required?: number;
  /** Whether reading it follows a pointer. */
  readonly follows?: boolean;
  /** The value at `offset`; a struct or array is a live view. */
  read(memory: Memory, offset: number): Out;
  /** Checks `value` and stores it at `offset`. */
  write(memory: Memory, offset: number, value: In, label: string): void;
  /** A quicker `write`, for zeroed memory that is thrown away if `value` is refused. */
  initialize?(memory: Memory, offset: number, value: In, label: string): void;
  /** Its scalars, if it is placed at `offset`. */
  leaves(offset: number): Leaf[];
  /** If it `follows`: the pointers that reading it does, were it placed at `offset`. */
  pointers?(offset: number): Stored[];
  /** Whether it is a pointer to a string, which reads as a copy. */
  readonly isText?: boolean;
  /** For a pointer type: the address for `value`, and what must stay alive behind it. */
  point?(
    value: unknown,
    label: string,
  ): { pointer: Deno.PointerObject; target: unknown };
}

/** A value's type, and where it lies. */
export interface Stored {
  /** Its type. */
  readonly type: CType<unknown, never>;
  /** In bytes. */
  readonly offset: number;
}

/** A C type that has a typed array. */
export interface NumberType<
  Out = unknown,
  In = Out,
  A extends NumberArray = NumberArray,
> extends CType<Out, In> {
  /** The typed array of a buffer of these. */
  readonly array: NumberArrayClass<A>;
  /** The typed array that the program sees instead, where a `long` has 32 bits. */
  readonly widened?: NumberArrayClass<BigInt64Array | BigUint64Array>;
  /** Whether it is an integer with a sign. */
  readonly signed: boolean;
}
