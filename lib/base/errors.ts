/** The errors that bindings throw. */

import { isForeign } from "./copies.ts";
import { runningSpec } from "./specs.ts";

/** A C function reported a failure. */
export class NativeError extends Error {
  /** The name of its class. */
  override name = "NativeError";
  /** The C function that failed. */
  readonly symbol: string;
  /** Its status or result, if that is a number. */
  readonly code: number | undefined;
  /** C's `errno` right after the call, if the spec asks for it. */
  readonly errno: number | undefined;

  /** `text` says what went wrong, in the library's words if it has any. */
  constructor(
    symbol: string,
    text: string | null,
    code?: number,
    errno?: number,
  ) {
    const detail = errno !== undefined
      ? ` (errno ${errno})`
      : code !== undefined
      ? ` (code ${code})`
      : "";
    super(`${symbol}: ${text ?? "failed"}${detail}`);
    this.symbol = symbol;
    this.code = code;
    this.errno = errno;
  }
}

/** An object or its memory was used after it was released. */
export class ReleasedError extends Error {
  /** The name of its class. */
  override name = "ReleasedError";
}

/** The installed library lacks a function or variable of the spec. */
export class MissingSymbolError extends Error {
  /** The name of its class. */
  override name = "MissingSymbolError";
  /** The C name that was looked up. */
  readonly symbol: string;

  /** `path` is the library that was searched, and `since` the version that added the symbol. */
  constructor(symbol: string, path: string, since?: string) {
    const reason = since === undefined
      ? "it may be older than the binding"
      : `that needs version ${since} or later`;
    super(`${path} has no symbol ${symbol}; ${reason}`);
    this.symbol = symbol;
  }
}

/** One failed try at opening a library. */
export interface LoadAttempt {
  /** The file name or path that was tried. */
  readonly path: string;
  /** The system loader's reason. */
  readonly reason: string;
}

/** The shared library could not be opened. */
export class LibraryLoadError extends Error {
  /** The name of its class. */
  override name = "LibraryLoadError";
  /** What was tried, in order. */
  readonly attempts: readonly LoadAttempt[];

  /** `advice` says what to install. */
  constructor(
    library: string,
    attempts: readonly LoadAttempt[],
    advice: string,
  ) {
    const lines = attempts.map(({ path, reason }) => `  ${path}: ${reason}\n`);
    super(
      `cannot open the library ${library}. Tried:\n${lines.join("")}${advice}`,
    );
    this.attempts = attempts;
  }
}

/** The error for an argument that is not what `expected` describes. */
export function wrongKind(
  label: string,
  expected: string,
  value: unknown,
): TypeError {
  return new TypeError(`${label} must be ${expected}, not ${describe(value)}`);
}

/** The same for an argument that is a pointer in C, where the spec may be wrong to refuse NULL. */
export function wrongPointer(
  label: string,
  expected: string,
  value: unknown,
): TypeError {
  const error = wrongKind(label, expected, value);
  // The label of an array's item ends in its index.
  if (value !== null || label.endsWith("]")) return error;
  const spec = runningSpec() ?? "the spec";
  return new TypeError(
    `${error.message}; if C takes NULL here, mark the parameter @nullable in ${spec}`,
  );
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return withArticle(typeof value);
  const kind = withArticle(className(value));
  return isForeign(value)
    ? `${kind} from another version of fficall's runtime; ` +
      "generate both bindings again with the same fficall"
    : kind;
}

/** Initials, as in `FFIArray`, are read letter by letter. */
function withArticle(noun: string): string {
  return `${/^([aeioAEIO]|[FHLMNRSX][A-Z])/.test(noun) ? "an" : "a"} ${noun}`;
}

function className(value: object): string {
  const name = value.constructor?.name;
  return typeof name === "string" && name !== "" ? name : "object";
}

/** The error for a value that is not an instance of the generated class `type`. */
export function notInstance(
  value: unknown,
  type: { readonly $type: { readonly name: string } },
  label: string,
  isByValue: boolean = false,
): TypeError {
  const expected = `an instance of ${type.$type.name}`;
  return (isByValue ? wrongKind : wrongPointer)(label, expected, value);
}
