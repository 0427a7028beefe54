/** Fixed-size C arrays. */

import type { Leaf } from "../abi/structs.ts";
import { wrongKind } from "../base/errors.ts";
import { isPointer } from "../base/pointers.ts";
import { Cell, type ObjectType } from "../lifetime/cell.ts";
import { ballast } from "../lifetime/footprint.ts";
import { trackLeaksIfAsked } from "../lifetime/leaks.ts";
import {
  allocate,
  type Memory,
  nativeRegion,
  Region,
} from "../lifetime/memory.ts";
import { allocateAligned, free } from "../system/libc.ts";
import { inspectArray, jsonOf } from "./inspect.ts";
import { SCALAR_NAMES, type ScalarName } from "./names.ts";
import { copyBytes, pointer } from "./references.ts";
import * as scalars from "./scalars.ts";
import { decodeString, stringUnits } from "./strings.ts";
import type { Struct, StructClass } from "./struct.ts";
import type { CType, Stored } from "./types.ts";

/** What an array can hold: a C number or pointer type, `"pointer"`, a struct class, or an array type. */
export type Element =
  | ScalarName
  | "pointer"
  | `${string}*`
  | StructClass
  | CType<unknown, never>;

/** The C type that an {@link Element} names. */
type TypeOf<E> = E extends ScalarName ? typeof scalars[typeof SCALAR_NAMES[E]]
  : E extends string ? typeof pointer
  : E extends StructClass<infer T extends Struct, infer Fields>
    ? CType<T, T | Fields>
  : E;

/** What the elements of an array of `E` read as. */
export type ElementOut<E> = TypeOf<E> extends CType<infer Out, never> ? Out
  : never;

/** What the elements of an array of `E` can be set to. */
export type ElementIn<E> = TypeOf<E> extends {
  write(memory: Memory, offset: number, value: infer In, label: string): void;
} ? In
  : never;

/** What an array can be filled from. */
export type ArraySource<In> = ArrayLike<In> | FFIArray<In, never>;

/** A C array type: an element type and a length. Get one from {@link FFIArray.type}. */
export class FFIArrayType<Out, In = Out>
  implements CType<FFIArray<Out, In>, ArraySource<In> | string> {
  /** Its size in bytes. */
  readonly size: number;
  /** Its alignment in bytes. */
  readonly alignment: number;

  /** Not cached, unlike {@link FFIArray.type}. */
  constructor(readonly element: CType<Out, In>, readonly length: number) {
    this.size = element.size * length;
    this.alignment = element.alignment;
  }

  /** Its name in C. */
  get name(): string {
    return this.element.name.replace(/\[|$/, `[${this.length}]$&`);
  }

  /** @ignore */
  get required(): number | undefined {
    return this.element.required;
  }

  /** @ignore */
  get follows(): boolean | undefined {
    return this.element.follows;
  }

  /** A zeroed array that is collected like any object. */
  create(): FFIArray<Out, In> {
    return new FFIArray(this, allocate(this.size, this.alignment));
  }

  /** A zeroed array on the C heap, which stays until it is released. */
  external(): ExternalArray<Out, In> {
    trackLeaksIfAsked();
    const { start, offset } = allocateAligned(this.size, this.alignment);
    const { $memory } = nativeRegion(
      start,
      offset + this.size,
      new Cell(EXTERNAL, start),
    );
    return $memory.held = new ExternalArray(this, new Region($memory, offset));
  }

  /** A view of the array at `pointer`. Nothing can check that it is there, or stays there. */
  fromPointer(pointer: Deno.PointerValue): FFIArray<Out, In> {
    if (!isPointer(pointer)) {
      throw wrongKind("fromPointer: pointer", "a pointer", pointer);
    }
    const owner = new Cell(EXTERNAL, pointer, []);
    return new FFIArray(this, nativeRegion(pointer, this.size, owner, pointer));
  }

  /** @ignore */
  read(memory: Memory, offset: number): FFIArray<Out, In> {
    return new FFIArray(this, new Region(memory, offset));
  }

  /** @ignore Fills a copy first, so that a bad element changes nothing. */
  write(
    memory: Memory,
    offset: number,
    value: ArraySource<In> | string,
    label: string,
  ): void {
    const copy = this.create();
    if (typeof value === "string" && this.element.size === 1) {
      const bytes = stringUnits(value, label);
      if (bytes.length >= this.length) {
        throw new RangeError(
          `${label} has room for ${
            this.length - 1
          } bytes and a NUL, not ${bytes.length}`,
        );
      }
      copy.$memory.bytes.set(bytes, copy.$offset);
    } else {
      const items = itemsOf(value, label) as ArrayLike<In>;
      // A getter may make the array longer while it is read.
      const { length } = items;
      const { element } = this;
      if (!(length <= this.length)) {
        throw new RangeError(
          `${label} has room for ${this.length} elements, not ${length}`,
        );
      }
      for (let index = 0; index < length; index++) {
        (element.initialize ?? element.write).call(
          element,
          copy.$memory,
          copy.$offset + index * element.size,
          items[index],
          `${label}[${index}]`,
        );
      }
    }
    copyBytes(copy, memory, offset, this.size);
  }

  /** @ignore */
  pointers(offset: number): Stored[] {
    const { element, length } = this;
    return !element.follows ? [] : Array.from(
      { length },
      (_, index) => element.pointers!(offset + index * element.size),
    ).flat();
  }

  /** @ignore */
  leaves(offset: number): Leaf[] {
    return Array.from(
      { length: this.length },
      (_, index) => this.element.leaves(offset + index * this.element.size),
    ).flat();
  }
}

function itemsOf(value: unknown, label: string): ArrayLike<unknown> {
  if (value instanceof FFIArray) return value.toArray();
  if (
    Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)
  ) return value as ArrayLike<unknown>;
  throw wrongKind(label, "an array", value);
}

const EXTERNAL: ObjectType = { name: "FFIArray", release: free };

/** The type of `length` elements. */
export function arrayType<Out, In>(
  element: CType<Out, In>,
  length: number,
): FFIArrayType<Out, In> {
  if (typeof length !== "number") {
    throw wrongKind("FFIArray: length", "a number", length);
  }
  if (
    !Number.isSafeInteger(length) || length < 0 ||
    !Number.isSafeInteger(length * element.size)
  ) {
    throw new RangeError(
      `FFIArray: length must be a whole number that fits in memory, not ${length}`,
    );
  }
  return new FFIArrayType(element, length);
}

function resolve(element: unknown): CType {
  if (typeof element === "string") {
    if (element === "pointer" || element.endsWith("*")) return pointer;
    if (Object.hasOwn(SCALAR_NAMES, element)) {
      return scalars[SCALAR_NAMES[element as ScalarName]];
    }
    throw new TypeError(
      `FFIArray: "${element}" is not a C number type such as "int" or "double", nor "pointer"`,
    );
  }
  const type = (element as Partial<StructClass> | null)?.$type ??
    element as CType | null;
  if (typeof type?.read === "function") return type;
  throw wrongKind("FFIArray: type", "a C type name or a struct class", element);
}

function badIndex(index: unknown, length: number, label: string): Error {
  return typeof index === "number"
    ? new RangeError(`${label} ${index} is out of bounds for length ${length}`)
    : wrongKind(label, "a number", index);
}

const cache = new WeakMap<CType, Map<number, FFIArrayType<unknown>>>();

/** A fixed-size C array of numbers, pointers or structs, with checked bounds. */
export class FFIArray<Out = number, In = Out> extends Region
  implements Iterable<Out> {
  /** Its element type and length. */
  readonly type: FFIArrayType<Out, In>;

  /** Not for programs: use {@link FFIArray.create}. */
  constructor(type: FFIArrayType<Out, In>, region: Region) {
    if (!(region instanceof Region)) {
      throw new TypeError(
        'new FFIArray() is not available; use FFIArray.create("int", 10)',
      );
    }
    super(region.$memory, region.$offset);
    this.type = type;
  }

  /** The one type object for this element type and length. */
  static type<E extends Element>(
    element: E,
    length: number,
  ): FFIArrayType<ElementOut<E>, ElementIn<E>> {
    const type = resolve(element);
    if (!cache.has(type)) cache.set(type, new Map());
    const byLength = cache.get(type)!;
    if (!byLength.has(length)) byLength.set(length, arrayType(type, length));
    return byLength.get(length) as FFIArrayType<ElementOut<E>, ElementIn<E>>;
  }

  /** A zeroed array that is collected like any object. */
  static create<E extends Element>(
    element: E,
    length: number,
  ): FFIArray<ElementOut<E>, ElementIn<E>> {
    return FFIArray.#typeFor(element, length).create();
  }

  /** A collected array that holds `values`. */
  static from<E extends Element>(
    element: E,
    values: ArraySource<ElementIn<E>>,
  ): FFIArray<ElementOut<E>, ElementIn<E>> {
    const array = FFIArray.create(
      element,
      itemsOf(values, "FFIArray.from: values").length,
    );
    array.type.write(
      array.$memory,
      array.$offset,
      values,
      "FFIArray.from: values",
    );
    return array;
  }

  /** A zeroed array on the C heap, which stays until it is released. */
  static external<E extends Element>(
    element: E,
    length: number,
  ): ExternalArray<ElementOut<E>, ElementIn<E>> {
    return FFIArray.#typeFor(element, length).external();
  }

  /** The cached type if there is one; caching every length that a program uses would leak. */
  static #typeFor<E extends Element>(
    element: E,
    length: number,
  ): FFIArrayType<ElementOut<E>, ElementIn<E>> {
    const type = resolve(element);
    return (cache.get(type)?.get(length) ??
      arrayType(type, length)) as FFIArrayType<ElementOut<E>, ElementIn<E>>;
  }

  /** The number of elements. */
  get length(): number {
    return this.type.length;
  }

  /** The size in bytes. */
  get byteLength(): number {
    return this.type.size;
  }

  /** The raw pointer. It does not keep this array alive. */
  get unsafePointer(): Deno.PointerObject {
    return this.$pointer("unsafePointer");
  }

  /** The element at `index`, counted from 0. A struct or array is a live view. */
  at(index: number): Out {
    return this.type.element.read(
      this.$memory,
      this.#offsetOf(index, "FFIArray.at: index"),
    );
  }

  /** Sets the element at `index`, counted from 0. */
  set(index: number, value: In): void {
    this.type.element.write(
      this.$memory,
      this.#offsetOf(index, "FFIArray.set: index"),
      value,
      "FFIArray.set: value",
    );
  }

  /** The elements in a plain array. */
  toArray(): Out[] {
    return [...this];
  }

  /** The elements. For `JSON.stringify`, which passes a `key`, they are values that JSON has. */
  toJSON(key?: string): Out[] {
    if (this.$memory === undefined) return [];
    const items = this.toArray();
    return key === undefined ? items : items.map(jsonOf) as Out[];
  }

  /** The text in an array of bytes, up to its first NUL. */
  readString(): string {
    if (this.type.element.size !== 1) {
      throw new TypeError(
        `readString needs an array of bytes, not ${this.type.name}`,
      );
    }
    return decodeString(
      this.$memory.bytes.subarray(this.$offset, this.$offset + this.length),
    );
  }

  /** Iterates over the elements. */
  *[Symbol.iterator](): IterableIterator<Out> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  /** @ignore */
  [Symbol.for("Deno.customInspect")](
    inspect: typeof Deno.inspect,
    options: Deno.InspectOptions,
  ): string {
    return inspectArray(this, inspect, options);
  }

  #offsetOf(index: number, label: string): number {
    const { length, element } = this.type;
    if (!(Number.isInteger(index) && index >= 0 && index < length)) {
      throw badIndex(index, length, label);
    }
    return this.$offset + index * element.size;
  }
}

/** An {@link FFIArray} on the C heap. */
export class ExternalArray<Out = number, In = Out> extends FFIArray<Out, In>
  implements Disposable {
  /** Private, so that it can be set in a frozen array. */
  #ballast: ArrayBuffer | null = null;

  /** Whether it can no longer be used. */
  get isReleased(): boolean {
    return !this.$memory.owner!.isLive;
  }

  /** Frees it once nothing depends on it. Releasing again does nothing. */
  release(): void {
    this.#ballast = null;
    this.$memory.owner!.release(this);
  }

  /** Lets the garbage collector release it. */
  autoRelease(): this {
    if (this.$memory.owner!.autoRelease(this)) {
      this.#ballast = ballast(this.byteLength);
    }
    return this;
  }

  /** Releases it at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.release();
  }
}
