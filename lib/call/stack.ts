/**
 * The frames of synchronous calls, on one block of scratch memory. It is a stack
 * because a callback may call the bindings again.
 */

import type { Deferrable } from "../base/reentry.ts";
import type { CallbackType } from "../callback/callback.ts";
import { Block, Memory } from "../lifetime/memory.ts";
import { checkString } from "../memory/strings.ts";
import { Frame, Slot } from "./frame.ts";

const UNIT = 16;
const CAPACITY = 64 * 1024;
/** Up to this length a loop in JavaScript beats the call to `encodeInto`. */
const SHORT = 64;

const bytes = new Uint8Array(CAPACITY);
const words = new Int32Array(bytes.buffer);
const memory = new Memory(new Block(bytes.buffer));
/** A slot for each unit, kept because making its pointer costs more than a C call. */
const slots: (Slot | undefined)[] = new Array(CAPACITY / UNIT);
const encoder = new TextEncoder();

function makeSlot(offset: number): Slot {
  return offset < CAPACITY
    ? slots[offset >> 4] = new Slot(memory, offset)
    : Slot.allocate();
}

/** Something to drop when the call that was at `top` ends. */
interface Owned {
  readonly item: Deferrable;
  readonly top: number;
  readonly below: Owned | null;
}

const NOTHING: Owned = { item: { drop() {} }, top: -1, below: null };

/** Scratch memory and temporaries for every synchronous call. */
export class Stack extends Frame {
  /** May pass the capacity; what does not fit goes to the heap. */
  #top = 0;
  #owned: Owned = NOTHING;

  /** Starts a call; the result goes to `leave`. */
  enter(): number {
    return this.#top;
  }

  /** Ends a call. */
  leave(mark: number): void {
    this.#top = mark;
    if (this.#owned.top >= mark) this.#dropOwned(mark);
  }

  override slot(): Slot {
    const start = this.#top;
    this.#top = start + UNIT;
    // A store past the end of a typed array does nothing.
    words[start >> 2] = words[(start >> 2) + 1] = 0;
    return slots[start >> 4] ?? makeSlot(start);
  }

  override own<T extends Deferrable>(item: T): T {
    this.#owned = { item, top: this.#top, below: this.#owned };
    this.#top += UNIT;
    return item;
  }

  override callback<F>(
    type: CallbackType<F>,
    value: unknown,
    label: string,
  ): Deno.PointerObject {
    return this.own(type.lend(value, label)).pointer;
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
    // It stays below 128 only if every code is from 1 to 127.
    let seen = 0;
    for (let index = 0; index < length; index++) {
      const code = value.charCodeAt(index);
      seen |= code | code - 1;
      bytes[start + index] = code;
    }
    return seen >> 7 === 0
      ? this.#terminate(start, length)
      : this.#encode(value, label);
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
    return (slots[start >> 4] ?? makeSlot(start)).pointer;
  }

  #dropOwned(mark: number): void {
    const { item, below } = this.#owned;
    this.#owned = below!;
    try {
      item.drop();
    } finally {
      if (this.#owned.top >= mark) this.#dropOwned(mark);
    }
  }
}

/** The one stack. */
export const stack: Stack = new Stack();
