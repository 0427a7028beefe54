/**
 * The frames of synchronous calls, on one block of scratch memory. It is a stack
 * because a callback may call the bindings again.
 */

import type { Lifetime } from "../lifetime/lifetime.ts";
import { allocate, Block, Memory, Region } from "../memory/memory.ts";
import { checkString } from "../values/strings.ts";
import { Frame } from "./frame.ts";

const UNIT = 16;
const CAPACITY = 64 * 1024;
/** Up to this length a loop in JavaScript beats the call to `encodeInto`. */
const SHORT = 64;

const bytes = new Uint8Array(CAPACITY);
const words = new Int32Array(bytes.buffer);
const memory = new Memory(new Block(bytes.buffer));
/** A region for each unit, kept because making its pointer costs more than a C call. */
const regions: (Region | undefined)[] = new Array(CAPACITY / UNIT);
const encoder = new TextEncoder();

function regionAt(offset: number): Region {
  return regions[offset >> 4] ??= new Region(memory, offset);
}

/** Scratch memory and temporaries for every synchronous call. */
export class Stack extends Frame {
  /** May pass the capacity; what does not fit goes to the heap. */
  #top = 0;
  /** Where the last owned lifetime was pushed, or -1. */
  #lastOwned = -1;
  readonly #owned: { lifetime: Lifetime; below: number }[] = [];

  /** Starts a call; the result goes to `leave`. */
  enter(): number {
    return this.#top;
  }

  /** Ends a call. */
  leave(mark: number): void {
    this.#top = mark;
    if (this.#lastOwned >= mark) this.#dropOwned(mark);
  }

  override slot(): Region {
    const start = this.#top;
    if (start >= CAPACITY) return allocate(8, 8);
    this.#top = start + UNIT;
    words[start >> 2] = words[(start >> 2) + 1] = 0;
    return regionAt(start);
  }

  override own<T extends Lifetime>(lifetime: T): T {
    this.#owned.push({ lifetime, below: this.#lastOwned });
    this.#lastOwned = this.#top;
    this.#top += UNIT;
    return lifetime;
  }

  override string(value: unknown, label: string): Deno.PointerObject {
    const start = this.#top;
    if (
      typeof value !== "string" || value.length > SHORT ||
      start >= CAPACITY - SHORT
    ) {
      return this.#encode(value, label);
    }
    const length = value.length;
    for (let index = 0; index < length; index++) {
      const code = value.charCodeAt(index);
      if (code === 0 || code > 127) return this.#encode(value, label);
      bytes[start + index] = code;
    }
    return this.#terminate(start, length);
  }

  #encode(value: unknown, label: string): Deno.PointerObject {
    checkString(value, label);
    const start = this.#top;
    if (start + value.length * 3 >= CAPACITY) return super.string(value, label);
    return this.#terminate(
      start,
      encoder.encodeInto(value, bytes.subarray(start)).written,
    );
  }

  #terminate(start: number, length: number): Deno.PointerObject {
    bytes[start + length] = 0;
    this.stringLength = length;
    this.#top = (start + length + UNIT) & -UNIT;
    return regionAt(start).$address;
  }

  #dropOwned(mark: number): void {
    const { lifetime, below } = this.#owned.pop()!;
    this.#lastOwned = below;
    try {
      lifetime.drop();
    } finally {
      if (this.#lastOwned >= mark) this.#dropOwned(mark);
    }
  }
}

/** The one stack. */
export const stack: Stack = new Stack();
