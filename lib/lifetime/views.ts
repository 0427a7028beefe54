/** `ArrayBuffer`s over native memory that never outlive it. */

import type { Cell } from "./cell.ts";
import { dossierOf } from "./dossiers.ts";

/** For each view's buffer: the cell that it dies with, and the wrappers and memory that it keeps alive. */
const origins = new WeakMap<object, { cell: Cell; held: unknown }>();

/** The views that were made since the last microtask. */
const young = new Set<View>();
let isAgeing = false;

function age(): void {
  isAgeing = false;
  for (const view of young) view.weaken();
  young.clear();
}
/** Views by the address of each C object that they depend on, which several wrappers may share. */
const bySubject = new Map<bigint, Set<View>>();
const collected = new FinalizationRegistry<View>((view) => view.detach());

class View {
  /** Held strongly at first: a `WeakRef` would keep it, and the memory behind it, until the task ends. */
  #buffer: ArrayBuffer | WeakRef<ArrayBuffer> | null;
  readonly #cells: readonly Cell[];
  readonly #subjects: readonly bigint[];

  constructor(buffer: ArrayBuffer, readonly cell: Cell) {
    this.#buffer = buffer;
    young.add(this);
    if (!isAgeing) queueMicrotask(age);
    isAgeing = true;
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
  }

  /** Its buffer, unless that is detached or collected. */
  get buffer(): ArrayBuffer | undefined {
    const buffer = this.#buffer;
    return buffer instanceof WeakRef ? buffer.deref() : buffer ?? undefined;
  }

  weaken(): void {
    collected.register(this.buffer!, this, this);
    this.#buffer = new WeakRef(this.buffer!);
  }

  detach(): void {
    const { buffer } = this;
    if (buffer !== undefined && !buffer.detached) buffer.transfer(0);
    this.#buffer = null;
    if (!young.delete(this)) collected.unregister(this);
    for (const each of this.#cells) each.views?.delete(this);
    for (const subject of this.#subjects) {
      const views = bySubject.get(subject);
      if (views?.delete(this) && views.size === 0) bySubject.delete(subject);
    }
  }
}

/** The latest view of each lender, so that asking in a loop does not pile views up. */
const latest = new WeakMap<Cell, View>();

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
  const reusable = earlier?.buffer;
  if (
    reusable?.byteLength === byteLength &&
    Deno.UnsafePointer.equals(earlier!.cell.address, cell.address)
  ) {
    return reusable;
  }
  const buffer = Deno.UnsafePointerView.getArrayBuffer(
    cell.address,
    byteLength,
  );
  origins.set(buffer, { cell, held: [held, backingOf(cell)] });
  if (lenders.length === 0) return buffer;
  const view = new View(buffer, cell);
  if (!cell.isLive) view.detach();
  latest.set(lenders[0], view);
  return buffer;
}

/** The buffers that hold the memory of the lenders of `cell`. They are now left to the collector. */
function backingOf(cell: Cell): unknown[] {
  return cell.lineage().slice(1).flatMap((lender) => {
    const dossier = dossierOf(lender);
    if (dossier !== undefined) dossier.unseen = [];
    return dossier?.backing.flatMap(({ values }) => values) ?? [];
  });
}

/**
 * A copy of the `byteLength` bytes at the borrowed `cell`, which is written back and
 * detached when `scope` dies. What Deno reads into it after that harms nothing.
 */
export function stagedViewOf(
  cell: Cell,
  scope: Cell,
  byteLength: number,
): ArrayBuffer {
  const native = new Uint8Array(
    Deno.UnsafePointerView.getArrayBuffer(cell.address, byteLength),
  );
  const copy = native.slice();
  origins.set(copy.buffer, { cell, held: null });
  (scope.views ??= new Set()).add({
    detach(): void {
      if (copy.buffer.detached) return;
      native.set(copy);
      copy.buffer.transfer(0);
    },
  });
  return copy.buffer;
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
