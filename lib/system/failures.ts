/** Turns what C reports into errors. */

import { NativeError } from "../base/errors.ts";
import { raise } from "../base/reentry.ts";
import { describeLastError } from "./last_error.ts";
import { describeErrno } from "./libc.ts";

/** Ends a call with a `NativeError`. */
export function fail(
  symbol: string,
  text: string | null,
  code?: number | bigint | boolean,
): never {
  raise(new NativeError(symbol, text, toCode(code)));
}

/** Ends a call with a `NativeError` worded by `errno`. */
export function failWithErrno(
  symbol: string,
  errno: number,
  code?: number | bigint | boolean,
): never {
  raise(
    new NativeError(
      symbol,
      errno === 0 ? null : describeErrno(errno),
      toCode(code),
      errno,
    ),
  );
}

/** Ends a call with a `NativeError` whose code is `GetLastError`'s, or `code` if that is 0. */
export function failWithLastError(
  symbol: string,
  lastError: number,
  code?: number | bigint | boolean,
): never {
  if (lastError === 0) fail(symbol, null, code);
  fail(symbol, describeLastError(lastError), lastError);
}

/** Libraries return small negative codes in unsigned 64-bit results too. */
function toCode(
  code: number | bigint | boolean | undefined,
): number | undefined {
  if (code === undefined) return undefined;
  return Number(typeof code === "bigint" ? BigInt.asIntN(64, code) : code);
}

/** Passes on a value that the spec says is never NULL. */
export function nonNull<T>(value: T | null, symbol: string): T {
  return value ?? fail(symbol, "gave NULL");
}

/** Refuses a call unless its `@requires` holds. */
export function demand(
  condition: boolean,
  label: string,
  message: string,
): void {
  if (!condition) refuse(label, message);
}

function refuse(label: string, message: string): never {
  raise(new RangeError(`${label}: ${message}`));
}

/** Passes on a condition that a spec made constant, which compilers would otherwise flag. */
export function holds(condition: boolean): boolean {
  return condition;
}
