/** `ArrayBuffer`s over native memory that never outlive it. */

import type { Cell, Pointer } from "./cell.ts";

/** For each view's buffer: the cell that it dies with, and the wrappers that it keeps alive. */
const origins = new WeakMap<object, { cell: Cell; held: unknown }>();
/** Views by the address of each C object that they depend on, which several wrappers may share. */
const bySubject = new Map<bigint, Set<View>>();
const collected = new FinalizationRegistry<View>((view) => view.detach());

class View {
  readonly #buffer: WeakRef<ArrayBuffer>;
  readonly #cells: readonly Cell[];
  readonly #subjects: readonly bigint[];

  constructor(buffer: ArrayBuffer, readonly cell: Cell) {
    this.#buffer = new WeakRef(buffer);
    this.#cells = cell.lineage().slice(1);
    this.#subjects = this.#cells.map(({ address }) =>
      Deno.UnsafePointer.value(address)
    );
    for (const each of this.#cells) (each.views ??= new Set()).add(this);
    for (const subject of this.#subjects) {
      bySubject.set(
        subject,
        (bySubject.get(subject) ?? new Set<View>()).add(this),
      );
    }
    collected.register(buffer, this, this);
  }

  detach(): void {
    const buffer = this.#buffer.deref();
    if (buffer !== undefined && !buffer.detached) buffer.transfer(0);
    collected.unregister(this);
    for (const each of this.#cells) each.views?.delete(this);
    for (const subject of this.#subjects) {
      const views = bySubject.get(subject);
      if (views?.delete(this) && views.size === 0) bySubject.delete(subject);
    }
  }
}

/** The latest view of each lender, so that asking in a loop does not pile views up. */
const latest = new WeakMap<
  Cell,
  { start: Pointer; buffer: WeakRef<ArrayBuffer> }
>();

/**
 * A buffer over the `byteLength` bytes at the borrowed `cell`. It keeps `held` alive,
 * and is detached when one of the `lenders` dies.
 */
export function viewOf(
  cell: Cell,
  lenders: readonly Cell[],
  byteLength: number,
  held: unknown,
): ArrayBuffer {
  const earlier = lenders.length === 1 ? latest.get(lenders[0]) : undefined;
  const reusable = earlier?.buffer.deref();
  if (
    reusable?.byteLength === byteLength &&
    Deno.UnsafePointer.equals(earlier!.start, cell.address)
  ) {
    return reusable;
  }
  const buffer = Deno.UnsafePointerView.getArrayBuffer(
    cell.address,
    byteLength,
  );
  origins.set(buffer, { cell, held });
  if (lenders.length === 0) return buffer;
  const view = new View(buffer, cell);
  if (!cell.isLive) view.detach();
  latest.set(lenders[0], { start: cell.address, buffer: new WeakRef(buffer) });
  return buffer;
}

/** The cell that `buffer` dies with, if it is a view of native memory. */
export function cellOfView(buffer: object): Cell | null {
  return origins.get(buffer)?.cell ?? null;
}

/** Detaches the views, made through any wrapper, that died when `changed` was invalidated. */
export function detachViewsOf(changed: Cell): void {
  if (bySubject.size === 0) return;
  // A view is not filed under the levels that a deep loan skips, but under those above.
  for (const { address } of changed.lineage()) {
    for (const view of bySubject.get(Deno.UnsafePointer.value(address)) ?? []) {
      if (!view.cell.isLive) view.detach();
    }
  }
}
