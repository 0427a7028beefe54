/** The signatures of C functions, as generated code states them. */

import type { Struct, StructClass } from "./structs.ts";

/** The JavaScript value of each scalar at the boundary. */
export interface NativeValues {
  i8: number;
  u8: number;
  /** Signed or not, as the platform has it. */
  char: number;
  i16: number;
  u16: number;
  i32: number;
  u32: number;
  i64: bigint;
  u64: bigint;
  /** As wide as the platform has it. */
  long: bigint;
  ulong: bigint;
  f32: number;
  f64: number;
  pointer: Deno.PointerValue;
  buffer: ArrayBufferView | null;
  void: void;
}

/** A scalar, or a struct by value. That is a function, as its class may not exist yet. */
export type NativeType = keyof NativeValues | (() => StructClass);

/** A C function's parameter and result types. */
export interface NativeSignature {
  /** The C name, if it is not the key in the table. */
  readonly name?: string;
  /** The types of its arguments. */
  readonly parameters: readonly NativeType[];
  /** The type of its result. */
  readonly result: NativeType;
  /** If C declares it with `...`, how many parameters come before that. */
  readonly variadicFrom?: number;
  /** Whether to call it on another thread. */
  readonly async?: boolean;
  /** The version of the library that added it. */
  readonly since?: string;
}

/** The JavaScript value of a native type. */
export type NativeValue<T> = T extends keyof NativeValues ? NativeValues[T]
  : T extends () => StructClass<infer S extends Struct> ? S
  : never;

type Values<P> = { -readonly [I in keyof P]: NativeValue<P[I]> };

/** The JavaScript values of a signature's arguments. */
export type NativeArguments<S extends NativeSignature> =
  Values<S["parameters"]> extends infer A extends unknown[] ? A : never;

/** A table of signatures as functions. */
export type Bound<T extends Record<string, NativeSignature>> = {
  readonly [K in keyof T]: (
    ...values: NativeArguments<T[K]>
  ) => T[K] extends { async: true } ? Promise<NativeValue<T[K]["result"]>>
    : NativeValue<T[K]["result"]>;
};

/** A function at the boundary, whose types only its signature knows. */
export type AnyFunction = (...values: unknown[]) => unknown;
