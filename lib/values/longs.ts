/**
 * Arrays of `long` on Windows, where that has 32 bits. The program sees arrays of
 * `bigint` there too, so that it runs the same everywhere.
 */

import { Lifetime } from "../lifetime/lifetime.ts";
import { notNull } from "../memory/addresses.ts";
import type { NumberArray, NumberType } from "../memory/types.ts";
import { readable } from "./buffers.ts";

type Longs = BigInt64Array | BigUint64Array;

/** The methods of a typed array that change it. */
const CHANGERS = ["copyWithin", "fill", "reverse", "set", "sort"];

/** C's memory behind each array that {@link liveLongs} gave. */
const natives = new WeakMap<object, NumberArray>();

/** A copy of `native` as the program sees it; `native` itself, if that is the same. */
export function widened<A extends NumberArray>(
  { widened }: NumberType<unknown, never, A>,
  native: A,
): A {
  if (widened === undefined) return native;
  const copy = new widened(native.length);
  for (let at = 0; at < copy.length; at++) copy[at] = BigInt(native[at]);
  return copy as A;
}

/** Keeps the low bits, as a typed array does. */
function narrow(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}

/** The same, but reading and writing it reaches `native`. No typed array can, so it is a proxy. */
export function liveLongs<A extends NumberArray>(
  type: NumberType<unknown, never, A>,
  native: A,
): A {
  if (type.widened === undefined) return native;
  const run = (name: string, values: unknown[]): unknown => {
    if (name === "subarray") {
      return liveLongs(type, native.subarray(...values as number[]) as A);
    }
    const copy = widened(type, native) as Longs;
    const result = Reflect.apply(Reflect.get(copy, name), copy, values);
    if (CHANGERS.includes(name)) copy.forEach((each, at) => store(at, each));
    return result === copy ? proxy : result;
  };
  const store = (key: PropertyKey, value: bigint) =>
    Reflect.set(native, key, narrow(value));
  const proxy: A = new Proxy(widened(type, native), {
    has: (_, key) => key in native,
    set: (_, key, value) => store(key, value),
    get(first, key): unknown {
      if (key === "length") return native.length;
      if (key === "byteLength") return native.length * 8;
      if (typeof key === "string" && /^\d+$/.test(key)) {
        return key in native ? BigInt(native[Number(key)]) : undefined;
      }
      const member = Reflect.get(first, key);
      return typeof member === "function" && key !== "constructor"
        ? (...values: unknown[]) => run(key as string, values)
        : member;
    },
  });
  natives.set(proxy, native);
  return proxy;
}

/** Copies what C wrote back to the program's array, when the call ends. */
class WriteBack extends Lifetime {
  constructor(
    private readonly native: NumberArray,
    private readonly longs: Longs,
  ) {
    super();
  }

  protected override end(): void {
    this.native.forEach((value, at) => this.longs[at] = BigInt(value));
  }
}

/**
 * An argument as C wants it. An array of `bigint` is copied for the call, and if `frame`
 * is given, copied back when that ends.
 */
export function narrowed(
  value: unknown,
  type: NumberType<unknown, never>,
  label: string,
  frame?: { own(lifetime: Lifetime): unknown },
): unknown {
  if (type.widened === undefined || !(value instanceof type.widened)) {
    return value;
  }
  const longs = value as Longs;
  if (natives.has(longs)) return natives.get(longs);
  notNull(longs, label);
  const native = readable(Array.prototype.slice.call(longs), type, label);
  frame?.own(new WriteBack(native, longs));
  return native;
}
