/** The state behind one wrapper of native memory: whose it is, and whether it may be used. */

import { ReleasedError } from "../base/errors.ts";
import { mayBeInUse, mayEnd, now } from "../base/reentry.ts";
import { noteChange } from "./changes.ts";
import { closure } from "./cycles.ts";
import { Finalizers } from "./finalizers.ts";
import { noteDisowned, noteOwned } from "./leaks.ts";
import { Lifetime } from "./lifetime.ts";
import { Loans, noteBorrowedChange } from "./loans.ts";

/** A pointer that is not NULL. */
export type Pointer = Deno.PointerObject;

/** A class's name and the C functions that manage its objects. */
export interface ObjectType {
  /** The class's name, for messages. */
  readonly name: string;
  /** The name of the topmost class that it extends, or else its own. */
  readonly family?: string;
  /** The destructor. */
  readonly release?: (self: Pointer, cell: Cell) => void;
  /** Whether the destructor only begins the end, and keeps the memory until C says that it is done. */
  readonly lingers?: boolean;
  /** Adds a reference. */
  readonly retain?: (self: Pointer) => void;
  /** The bytes of native memory behind an object. */
  readonly footprint?: (self: Pointer) => number;
  /** Has C call `notifier` with `key` when the object really ends, and says whether it will. */
  readonly anchor?: (self: Pointer, notifier: Pointer, key: Pointer) => boolean;
  /** The other objects that a call on this one works on. */
  readonly uses?: (self: Pointer) => readonly Subject[];
  /** The objects that C holds on to for as long as this one lives. */
  readonly holds?: (self: Pointer) => readonly Subject[];
  /** The subclass that an object's type tag names, if any. */
  readonly subclass?: (self: Pointer) => unknown;
}

/** A C object, whichever wrappers it has. */
export interface Subject {
  /** Its class. */
  readonly type: ObjectType;
  /** Where it is. */
  readonly address: Deno.PointerValue;
}

/** A text that is the same for two subjects just if they are one C object. */
export function identityOf({ type, address }: Subject): string {
  return `${type.family ?? type.name} ${Deno.UnsafePointer.value(address)}`;
}

/** A cell's place among the things that need each other. */
class CellLifetime extends Lifetime {
  constructor(readonly cell: Cell) {
    // Such an end frees nothing that a running call could be using, so it need not wait.
    super(cell.type.lingers ? Infinity : cell.birth);
  }

  protected override end(): void {
    this.cell.destroy();
  }
}

/** One wrapper's claim on a C object. */
export class Cell {
  /** When it was made, by the clock of callbacks. */
  readonly birth: number = now();
  /** Made on demand: most objects neither need another nor are needed. */
  #lifetime: Lifetime | null = null;
  /** The address while nothing else needs checking, else `null`. */
  #ready: Pointer | null;
  #ending: "released" | "handed over to C" | null = null;
  #busy = false;
  #isAutoReleased = false;
  /** `null` if the wrapper owns the object. */
  readonly loans: Loans | null;
  /** Views of the object's memory, detached when it dies. */
  views: Set<{ detach(): void }> | null = null;
  /** What ends with the C object itself, once `@anchor` has been used. */
  anchor: Lifetime | null = null;
  /** Whether it is an extra reference, which says nothing of when the object ends. */
  isExtra = false;
  /** The bytes of native memory behind it, if its constructor said so. */
  footprint = 0;

  /** An owned cell or, given `lenders`, a borrowed one that dies with any of them. */
  constructor(
    readonly type: ObjectType,
    readonly address: Pointer,
    lenders?: readonly Cell[],
  ) {
    if (lenders === undefined) {
      this.#ready = address;
      this.loans = null;
      noteOwned(this, type.name);
    } else {
      this.#ready = null;
      this.loans = new Loans(this, lenders);
    }
  }

  /** The pointer to pass to C. `label` names the use, for the error if it is dead. */
  use(label: string): Pointer {
    return this.#ready ?? this.#useSlowly(label);
  }

  /** What orders its destructor. The wrapper holds the first reference. */
  get lifetime(): Lifetime {
    return this.#lifetime ??= new CellLifetime(this);
  }

  /** With the address, this tells which C object it is. */
  get family(): string {
    return this.type.family ?? this.type.name;
  }

  /** Whether the wrapper is the one to free the object. */
  get isOwned(): boolean {
    return this.loans === null;
  }

  /** Whether the wrapper may still be used. */
  get isLive(): boolean {
    return this.#ending === null && (this.loans === null || this.loans.hold);
  }

  /** Whether an async call has it, or what it is borrowed from, to itself. */
  get isBusy(): boolean {
    return this.#busy || (this.loans !== null && this.loans.areBusy);
  }

  /** This cell and all that it is borrowed from. */
  lineage(): Cell[] {
    return [...closure<Cell>(this, (cell) => cell.loans?.lenders() ?? [])];
  }

  /** What it is borrowed from, with the nearest of any skipped levels. */
  lenders(): Cell[] {
    return [...this.loans?.skippedLenders() ?? [], ...this.lineage().slice(1)];
  }

  /** The owned cells that have to stay for this one's memory to stay. */
  owners(): Cell[] {
    return this.loans === null
      ? [this]
      : this.lineage().filter((cell) => cell.isOwned);
  }

  /** Has the collector release this once `wrapper` is gone. Says whether that is new. */
  autoRelease(wrapper: object): boolean {
    if (this.#ready === null) this.#checkLive("autoRelease");
    if (this.#isAutoReleased || this.loans !== null) return false;
    this.#isAutoReleased = true;
    Finalizers.default.$add(wrapper, this);
    noteDisowned(this);
    return true;
  }

  /** Kills the wrapper. The destructor runs once nothing else needs the object. */
  release(wrapper?: object): void {
    if (this.#ending === null) this.#kill("released", wrapper);
    // A stack overflow may have cut an earlier release short.
    if (this.views !== null) this.#detachViews();
  }

  /** Throws unless C may take the object over. */
  checkConsumable(label: string): Pointer {
    const pointer = this.use(label);
    if (!this.isOwned) {
      throw new TypeError(
        `${label} is borrowed, so it cannot be handed over to C`,
      );
    }
    if (mayBeInUse(this.birth)) {
      throw new TypeError(
        `${label} cannot be handed over to C from a callback, as the call that led here may be using it; do that once it has returned`,
      );
    }
    if (this.#lifetime?.isShared) {
      throw new TypeError(
        `${label} cannot be handed over to C while other objects or calls need it; release those first`,
      );
    }
    return pointer;
  }

  /** Kills the wrapper without running the destructor. */
  consume(wrapper: object): void {
    if (this.#ending === null) this.#kill("handed over to C", wrapper);
    else this.#ending = "handed over to C";
  }

  /** Kills everything that was borrowed from its object so far, through any wrapper. */
  invalidate(): void {
    noteChange(this.family, this.address);
    if (!this.isOwned) noteBorrowedChange();
  }

  /** Refuses, or allows again, every use, around an exclusive async call. */
  setBusy(busy: boolean): void {
    this.#busy = busy;
    this.#ready = !busy && this.isOwned && this.isLive ? this.address : null;
  }

  /** Runs the destructor, if that is the wrapper's to do. Only its lifetime may ask. */
  destroy(): void {
    if (this.loans === null && this.#ending === "released") {
      this.type.release?.(this.address, this);
    }
  }

  #kill(
    ending: "released" | "handed over to C",
    wrapper: object | undefined,
  ): void {
    this.#ending = ending;
    this.#ready = null;
    if (!this.#isAutoReleased) noteDisowned(this);
    else if (wrapper !== undefined) Finalizers.default.$remove(wrapper, this);
    if (this.views !== null) this.#detachViews();
    if (this.#lifetime === null && mayEnd(this.birth)) this.destroy();
    else this.lifetime.drop();
  }

  #detachViews(): void {
    for (const view of this.views ?? []) view.detach();
    this.views = null;
  }

  #checkLive(label: string): void {
    if (this.isLive) return;
    const fate = this.#ending ??
      "borrowed from something that has since been released or changed";
    throw new ReleasedError(`${label}: the ${this.type.name} was ${fate}`);
  }

  #useSlowly(label: string): Pointer {
    this.#checkLive(label);
    if (this.isBusy) {
      throw new Error(
        `${label}: the ${this.type.name} is in use by an async call; await that first`,
      );
    }
    return this.address;
  }
}
