/** Adapts a signature to what Deno can call on this platform. Most need no adapter. */

import type { Struct, StructType } from "./structs.ts";
import { CHAR_IS_SIGNED, LONG_IS_64 } from "../base/numbers.ts";
import { lowerAppleVariadic } from "./apple.ts";
import type { AnyFunction, NativeSignature, NativeType } from "./native.ts";
import { PADDING, type Part, RESULT } from "./parts.ts";
import { isReturnedInMemory, standIn } from "./stand_in.ts";
import { classify, lowerArguments } from "./system_v.ts";
import { loader, store } from "./words.ts";

const IS_SYSTEM_V = Deno.build.arch === "x86_64" && Deno.build.os !== "windows";

/** A signature in Deno's terms, and the adapter between it and the stated one. */
export interface Lowered {
  readonly native: {
    parameters: Deno.NativeType[];
    result: Deno.NativeResultType;
  };
  readonly wrap: (inner: AnyFunction) => AnyFunction;
}

type Resolved = Deno.NativeType | StructType;

function resolve(type: NativeType): Resolved {
  switch (type) {
    case "char":
      return CHAR_IS_SIGNED ? "i8" : "u8";
    case "long":
      return LONG_IS_64 ? "i64" : "i32";
    case "ulong":
      return LONG_IS_64 ? "u64" : "u32";
    default:
      return typeof type === "function"
        ? type().$type
        : type as Deno.NativeType;
  }
}

function isStruct(type: Resolved): type is StructType {
  return typeof type === "object";
}

/** How a signature's values map to Deno's. */
interface Mapping {
  readonly parameters: readonly Resolved[];
  readonly result: Resolved;
  readonly parts: readonly Part[];
  readonly native: Lowered["native"];
  /** Whether the caller passes the address for the result. */
  readonly hiddenResult: boolean;
}

function isAppleVariadic({ variadicFrom }: NativeSignature): boolean {
  return variadicFrom !== undefined && Deno.build.os === "darwin" &&
    Deno.build.arch === "aarch64";
}

function map(signature: NativeSignature): Mapping {
  const parameters = signature.parameters.map(resolve);
  const result = resolve(signature.result);
  // `va_arg` finds such a struct by its address, and libffi aligns the stack to 16 only.
  const misplaced = signature.variadicFrom !== undefined &&
    parameters.filter(isStruct).find(({ alignment }) => alignment > 16);
  if (misplaced) {
    throw new TypeError(
      `${misplaced.name} is over-aligned, so it cannot be passed to a variadic function`,
    );
  }
  const words = IS_SYSTEM_V && isStruct(result)
    ? classify(result)?.map(({ type }) => type) ?? null
    : undefined;
  const hiddenResult = words === null;
  const parts = IS_SYSTEM_V && (hiddenResult || parameters.some(isStruct))
    ? lowerArguments(parameters, hiddenResult)
    : isAppleVariadic(signature)
    ? lowerAppleVariadic(parameters, signature.variadicFrom!)
    : parameters.map((type, source) => ({
      type: isStruct(type) ? standIn(type) : type,
      source,
    }));
  const nativeResult: Deno.NativeResultType = !isStruct(result)
    ? result
    : words === undefined
    ? standIn(result)
    : words === null
    ? "pointer"
    : words.length === 2
    ? { struct: words }
    : words[0] ?? "void";
  return {
    parameters,
    result,
    parts,
    hiddenResult,
    native: { parameters: parts.map(({ type }) => type), result: nativeResult },
  };
}

function isNarrowLong(type: NativeType): boolean {
  return !LONG_IS_64 && (type === "long" || type === "ulong");
}

function needsAdapter({ parameters, result }: NativeSignature): boolean {
  return [...parameters, result].some((type) =>
    typeof type === "function" || isNarrowLong(type)
  );
}

/** Gives one native argument, from the stated arguments and the struct for the result. */
type Reader = (values: unknown[], out: Struct | null) => unknown;

/** Calls `inner` with what `readers` give. Only a call that spreads nothing can be a fast one. */
function caller(inner: AnyFunction, readers: readonly Reader[]): Reader {
  const [a, b, c, d] = readers;
  switch (readers.length) {
    case 1:
      return (v, o) => inner(a(v, o));
    case 2:
      return (v, o) => inner(a(v, o), b(v, o));
    case 3:
      return (v, o) => inner(a(v, o), b(v, o), c(v, o));
    case 4:
      return (v, o) => inner(a(v, o), b(v, o), c(v, o), d(v, o));
    default:
      return (v, o) => inner(...readers.map((read) => read(v, o)));
  }
}

/** Lowers a function that JavaScript calls. */
export function lowerCall(signature: NativeSignature): Lowered {
  const { parameters, result, parts, hiddenResult, native } = map(signature);
  if (!needsAdapter(signature) && !isAppleVariadic(signature)) {
    return { native, wrap: (inner) => inner };
  }

  // C returns the address that it was given, and making a pointer of that is slow.
  if (hiddenResult) native.result = "void";
  const readers = parts.map(({ type, source, offset, isWidened }): Reader => {
    if (source === PADDING) return type === "f64" ? () => 0 : () => 0n;
    if (isWidened) return (values) => BigInt(values[source] as number);
    if (source === RESULT) return (_, out) => out!.$address;
    const parameter = parameters[source];
    if (isStruct(parameter)) {
      const load = loader(type, parameter.size, offset);
      return (values) => load(values[source] as Struct);
    }
    return isNarrowLong(signature.parameters[source])
      ? (values) => Number(values[source])
      : (values) => values[source];
  });
  const resultClass = isStruct(result) ? result.class : null;
  const isNarrow = isNarrowLong(signature.result);
  const finish = (value: unknown, out: Struct | null): unknown => {
    if (out === null) return isNarrow ? BigInt(value as number) : value;
    if (!hiddenResult) store(out, (result as StructType).size, value);
    return out;
  };
  const wrap = (inner: AnyFunction): AnyFunction => {
    const call = caller(inner, readers);
    const newResult = () => resultClass && new resultClass();
    return signature.async
      ? (...values) => {
        const out = newResult();
        const pending = call(values, out) as Promise<unknown>;
        return pending.then((value) => finish(value, out));
      }
      : (...values) => {
        const out = newResult();
        return finish(call(values, out), out);
      };
  };
  return { native, wrap };
}

/** A signature that C calls. */
export interface LoweredCallback extends Lowered {
  /** Gives the result type's zero. */
  zero(): unknown;
  /** The size of a result that the caller passes an address for, else 0. */
  readonly sizeInMemory: number;
}

/** Lowers a function that C calls. */
export function lowerCallback(
  signature: NativeSignature,
): LoweredCallback {
  const { parameters, result, parts, hiddenResult, native } = map(signature);
  const zero = (): unknown =>
    isStruct(result) ? new result.class() : result === "pointer" ? null : 0;
  const sizeInMemory = isStruct(result) &&
      (IS_SYSTEM_V ? hiddenResult : isReturnedInMemory(result))
    ? result.size
    : 0;
  if (!needsAdapter(signature)) {
    return {
      native,
      zero,
      sizeInMemory,
      wrap: (inner) => inner,
    };
  }

  const load = isStruct(result) && !hiddenResult
    ? loader(native.result, result.size)
    : null;
  const wrap = (inner: AnyFunction): AnyFunction => (...words) => {
    const values: unknown[] = parameters.map((type) =>
      isStruct(type) ? new type.class() : undefined
    );
    parts.forEach(({ source, offset }, index) => {
      if (source < 0) return;
      const parameter = parameters[source];
      const word = words[index];
      if (isStruct(parameter)) {
        store(values[source] as Struct, parameter.size, word, offset);
      } else if (isNarrowLong(signature.parameters[source])) {
        values[source] = BigInt(word as number);
      } else values[source] = word;
    });
    const value = inner(...values);
    if (!isStruct(result)) {
      return isNarrowLong(signature.result) ? Number(value) : value;
    }
    if (load !== null) return load(value as Struct);
    const { $memory: { block }, $offset: offset } = value as Struct;
    const target = Deno.UnsafePointerView.getArrayBuffer(
      words[0] as Deno.PointerObject,
      result.size,
    );
    new Uint8Array(target).set(
      block.bytes.subarray(offset, offset + result.size),
    );
    return words[0];
  };
  return { native, zero, sizeInMemory, wrap };
}
