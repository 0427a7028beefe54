/** How an object from C is adopted or borrowed, and how what it lent is invalidated. */

import { activation, isInFlight } from "../base/reentry.ts";
import { Cell, type ObjectType, type Pointer } from "./cell.ts";
import { closeOwnerless, dossierOf } from "./dossiers.ts";
import type { ClassType, Handle } from "./handle.ts";
import { isLeased } from "./leases.ts";
import { cellOf, cellsOf, needMemoryOf } from "./owners.ts";
import { detachViewsOf } from "./views.ts";

/** Describes a class, which inherits what it does not say from `parent`. */
export function objectType<T extends Handle>(
  own: ClassType<T>,
  parent?: ObjectType,
): ClassType<T> {
  // Every type has every key in one order, so that code shared by all stays monomorphic.
  return {
    name: own.name,
    wrap: own.wrap,
    family: parent?.family ?? own.name,
    release: own.release ?? parent?.release,
    lingers: own.release ? own.lingers : parent?.lingers,
    retain: own.retain ?? parent?.retain,
    footprint: own.footprint ?? parent?.footprint,
    anchor: own.anchor ?? parent?.anchor,
    uses: both(own.uses, parent?.uses),
    holds: both(own.holds, parent?.holds),
    subclass: own.subclass,
  };
}

function both(
  own: ObjectType["uses"],
  inherited: ObjectType["uses"],
): ObjectType["uses"] {
  return own && inherited
    ? (self) => [...own(self), ...inherited(self)]
    : own ?? inherited;
}

/** Lets a class of another binding know more subclasses. As within one, conditions come before tags. */
export function extend(
  ancestor: ObjectType,
  { when, tagged }: Partial<Record<"when" | "tagged", ObjectType["subclass"]>>,
): void {
  const earlier = ancestor.subclass;
  Object.assign(ancestor, {
    subclass: (self: Pointer) =>
      when?.(self) ?? earlier?.(self) ?? tagged?.(self),
  });
}

/** Reads each wrapper once, so that a proxy's trap has run before any pointer is taken. */
export function touch(...wrappers: unknown[]): void {
  // With `of`, the JIT would have to allocate the array.
  for (let index = 0; index < wrappers.length; index++) cellOf(wrappers[index]);
}

/** Refuses an object that C would take over and also use as another argument. */
export function checkDistinct(
  consumed: unknown,
  others: readonly unknown[],
  label: string,
): void {
  if (consumed !== null && others.includes(consumed)) {
    throw new TypeError(
      `${label} is handed over to C, so it cannot be passed twice`,
    );
  }
}

/** `T`, or `null` as well if the pointer `P` may be NULL. */
export type OrNull<P, T> = P extends null ? null : T;

/** `type`, or the type of the subclass that the object at `pointer` belongs to. */
export function actualType<T extends ObjectType>(type: T, pointer: Pointer): T {
  return (type.subclass?.(pointer) as { $type: T } | undefined)?.$type ?? type;
}

/** Wraps an object that the caller now owns. It is freed before its `parents`. */
export function adopt<T extends Handle, P extends Deno.PointerValue>(
  type: ClassType<T>,
  pointer: P,
  parents: readonly unknown[] | null = null,
): OrNull<P, T> {
  if (pointer === null) return null as OrNull<P, T>;
  const actual = actualType(type, pointer);
  const cell = new Cell(actual, pointer);
  closeOwnerless(cell);
  if (parents !== null) needMemoryOf(cell.lifetime, parents);
  return actual.wrap(cell, parents) as OrNull<P, T>;
}

/** Wraps an object that stays C's: with a reference of its own, or else tied to `lenders`. */
export function borrow<T extends Handle, P extends Deno.PointerValue>(
  type: ClassType<T>,
  pointer: P,
  lenders: readonly unknown[],
): OrNull<P, T> {
  if (pointer === null) return null as OrNull<P, T>;
  const actual = actualType(type, pointer);
  const { retain } = actual;
  if (retain !== undefined) {
    retain(pointer);
    const cell = new Cell(actual, pointer);
    cell.isExtra = true;
    return actual.wrap(cell, null).autoRelease() as OrNull<P, T>;
  }
  const cell = new Cell(actual, pointer, cellsOf(lenders));
  return actual.wrap(cell, lenders) as OrNull<P, T>;
}

/** Records the bytes of native memory behind a new object. */
export function weigh(object: Handle | null, bytes: number): void {
  if (object !== null) object.$.footprint = bytes;
}

/** Refuses a call that would free memory which C holds, or is using on another thread. */
export function checkInvalidatable(object: Handle, label: string): void {
  object.$.use(label);
  if (
    isLeased(object.$) ||
    object.$.owners().some(({ lifetime }) => isInFlight(lifetime))
  ) {
    throw new TypeError(
      `${label} would free memory that other objects or calls still need; release or await those first`,
    );
  }
}

/** Kills the views of `object`'s memory, and what was borrowed from it. */
export function invalidate(object: Handle | null): void {
  if (object === null) return;
  object.$.invalidate();
  detachViewsOf(object.$);
}

/**
 * The living objects of its class that were made from `object`, the youngest first.
 * Each is invalidated once the caller has had it.
 */
export function* childrenOf(object: Handle): Generator<Pointer> {
  for (const child of dossierOf(object.$)?.descendants() ?? []) {
    if (child.isGone) continue;
    yield child.address;
    const cell = new Cell(child.type, child.address, []);
    cell.invalidate();
    detachViewsOf(cell);
  }
}

const SCOPE: ObjectType = { name: "callback argument" };

/** Whether `value`, or an item of it, dies when a running callback returns. */
export function isScoped(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isScoped);
  const cell = cellOf(value);
  return cell !== null && !cell.isOwned &&
    cell.lineage().some(({ type }) => type === SCOPE);
}

/** The lender of the running callback's arguments, which dies when it returns. */
export function scope(pointer: Deno.PointerValue): Cell[] {
  if (pointer === null) return [];
  return [(activation().scope ??= new Cell(SCOPE, pointer, [])) as Cell];
}
