/**
 * The runtime of fficall's bindings. Programs use {@link Handle}, {@link Struct},
 * {@link FFIArray}, {@link Finalizers} and the errors; the rest is what generated code
 * calls.
 *
 * @module
 */

export {
  LibraryLoadError,
  type LoadAttempt,
  MissingSymbolError,
  NativeError,
  ReleasedError,
} from "./errors.ts";
export { Library } from "./library/library.ts";
export { Finalizers, type FinalizersOptions } from "./lifetime/finalizers.ts";
export { Handle } from "./lifetime/handle.ts";
export { type Leak, listLeaks, trackLeaks } from "./lifetime/leaks.ts";
export { ExternalArray, FFIArray, FFIArrayType } from "./memory/array.ts";
export { Struct } from "./memory/struct.ts";

export { AsyncFrame } from "./call/async.ts";
export { CallbackType, callbackType } from "./call/callback.ts";
export * from "./call/failures.ts";
export { settle, settled } from "./call/reentry.ts";
export { stack } from "./call/stack.ts";
export { errnoCell, free } from "./library/libc.ts";
export type { ObjectType, Pointer } from "./lifetime/cell.ts";
export type { Parent } from "./lifetime/handle.ts";
export { consume, keep, keepBuffer, replaceKept } from "./lifetime/keep.ts";
export * from "./lifetime/objects.ts";
export type { ArraySource } from "./memory/array.ts";
export * as types from "./memory/catalog.ts";
export { Layout } from "./memory/layout.ts";
export { type FieldsOf, type StructList, StructType } from "./memory/struct.ts";
export { Variants } from "./memory/variants.ts";
export * from "./values/arrays.ts";
export * from "./values/buffers.ts";
export * from "./values/numbers.ts";
export * from "./values/pointers.ts";
export * from "./values/strings.ts";
export * from "./values/structs.ts";
