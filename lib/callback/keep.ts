/** Ties what C holds on to, to the object that holds it. */

import { spare } from "../base/reentry.ts";
import type { Cell } from "../lifetime/cell.ts";
import { type Handle, hold } from "../lifetime/handle.ts";
import { forever, Lifetime } from "../lifetime/lifetime.ts";
import { Region } from "../lifetime/memory.ts";
import { cellOf, type Kept } from "../lifetime/owners.ts";
import { Trampoline } from "./callback.ts";
import { Notifier } from "./notifier.ts";

/**
 * What ends with the C object itself if its class has an anchor, else with the wrapper.
 * An extra reference may go long before the object, so it leaves things to the library.
 */
function holderOf(cell: Cell): Lifetime {
  if (cell.anchor !== null) return cell.anchor;
  const { anchor } = cell.type;
  const fallback = cell.isExtra ? forever : cell.lifetime;
  if (anchor === undefined) return fallback;
  const notifier = new Notifier();
  if (anchor(cell.address, notifier.pointer, notifier.pointer)) {
    notifier.arm();
    cell.anchor = notifier;
  }
  notifier.drop();
  return cell.anchor ?? fallback;
}

/** The lifetimes that stand for `holder`, an object or struct; the library's if it is `undefined`. */
export function holdersOf(holder: object | undefined): Lifetime[] {
  if (holder === undefined) return [forever];
  const cell = cellOf(holder);
  if (cell === null) {
    return [lifetimeOfCollected((holder as { $memory: object }).$memory)];
  }
  const owners = cell.owners();
  return owners.length === 0 ? [forever] : owners.map(holderOf);
}

const ofCollected = new WeakMap<object, Lifetime>();
const collected = new FinalizationRegistry<Lifetime>((lifetime) =>
  lifetime.drop()
);

/** A lifetime that ends when the collector has taken `target`. */
export function lifetimeOfCollected(target: object): Lifetime {
  let lifetime = ofCollected.get(target);
  if (lifetime === undefined) {
    ofCollected.set(target, lifetime = new Lifetime());
    collected.register(target, lifetime);
  }
  return lifetime;
}

/** Makes `kept` last as long as `holder`. A `null` holder, which C failed to create, keeps nothing. */
export function keep(
  kept: Lifetime | null,
  holder?: object | null,
  key?: string,
): void {
  if (kept === null || holder === null) return;
  for (const lifetime of holdersOf(holder)) lifetime.keep(kept, key);
}

/** Like `keep`, but views of one buffer share an entry, so that reusing it costs no memory. */
export function keepBuffer(kept: Kept | null, holder?: object | null): void {
  if (kept === null || holder === null) return;
  const [first] = kept.values;
  const key = ArrayBuffer.isView(first) ? first.buffer : kept;
  for (const lifetime of holdersOf(holder)) lifetime.keep(kept, key);
}

/** An object, struct, buffer or function of C's chooses a slot by its address. */
function keyOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  const pointer = value instanceof Region
    ? value.$address
    : ArrayBuffer.isView(value)
    ? Deno.UnsafePointer.of(value as Uint8Array<ArrayBuffer>)
    : cellOf(value)?.address ?? value as Deno.PointerObject;
  return String(Deno.UnsafePointer.value(pointer));
}

/** The slot `name` of `@keep(latest)`, for one choice of the arguments before it. */
export function slotFor(name: string, ...keys: unknown[]): string {
  return JSON.stringify([name, ...keys.map(keyOf)]);
}

/** Makes `kept` all that `holder` keeps for `slot`, after a call that first did `keep`. */
export function replaceKept(
  kept: Lifetime | null,
  slot: string,
  holder?: object | null,
): void {
  if (holder === null) return;
  // Borrowed objects and nested structs share their owner's lifetime, but not its slots.
  const { $, $offset } = (holder ?? {}) as { $?: Cell; $offset?: number };
  const address = holder === undefined
    ? 0
    : Deno.UnsafePointer.value(($ ?? cellOf(holder))?.address ?? null);
  const key = `${slot} ${address} ${$offset}`;
  for (const lifetime of holdersOf(holder)) {
    const earlier = lifetime.keptUnder(key);
    if (earlier instanceof Trampoline) earlier.replaced = true;
    spare(earlier);
    if (kept === null) lifetime.forget(key);
    else {
      lifetime.keep(kept, key);
      lifetime.forget(kept);
    }
  }
}

/**
 * Kills the wrapper of an object that C took over. What it needed passes to `heir`;
 * with none, C is taken to have destroyed it.
 */
export function consume(
  object: Handle | null | undefined,
  heir?: object | null | "library",
): void {
  if (object === null || object === undefined) return;
  if (heir !== undefined && heir !== null) {
    for (const holder of holdersOf(heir === "library" ? undefined : heir)) {
      object.$.lifetime.bequeath(holder, cellOf(heir)?.lifetime ?? null);
    }
  }
  hold(object, null);
  object.$.consume(object);
}

/** The callback for a destructor that ends in one. All that the object needs stays until C calls it. */
export function linger(cell: Cell): Deno.PointerObject {
  const notifier = new Notifier();
  cell.lifetime.bequeath(notifier, null);
  const pointer = notifier.arm();
  notifier.drop();
  return pointer;
}
