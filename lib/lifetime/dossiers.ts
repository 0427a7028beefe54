/**
 * What the binding remembers of a C object itself, whichever wrappers it has, and for
 * as long as it really lives. Most objects never get a dossier.
 */

import { allocateExternal, free, markerFunction } from "../system/libc.ts";
import {
  type Cell,
  identityOf,
  type ObjectType,
  type Pointer,
  type Subject,
} from "./cell.ts";
import { closure } from "./cycles.ts";
import { Lifetime } from "./lifetime.ts";

const dossiers = new Map<string, Dossier>();
/** Those whose wrappers have ended while C still refers to the object. */
const orphans = new Set<Dossier>();
/** Those that nothing will tell of their object's end. */
const ownerless = new Set<Dossier>();

/** Orphans are looked over once this many dossiers more have been opened or left. */
let sweepIn = 0;

/** The record of one C object. It ends, as a lifetime, with the wrapper that opened it. */
export class Dossier extends Lifetime implements Subject {
  readonly type: ObjectType;
  readonly address: Pointer;
  /** The numbers of `@sets`. */
  readonly numbers: Map<string, number> = new Map();
  /** The objects of its class that it was made from. */
  readonly parents: Dossier[] = [];
  readonly children: Set<Dossier> = new Set();
  /** What has the buffers that hold its memory. A view of the object keeps those. */
  readonly backing: { readonly values: readonly unknown[] }[] = [];
  /** The buffers that nothing else can have seen, so that they are freed at its end. */
  unseen: ArrayBuffer[] = [];
  /** C marks this at the object's end. No JavaScript runs then, so a dead worker is no matter. */
  #tombstone: Pointer | null = null;
  #isClosed = false;

  constructor(cell: Cell) {
    super(cell.birth);
    const { type, address } = cell;
    this.type = type;
    this.address = address;
    if (type.anchor !== undefined) {
      const tombstone = allocateExternal(8);
      if (type.anchor(address, markerFunction(), tombstone)) {
        this.#tombstone = tombstone;
      } else free(tombstone);
    }
    // Without an anchor, only the owner's end is known to be the object's.
    const owners = this.#tombstone === null && cell.isExtra
      ? []
      : cell.owners();
    for (const owner of owners) owner.lifetime.keep(this);
    if (owners.length > 0 || this.#tombstone !== null) this.drop();
    else ownerless.add(this);
  }

  /** Whether the object has ended, so that its address may be another's. */
  get isGone(): boolean {
    return this.#isClosed || (this.#tombstone !== null &&
      new Deno.UnsafePointerView(this.#tombstone).getBigUint64() !== 0n);
  }

  /** Its children and theirs, each before its parent. */
  descendants(): Dossier[] {
    return [...closure<Dossier>(this, ({ children }) => [...children])]
      .slice(1).reverse();
  }

  protected override end(): void {
    if (this.#tombstone === null || this.isGone) this.close();
    else orphans.add(this);
    sweep();
  }

  /** Lets go of all that the object had. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    orphans.delete(this);
    ownerless.delete(this);
    if (this.#tombstone !== null) free(this.#tombstone);
    const identity = identityOf(this);
    if (dossiers.get(identity) === this) dossiers.delete(identity);
    for (const parent of this.parents) parent.children.delete(this);
    for (const buffer of this.unseen) buffer.transfer(0);
    this.parents.length = this.backing.length = this.unseen.length = 0;
  }
}

/** Takes time in proportion to the orphans, so it is done that much less often. */
function sweep(): void {
  if (--sweepIn > 0) return;
  for (const orphan of orphans) if (orphan.isGone) orphan.close();
  sweepIn = orphans.size >> 3;
}

/** The dossier of a C object, if it has one. */
export function dossierOf(subject: Subject): Dossier | undefined {
  if (dossiers.size === 0) return undefined;
  const dossier = dossiers.get(identityOf(subject));
  return dossier?.isGone ? undefined : dossier;
}

/** Forgets an earlier object at the address of a new one, if its end went unseen. */
export function closeOwnerless(created: Cell): void {
  if (ownerless.size === 0) return;
  const dossier = dossiers.get(identityOf(created));
  if (dossier !== undefined && ownerless.has(dossier)) dossier.close();
}

/** The dossier of the object of `cell`. */
export function openDossier(cell: Cell): Dossier {
  let dossier = dossierOf(cell);
  if (dossier === undefined) {
    sweep();
    dossiers.set(identityOf(cell), dossier = new Dossier(cell));
  }
  return dossier;
}
