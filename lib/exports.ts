/** All that the runtime exports: the entry from which `runtime.js` is bundled. */

import * as all from "./helpers.ts";

export {
  LibraryLoadError,
  type LoadAttempt,
  MissingSymbolError,
  NativeError,
  ReleasedError,
} from "./base/errors.ts";
export { Library } from "./library/library.ts";
export { Finalizers, type FinalizersOptions } from "./lifetime/finalizers.ts";
export { Handle } from "./lifetime/handle.ts";
export { sameObject } from "./lifetime/identity.ts";
export { type Leak, listLeaks, trackLeaks } from "./lifetime/leaks.ts";
export { ExternalArray, FFIArray, FFIArrayType } from "./memory/array.ts";
export { Struct } from "./memory/struct.ts";

export { AsyncFrame } from "./call/async.ts";
export type { CallableType } from "./callback/callables.ts";
export type { CallbackType } from "./callback/callback.ts";
export type { Code, FromC } from "./callback/code.ts";
export type { Pointer } from "./lifetime/cell.ts";
export type { ClassType, Parent } from "./lifetime/handle.ts";
export type { AnyBuffer } from "./memory/addresses.ts";
export type { ArraySource } from "./memory/array.ts";
export { Layout } from "./memory/layout.ts";
export { type FieldsOf, type StructList, StructType } from "./memory/struct.ts";
export { Variants } from "./memory/variants.ts";
export type { Buffer } from "./values/buffers.ts";

/** @ignore A plain object, whose members the JIT takes for constants. */
export const helpers: typeof all = Object.freeze({ ...all });
