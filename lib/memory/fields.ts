/** The kinds of struct field, and how each is read and written. */

import { bool, integer } from "../base/numbers.ts";
import { Cell } from "../lifetime/cell.ts";
import { nativeRegion, Region } from "../lifetime/memory.ts";
import { cellsOf } from "../lifetime/owners.ts";
import { arrayType, type FFIArray } from "./array.ts";
import {
  type BufferType,
  lendersAt,
  readPointer,
  targetAt,
} from "./references.ts";
import * as scalars from "./scalars.ts";
import type { CType, NumberType } from "./types.ts";

/** A field that is simply a value of its type. */
export class Field {
  /** `offset` is in bytes from the start of the struct. */
  constructor(
    readonly name: string,
    readonly label: string,
    readonly type: CType,
    readonly offset: number,
  ) {}

  /** Its value in `struct`. */
  get(struct: Region): unknown {
    return this.type.read(struct.$memory, struct.$offset + this.offset);
  }

  /** Checks `value` and stores it in `struct`. */
  set(struct: Region, value: unknown): void {
    this.type.write(
      struct.$memory,
      struct.$offset + this.offset,
      value,
      this.label,
    );
  }
}

/** A field of so many bits. In a packed struct it can span nine bytes. */
export class BitField extends Field {
  readonly #shift: bigint;
  readonly #span: number;
  readonly #signed: boolean;

  /** `start` is in bits. */
  constructor(
    name: string,
    label: string,
    type: NumberType,
    start: number,
    readonly bits: number,
  ) {
    super(name, label, type, Math.floor(start / 8));
    this.#shift = BigInt(start % 8);
    this.#span = Math.ceil((start % 8 + bits) / 8);
    this.#signed = type.signed;
  }

  get #isBoolean(): boolean {
    return this.type === scalars.bool || this.type === scalars.intBool;
  }

  #bytes({ $memory, $offset }: Region): Uint8Array {
    return $memory.bytes.subarray(
      $offset + this.offset,
      $offset + this.offset + this.#span,
    );
  }

  static #load(bytes: Uint8Array): bigint {
    return bytes.reduceRight((word, byte) => word << 8n | BigInt(byte), 0n);
  }

  override get(struct: Region): unknown {
    const word = BitField.#load(this.#bytes(struct)) >> this.#shift;
    const value = this.#signed
      ? BigInt.asIntN(this.bits, word)
      : BigInt.asUintN(this.bits, word);
    if (this.#isBoolean) return value !== 0n;
    const { int64, uint64, long, ulong } = scalars;
    return ([int64, uint64, long, ulong] as CType[]).includes(this.type)
      ? value
      : Number(value);
  }

  override set(struct: Region, value: unknown): void {
    // Each member of an enum that fits can be stored, though it may read back negative.
    const isMember = this.type === scalars.enumBits &&
      typeof value === "number" && value >= 0;
    const bits = this.#isBoolean
      ? BigInt(bool(value, this.label))
      : integer(value, this.label, this.bits, this.#signed && !isMember);
    const bytes = this.#bytes(struct);
    const mask = (1n << BigInt(this.bits)) - 1n << this.#shift;
    const word = BitField.#load(bytes) & ~mask | bits << this.#shift & mask;
    for (let index = 0; index < bytes.length; index++) {
      bytes[index] = Number(word >> BigInt(index * 8) & 0xffn);
    }
  }
}

/** The length of the flexible array in each struct that was allocated here. */
const capacities = new WeakMap<object, number>();

/** The array at the end of a struct, whose length is not part of its type. */
export class FlexibleField extends Field {
  /** `type` is that of the elements. */
  constructor(
    name: string,
    label: string,
    type: CType,
    offset: number,
    private readonly counter?: () => Field,
  ) {
    super(name, label, type, offset);
  }

  /** Records that `struct` was allocated with room for `length` elements. */
  initialize(struct: Region, length: number): void {
    capacities.set(struct.$memory, length);
    this.counter?.().set(struct, length);
  }

  /** The number of elements in `struct`. */
  lengthIn(struct: Region): number {
    const { $memory: memory } = struct;
    const capacity = capacities.get(memory) ??
      (memory.owner === null ? 0 : undefined);
    if (this.counter === undefined) return capacity ?? 0;
    return Math.max(
      0,
      Math.min(Number(this.counter().get(struct)), capacity ?? Infinity),
    );
  }

  override get(struct: Region): FFIArray<unknown> {
    const type = arrayType(this.type, this.lengthIn(struct));
    const { $memory: memory, $offset: offset } = struct;
    if (memory.owner === null) return type.read(memory, offset + this.offset);
    const start = memory.block.pointerAt(offset + this.offset);
    return type.read(
      nativeRegion(start, type.size, memory.owner, memory).$memory,
      0,
    );
  }

  override set(struct: Region, value: unknown): void {
    const array = this.get(struct);
    array.type.write(
      array.$memory,
      array.$offset,
      value as ArrayLike<unknown>,
      this.label,
    );
  }
}

/** A pointer to an array whose length follows from other fields. */
abstract class ArrayField extends Field {
  /** The number of elements that `struct` says it has. */
  protected abstract lengthIn(struct: Region): number;

  /** Makes `struct` agree with a new array of `length` elements, or refuses that. */
  protected abstract admit(struct: Region, length: number | null): void;

  get #buffer(): BufferType {
    return this.type as BufferType;
  }

  override get(struct: Region): unknown {
    const items = this.#view(struct);
    return this.#buffer.isList ? items?.toArray() ?? null : items;
  }

  #view(struct: Region): FFIArray<unknown> | null {
    const memory = struct.$memory;
    const offset = struct.$offset + this.offset;
    const pointer = readPointer(memory, offset);
    if (pointer === null) return null;
    const type = arrayType(
      this.#buffer.element(),
      Math.max(0, this.lengthIn(struct)),
    );
    const target = targetAt(memory, offset) as
      | { byteLength: number }
      | undefined;
    if (target !== undefined) this.#checkRoom(target.byteLength, type.size);
    // The program's own array knows what the pointers in it were set from.
    if (target instanceof Region && type.follows) {
      return type.read(target.$memory, target.$offset);
    }
    const held = lendersAt(memory, offset);
    const owner = new Cell({ name: this.label }, pointer, cellsOf(held));
    return type.read(nativeRegion(pointer, type.size, owner, held).$memory, 0);
  }

  #checkRoom(room: number, size: number): void {
    if (room >= size) return;
    throw new RangeError(
      `${this.label} would take ${size} bytes, but was set to ${room}`,
    );
  }

  override set(struct: Region, value: unknown): void {
    const buffer = value === null
      ? null
      : this.#buffer.normalize(value, this.label);
    // This goes first, as it alone can still refuse.
    this.admit(
      struct,
      buffer && buffer.byteLength / this.#buffer.element().size,
    );
    super.set(struct, buffer);
  }
}

/** One whose length is in another field. */
export class CountedField extends ArrayField {
  /** `type` is a buffer type. */
  constructor(
    name: string,
    label: string,
    type: CType,
    offset: number,
    private readonly counter: () => Field,
  ) {
    super(name, label, type, offset);
  }

  protected lengthIn(struct: Region): number {
    return Number(this.counter().get(struct));
  }

  protected admit(struct: Region, length: number | null): void {
    this.counter().set(struct, length ?? 0);
  }
}

/** One whose length is worked out by its `@size`. */
export class SizedField extends ArrayField {
  /** `type` is a buffer type. */
  constructor(
    name: string,
    label: string,
    type: CType,
    offset: number,
    readonly lengthIn: (struct: Region) => number,
  ) {
    super(name, label, type, offset);
  }

  /** How many elements are surely behind it. Of C's own memory, only its present size is known. */
  roomIn(struct: Region): number {
    const { $memory: memory } = struct;
    const offset = struct.$offset + this.offset;
    if (readPointer(memory, offset) === null) return Infinity;
    const target = targetAt(memory, offset) as
      | { byteLength: number }
      | undefined;
    return target === undefined
      ? Math.max(0, this.lengthIn(struct))
      : target.byteLength / (this.type as BufferType).element().size;
  }

  protected admit(struct: Region, length: number | null): void {
    const needed = this.lengthIn(struct);
    if (length === null || length >= needed) return;
    throw new RangeError(
      `${this.label} is too short: it needs ${needed} elements and has ${length}`,
    );
  }
}

/** Sets a field that the `@size` of one of its `siblings` reads, unless that would outgrow its memory. */
export function setDimension(
  field: Field,
  siblings: Readonly<Record<string, Field>>,
  struct: Region,
  value: unknown,
): void {
  const sized = Object.values(siblings).filter((each) =>
    each instanceof SizedField
  );
  const rooms = sized.map((each) => each.roomIn(struct));
  const earlier = field.get(struct);
  field.set(struct, value);
  for (const [index, each] of sized.entries()) {
    const needed = each.lengthIn(struct);
    if (!(needed > rooms[index])) continue;
    field.set(struct, earlier);
    throw new RangeError(
      `${field.label} would make ${each.name} ${needed} elements long, but that has ${
        rooms[index]
      }; set ${each.name} to a longer buffer or to null first`,
    );
  }
}
