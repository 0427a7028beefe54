/** Adapts a signature to what Deno can call on this platform. Most need no adapter. */

import type { Struct, StructType } from "../memory/struct.ts";
import { CHAR_IS_SIGNED, LONG_IS_64 } from "../values/numbers.ts";
import type { AnyFunction, NativeSignature, NativeType } from "./native.ts";
import { standIn } from "./stand_in.ts";
import {
  classify,
  lowerArguments,
  PADDING,
  type Part,
  RESULT,
} from "./system_v.ts";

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

function map(signature: NativeSignature): Mapping {
  const parameters = signature.parameters.map(resolve);
  const result = resolve(signature.result);
  // `va_arg` finds such a struct by its address, and libffi aligns the stack to 16 only.
  const misplaced = signature.variadic &&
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

const spill = new Uint8Array(8);
const spillView = new DataView(spill.buffer);

/** The word of `struct` at `offset`; or all its bytes, if `type` is a struct. */
function load(
  struct: Struct,
  size: number,
  type: Deno.NativeResultType,
  offset = 0,
): unknown {
  const { block } = struct.$memory;
  let { view } = block;
  let at = struct.$offset + offset;
  if (typeof type === "object") {
    const bytes = new Uint8Array(Math.ceil(size / 8) * 8);
    bytes.set(block.bytes.subarray(at, at + size));
    return bytes;
  }
  if (at + 8 > view.byteLength) {
    spill.fill(0).set(block.bytes.subarray(at));
    [view, at] = [spillView, 0];
  }
  return type === "f64"
    ? view.getFloat64(at, true)
    : view.getBigUint64(at, true);
}

/** The reverse of `load`, into a new struct, which always has room for whole words. */
function store(struct: Struct, size: number, value: unknown, offset = 0): void {
  const { view, bytes } = struct.$memory.block;
  const at = struct.$offset + offset;
  if (typeof value === "number") view.setFloat64(at, value, true);
  else if (typeof value === "bigint") view.setBigUint64(at, value, true);
  else if (value instanceof Uint8Array) {
    bytes.set(value.length > size ? value.subarray(0, size) : value, at);
  }
}

/** Lowers a function that JavaScript calls. */
export function lowerCall(signature: NativeSignature): Lowered {
  const { parameters, result, parts, hiddenResult, native } = map(signature);
  if (!needsAdapter(signature)) return { native, wrap: (inner) => inner };

  const readers = parts.map(
    (
      { type, source, offset },
    ): (values: unknown[], out: Struct | null) => unknown => {
      if (source === PADDING) return () => 0n;
      if (source === RESULT) return (_, out) => out!.$address;
      const parameter = parameters[source];
      if (isStruct(parameter)) {
        return (values) =>
          load(values[source] as Struct, parameter.size, type, offset);
      }
      return isNarrowLong(signature.parameters[source])
        ? (values) => Number(values[source])
        : (values) => values[source];
    },
  );
  const finish = (value: unknown, out: Struct | null): unknown => {
    if (out === null) {
      return isNarrowLong(signature.result) ? BigInt(value as number) : value;
    }
    if (!hiddenResult) store(out, (result as StructType).size, value);
    return out;
  };
  return {
    native,
    wrap: (inner) => (...values) => {
      const out = isStruct(result) ? new result.class() : null;
      const value = inner(...readers.map((read) => read(values, out)));
      return signature.async
        ? (value as Promise<unknown>).then((value) => finish(value, out))
        : finish(value, out);
    },
  };
}

/** Lowers a function that C calls. `zero` gives its result type's zero. */
export function lowerCallback(
  signature: NativeSignature,
): Lowered & { zero(): unknown } {
  const { parameters, result, parts, hiddenResult, native } = map(signature);
  const zero = (): unknown =>
    isStruct(result) ? new result.class() : result === "pointer" ? null : 0;
  if (!needsAdapter(signature)) return { native, zero, wrap: (inner) => inner };

  const wrap = (inner: AnyFunction): AnyFunction => (...words) => {
    const values: unknown[] = parameters.map((type) =>
      isStruct(type) ? new type.class() : undefined
    );
    parts.forEach(({ source, offset }, index) => {
      if (source < 0) return;
      const parameter = parameters[source];
      if (isStruct(parameter)) {
        store(values[source] as Struct, parameter.size, words[index], offset);
      } else {values[source] = isNarrowLong(signature.parameters[source])
          ? BigInt(words[index] as number)
          : words[index];}
    });
    const value = inner(...values);
    if (!isStruct(result)) {
      return isNarrowLong(signature.result) ? Number(value) : value;
    }
    if (!hiddenResult) return load(value as Struct, result.size, native.result);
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
  return { native, zero, wrap };
}
