/** The bytes behind structs and arrays, whether the collector or C owns them. */

import { claimInstances } from "../base/copies.ts";
import type { Cell } from "./cell.ts";

/** One `ArrayBuffer`, and its address. */
export class Block {
  /** The whole buffer, for numbers. */
  readonly view: DataView;
  /** The whole buffer, for copies. */
  readonly bytes: Uint8Array;
  #base: Deno.PointerValue;

  /** `base` is the buffer's address, if that is known. */
  constructor(buffer: ArrayBuffer, base: Deno.PointerValue = null) {
    this.view = new DataView(buffer);
    this.bytes = new Uint8Array(buffer);
    this.#base = base;
  }

  /** The address of the byte at `offset`. */
  pointerAt(offset: number): Deno.PointerObject {
    const base = this.#base ??= Deno.UnsafePointer.of(this.bytes)!;
    return offset === 0 ? base : Deno.UnsafePointer.offset(base, offset)!;
  }
}

/** A pointer that C wrote, into memory that it keeps. */
export interface Loan {
  /** The pointer. Once it is another, the loan is void. */
  readonly address: bigint;
  /** What it dies with. */
  readonly cell: Cell;
  /** The wrappers of its lenders. */
  readonly held: unknown;
  /** The string that it led to. */
  readonly text: unknown;
}

/** One allocation in a block: a struct or array, and all that is nested in it. */
export class Memory {
  /** By offset, what each pointer in it was set to. */
  targets: Map<number, unknown> | null = null;
  /** By offset, whom each pointer that C wrote to it is borrowed from. */
  loans: Map<number, Loan> | null = null;
  /** The address that was asked for last, as making one costs more than a C call. */
  #address: Deno.PointerValue = null;
  #addressOffset = -1;

  /** Native memory has an `owner` that it dies with, and keeps the wrappers in `held` alive. */
  constructor(
    readonly block: Block,
    readonly owner: Cell | null = null,
    public held: unknown = null,
  ) {}

  /** The block's numbers. Throws if the memory was released. */
  get view(): DataView {
    if (this.owner !== null) this.owner.use("cannot reach its memory");
    return this.block.view;
  }

  /** The block's bytes. Throws if the memory was released. */
  get bytes(): Uint8Array {
    if (this.owner !== null) this.owner.use("cannot reach its memory");
    return this.block.bytes;
  }

  /** The address of the block's byte at `offset`, unchecked. */
  addressAt(offset: number): Deno.PointerObject {
    return offset === this.#addressOffset
      ? this.#address!
      : this.#makeAddress(offset);
  }

  /** The same, to pass to C. `label` names the use, for the error if it was released. */
  pointerAt(offset: number, label: string): Deno.PointerObject {
    if (this.owner !== null) this.owner.use(label);
    return this.addressAt(offset);
  }

  #makeAddress(offset: number): Deno.PointerObject {
    const address = this.#address = this.block.pointerAt(offset);
    this.#addressOffset = offset;
    return address;
  }
}

/** A place in memory: the base of structs and arrays. */
export class Region {
  // Assigned, not defined: V8 defines fields slowly once a class has many subclasses.
  /** @ignore */
  declare readonly $memory: Memory;
  /** @ignore */
  declare readonly $offset: number;

  /** `offset` counts from the start of the memory's block. */
  constructor(memory: Memory, offset: number) {
    this.$memory = memory;
    this.$offset = offset;
  }

  /** @ignore The address, unchecked. */
  get $address(): Deno.PointerObject {
    return this.$memory.addressAt(this.$offset);
  }

  /** @ignore The address to pass to C. */
  $pointer(label: string): Deno.PointerObject {
    return this.$memory.pointerAt(this.$offset, label);
  }

  /** @ignore This, unless its memory was released. */
  $live(label: string): this {
    this.$memory.owner?.use(label);
    return this;
  }
}

claimInstances(Region);

/** Small allocations share a slab: an `ArrayBuffer` of their own costs about a microsecond. */
const SLAB_SIZE = 8192;
/** What the system allocator aligns to. */
const NATURAL_ALIGNMENT = 16;

let slab: Block | undefined;
let used = SLAB_SIZE;

/** Zeroed memory that the collector frees. */
export function allocate(size: number, alignment: number): Region {
  if (size > SLAB_SIZE / 8 || alignment > NATURAL_ALIGNMENT) {
    return allocateBlock(size, alignment);
  }
  // Rounding up leaves room for whole-word access to the last bytes.
  const rounded = (size + NATURAL_ALIGNMENT) & -NATURAL_ALIGNMENT;
  if (used + rounded > SLAB_SIZE) {
    slab = new Block(new ArrayBuffer(SLAB_SIZE));
    used = 0;
  }
  const region = new Region(new Memory(slab!), used);
  used += rounded;
  return region;
}

function allocateBlock(size: number, alignment: number): Region {
  const block = new Block(
    new ArrayBuffer(size + Math.max(alignment, NATURAL_ALIGNMENT)),
  );
  if (alignment <= NATURAL_ALIGNMENT) return new Region(new Memory(block), 0);
  const excess = Number(
    Deno.UnsafePointer.value(block.pointerAt(0)) % BigInt(alignment),
  );
  return new Region(new Memory(block), (alignment - excess) % alignment);
}

/** The `size` bytes at `pointer`, which die with `owner`. */
export function nativeRegion(
  pointer: Deno.PointerObject,
  size: number,
  owner: Cell | null,
  held?: unknown,
): Region {
  const buffer = Deno.UnsafePointerView.getArrayBuffer(pointer, size);
  return new Region(new Memory(new Block(buffer, pointer), owner, held), 0);
}
