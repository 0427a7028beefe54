/** The functions that generated code calls, as members of its `$`. Not for programs. */

import * as catalog from "./memory/catalog.ts";

export { callbackType } from "./call/callback.ts";
export * from "./call/failures.ts";
export * from "./call/claims.ts";
export { mayReenter, settle, settled } from "./call/reentry.ts";
export { stack } from "./call/stack.ts";
export { notInstance } from "./errors.ts";
export { lastError } from "./library/last_error.ts";
export { errnoCell, free } from "./library/libc.ts";
export { consume, keep, keepBuffer, replaceKept } from "./lifetime/keep.ts";
export * from "./lifetime/objects.ts";
export * from "./lifetime/state.ts";
export * from "./values/arrays.ts";
export * from "./values/buffers.ts";
export * from "./values/numbers.ts";
export * from "./values/pointers.ts";
export * from "./values/strings.ts";
export * from "./values/structs.ts";

/** The C types. A plain object, whose members the JIT takes for constants. */
export const types: typeof catalog = Object.freeze({ ...catalog });
