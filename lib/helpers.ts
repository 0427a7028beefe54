/** The functions that generated code calls, as members of its `$`. Not for programs. */

import * as catalog from "./values/catalog.ts";

export { notInstance } from "./base/errors.ts";
export * from "./base/numbers.ts";
export * from "./base/pointers.ts";
export { mayReenter, settle, settled } from "./base/reentry.ts";
export * from "./call/claims.ts";
export { stack } from "./call/stack.ts";
export { callbackType } from "./callback/callback.ts";
export { consume, keep, keepBuffer, replaceKept } from "./callback/keep.ts";
export * from "./lifetime/objects.ts";
export * from "./lifetime/state.ts";
export * from "./memory/addresses.ts";
export * from "./memory/strings.ts";
export * from "./system/failures.ts";
export { lastError } from "./system/last_error.ts";
export { errnoCell, free } from "./system/libc.ts";
export * from "./values/arrays.ts";
export * from "./values/buffers.ts";
export * from "./values/structs.ts";

/** The C types. A plain object, whose members the JIT takes for constants. */
export const types: typeof catalog = Object.freeze({ ...catalog });
