/** The functions that generated code calls, as members of its `$`. Not for programs. */

import * as catalog from "./values/catalog.ts";

export * from "./base/arithmetic.ts";
export { notInstance } from "./base/errors.ts";
export * from "./base/numbers.ts";
export * from "./base/pointers.ts";
export {
  delivered,
  mayReenter,
  releaseOnFailure,
  settle,
  settled,
} from "./base/reentry.ts";
export * from "./call/claims.ts";
export { stack, storedBy } from "./call/stack.ts";
export { callableType } from "./callback/callables.ts";
export { callbackType } from "./callback/callback.ts";
export {
  consume,
  keep,
  keepBuffer,
  linger,
  replaceKept,
  slotFor,
} from "./callback/keep.ts";
export { bindAddresses } from "./library/addresses.ts";
export * from "./lifetime/objects.ts";
export * from "./lifetime/origins.ts";
export * from "./lifetime/state.ts";
export { house } from "./lifetime/storage.ts";
export * from "./memory/addresses.ts";
export { utf16, utf8, wide } from "./memory/encodings.ts";
export { setDimension } from "./memory/fields.ts";
export * from "./memory/strings.ts";
export * from "./system/failures.ts";
export { lastError } from "./system/last_error.ts";
export { errnoCell, free } from "./system/libc.ts";
export * from "./values/answers.ts";
export * from "./values/arrays.ts";
export * from "./values/buffers.ts";

export * from "./values/loans.ts";
export { narrowed, widened } from "./values/longs.ts";
export * from "./values/members.ts";
export * from "./values/structs.ts";

/** The C types. A plain object, whose members the JIT takes for constants. */
export const types: typeof catalog = Object.freeze({ ...catalog });
