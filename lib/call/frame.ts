/** What a call borrows for its arguments, and gives back when it ends. */

import { wrongKind } from "../base/errors.ts";
import type { CallbackType, Held } from "../callback/callback.ts";
import { Notifier } from "../callback/notifier.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { allocate, type Memory, Region } from "../lifetime/memory.ts";
import { isScoped } from "../lifetime/objects.ts";
import { cellsOf, Kept } from "../lifetime/owners.ts";
import { Storage } from "../lifetime/storage.ts";
import type { Encoding } from "../memory/encodings.ts";
import { stringUnits, terminated } from "../memory/strings.ts";
import type { CType } from "../memory/types.ts";
import { checkArray, snapshot } from "../values/buffers.ts";
import { lentTo } from "../values/loans.ts";

/** Scratch memory for one value, with its pointer at hand. */
export class Slot extends Region {
  /** Its address. */
  readonly pointer: Deno.PointerObject;

  /** `offset` counts from the start of the memory's block. */
  constructor(memory: Memory, offset: number) {
    super(memory, offset);
    this.pointer = this.$address;
  }

  /** A zeroed slot that the collector frees. */
  static allocate(): Slot {
    const { $memory, $offset } = allocate(8, 8);
    return new Slot($memory, $offset);
  }
}

/** The temporaries of one call. */
export abstract class Frame {
  /** The count of code units, without its NUL, of the string that was copied last. */
  stringLength = 0;

  /** Eight zeroed bytes for C to write a number or pointer to. */
  abstract slot(): Slot;

  /** Takes over the maker's reference to `lifetime`, and drops it when the call ends. */
  abstract own<T extends Lifetime>(lifetime: T): T;

  /** A slot that starts out holding `value`. */
  slotWith<T>(type: CType<unknown, T>, value: T, label: string): Slot {
    const slot = this.slot();
    type.write(slot.$memory, slot.$offset, value, label);
    return slot;
  }

  /** A slot that starts out holding `pointer`. It does not keep what that points to. */
  slotAt(pointer: Deno.PointerValue): Slot {
    const slot = this.slot();
    const address = Deno.UnsafePointer.value(pointer);
    slot.$memory.view.setBigUint64(slot.$offset, address, true);
    return slot;
  }

  /** A NUL-terminated UTF-8 copy of `value` that lasts for the call. If it `isCounted`, it may hold NULs. */
  string(
    value: unknown,
    label: string,
    isCounted?: boolean,
  ): Deno.PointerObject {
    return this.keptString(value, label, isCounted).pointer;
  }

  /** The same in an encoding of wider units. */
  wideString(
    value: unknown,
    label: string,
    isCounted: boolean,
    encoding: Encoding,
  ): Deno.PointerObject {
    return this.keptString(value, label, isCounted, encoding).pointer;
  }

  /** A copy of a string that can be made to last beyond the call. */
  keptString(
    value: unknown,
    label: string,
    isCounted?: boolean,
    encoding?: Encoding,
  ): Kept & { pointer: Deno.PointerObject } {
    const units = stringUnits(value, label, isCounted, encoding);
    const region = terminated(units);
    this.stringLength = units.length;
    return Object.assign(this.own(new Kept(region)), {
      pointer: region.$address,
    });
  }

  /**
   * A C array of the strings, objects or functions in `values`, with a NULL after the last.
   * `items` is what it points to, whatever the program does to `values` later.
   */
  pointers(
    type: CType<unknown, never>,
    values: unknown,
    label: string,
  ): Kept & { pointer: Deno.PointerObject; length: number; items: unknown[] } {
    checkArray(values, label);
    const items = snapshot(values, label);
    const { length } = items;
    const region = allocate((length + 1) * 8, 8);
    const targets = items.map((value, index) => {
      const item = `${label}[${index}]`;
      if (value === null || value === undefined) {
        throw wrongKind(item, type.name, value);
      }
      const { pointer, target } = type.point!(value, item);
      region.$memory.view.setBigUint64(
        region.$offset + index * 8,
        Deno.UnsafePointer.value(pointer),
        true,
      );
      return target instanceof Lifetime ? this.own(target) : target;
    });
    // A proxy among them may have released one that came before it.
    const lent = lentTo(targets);
    for (const cell of [...cellsOf(targets), ...lent]) cell.use(label);
    const kept = this.own(new Kept(region, targets, lent));
    for (const each of targets) if (each instanceof Lifetime) kept.need(each);
    return Object.assign(kept, {
      pointer: region.$pointer(label),
      length,
      items: targets,
    });
  }

  /** A function pointer that calls `value`, and lasts for the call. */
  callback<F>(
    type: CallbackType<F>,
    value: unknown,
    label: string,
  ): Deno.PointerObject {
    return this.keptCallback(type, value, label).pointer;
  }

  /** The same, but it can be made to last beyond the call. */
  keptCallback<F>(
    type: CallbackType<F>,
    value: unknown,
    label: string,
  ): Held {
    return this.own(type.acquire(value, label));
  }

  /** Holds a buffer, struct or object in place, so that it can be kept. */
  pin(...values: unknown[]): Kept {
    // A dead loan can only be in a place that C is about to overwrite.
    for (const cell of lentTo(values)) if (cell.isLive) values.push(cell);
    for (const value of values) {
      const buffer = ArrayBuffer.isView(value) ? value.buffer : undefined;
      if (buffer instanceof ArrayBuffer && buffer.resizable) {
        throw new TypeError(
          "C cannot hold on to a resizable buffer, which may shrink under it",
        );
      }
      if (isScoped(value)) {
        throw new TypeError(
          "C cannot hold on to a callback's argument, which dies when that returns; pass a copy",
        );
      }
    }
    return this.own(new Kept(...values));
  }

  /** Memory for C to make an object in, to be housed once it has. */
  storage(layout: { size: number; alignment: number }): Storage {
    return this.own(new Storage(layout));
  }

  /** A destroy notifier, to be armed just before the call. */
  notifier(): Notifier {
    return this.own(new Notifier());
  }
}
