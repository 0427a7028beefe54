/**
 * The frames of synchronous calls, on one block of scratch memory. It is a stack
 * because a callback may call the bindings again.
 */

import type { Deferrable } from "../base/reentry.ts";
import type { CallbackType } from "../callback/callback.ts";
import { codeOf } from "../callback/code.ts";
import { Block, Memory } from "../lifetime/memory.ts";
import type { Encoding } from "../memory/encodings.ts";
import { checkString } from "../memory/strings.ts";
import type { CType } from "../memory/types.ts";
import { Frame, Slot } from "./frame.ts";
import {
  bytes,
  CAPACITY,
  words,
  writeUtf16,
  writeUtf32,
  writeUtf8,
} from "./scratch.ts";

const UNIT = 16;
/** Up to this length a loop in JavaScript beats the call to `encodeInto`. */
const SHORT = 64;

/** The most bytes that one of JavaScript's code units becomes in UTF-8. */
const WIDEST = 3;

const memory = new Memory(new Block(bytes.buffer));
/** A slot for each unit, kept because making its pointer costs more than a C call. */
const slots: (Slot | undefined)[] = new Array(CAPACITY / UNIT);
/** The bytes from each unit on, kept because a view costs as much to make as a short text to encode. */
const tails: (Uint8Array | undefined)[] = new Array(CAPACITY / UNIT);
const encoder = new TextEncoder();

function makeSlot(offset: number): Slot {
  return offset < CAPACITY
    ? slots[offset >> 4] = new Slot(memory, offset)
    : Slot.allocate();
}

/** What the running calls own, and the top at which each was taken. */
const owned: (Deferrable | null)[] = [null];
const ownedAt: number[] = [-1];

/** Scratch memory and temporaries for every synchronous call. */
export class Stack extends Frame {
  /** May pass the capacity; what does not fit goes to the heap. */
  #top = 0;
  /** The index of the last that is owned, and its top. */
  #last = 0;
  #lastAt = -1;

  /** Starts a call; the result goes to `leave`. */
  enter(): number {
    return this.#top;
  }

  /** Ends a call. */
  leave(mark: number): void {
    this.#top = mark;
    if (this.#lastAt >= mark) this.#dropOwned(mark);
  }

  override slot(): Slot {
    const start = this.#top;
    this.#top = start + UNIT;
    // A store past the end of a typed array does nothing.
    words[start >> 2] = words[(start >> 2) + 1] = 0;
    return slots[start >> 4] ?? makeSlot(start);
  }

  override own<T extends Deferrable>(item: T): T {
    const index = ++this.#last;
    owned[index] = item;
    ownedAt[index] = this.#lastAt = this.#top;
    this.#top += UNIT;
    return item;
  }

  override callback<F>(
    type: CallbackType<F>,
    value: unknown,
    label: string,
  ): Deno.PointerObject {
    return codeOf(value)?.pointerFor(type.definition, label) ??
      this.own(type.lend(value, label)).pointer;
  }

  override string(
    value: unknown,
    label: string,
    isCounted?: boolean,
  ): Deno.PointerObject {
    const start = this.#top;
    const end = typeof value === "string" && value.length <= SHORT &&
        start < CAPACITY - SHORT * WIDEST
      ? writeUtf8(value, start)
      : -1;
    return end < 0
      ? this.#encode(value, label, isCounted)
      : this.#terminate(start, end - start);
  }

  override wideString(
    value: unknown,
    label: string,
    isCounted: boolean,
    encoding: Encoding,
  ): Deno.PointerObject {
    checkString(value, label, isCounted);
    const start = this.#top;
    const { size } = encoding.unit;
    if (start + (value.length + 1) * size > CAPACITY) {
      return super.wideString(value, label, isCounted, encoding);
    }
    const length = (size === 2 ? writeUtf16 : writeUtf32)(value, start);
    this.stringLength = length;
    return this.#take(start, (length + 1) * size);
  }

  #encode(
    value: unknown,
    label: string,
    isCounted?: boolean,
  ): Deno.PointerObject {
    checkString(value, label, isCounted);
    const start = this.#top;
    if (start + value.length * WIDEST >= CAPACITY) {
      return super.string(value, label, isCounted);
    }
    const tail = tails[start >> 4] ??= bytes.subarray(start);
    return this.#terminate(start, encoder.encodeInto(value, tail).written);
  }

  #terminate(start: number, length: number): Deno.PointerObject {
    bytes[start + length] = 0;
    this.stringLength = length;
    return this.#take(start, length + 1);
  }

  #take(start: number, size: number): Deno.PointerObject {
    this.#top = (start + size + UNIT - 1) & -UNIT;
    return (slots[start >> 4] ?? makeSlot(start)).pointer;
  }

  #dropOwned(mark: number): void {
    const index = this.#last--;
    const item = owned[index]!;
    owned[index] = null;
    this.#lastAt = ownedAt[index - 1];
    try {
      item.drop();
    } finally {
      if (this.#lastAt >= mark) this.#dropOwned(mark);
    }
  }
}

/** The one stack. */
export const stack: Stack = new Stack();

/** What `call` stores at the place that it is given. */
export function storedBy<T>(
  type: CType<T, never>,
  call: (place: Deno.PointerObject) => unknown,
): T {
  const mark = stack.enter();
  try {
    const slot = stack.slot();
    call(slot.pointer);
    return type.read(slot.$memory, slot.$offset);
  } finally {
    stack.leave(mark);
  }
}
