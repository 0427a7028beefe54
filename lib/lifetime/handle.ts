/** The base class of every generated class. */

import { claimInstances } from "../base/copies.ts";
import { wrongKind } from "../base/errors.ts";
import { formatPointer, isPointer } from "../base/pointers.ts";
import { Cell, type ObjectType, type Pointer } from "./cell.ts";
import { ballast } from "./footprint.ts";

/** The type of a generated class. */
export interface ClassType<T extends Handle = Handle> extends ObjectType {
  /** Calls its constructor, in code that the JIT sees no other class in. */
  wrap(cell: Cell, held: unknown): T;
}

/** A generated class. */
export interface HandleClass<T extends Handle = Handle> {
  /** Wraps a cell. */
  new (cell: Cell, held?: unknown): T;
  /** How its objects are managed. */
  readonly $type: ClassType<T>;
}

/** A class as a parent whose static functions its subclass does not have to match. */
export type Parent<T extends Handle> =
  & HandleClass<T>
  & Pick<typeof Handle, "unsafeAdopt" | "unsafeBorrow">;

/** An object that wraps a pointer to something that C allocated. */
export abstract class Handle implements Disposable {
  /** @ignore It serves a hand-written subclass, which no C function returns and so needs no `wrap`. */
  static readonly $type: ClassType = { name: "Handle" } as ClassType;
  // Assigned, not defined: V8 defines fields slowly once a class has many subclasses.
  /** @ignore */
  declare readonly $: Cell;
  /** @ignore What this wrapper keeps from being collected. */
  declare $held: unknown;

  /** Not for programs: objects come from a class's static functions. */
  constructor(cell: Cell, held: unknown = null) {
    if (!(cell instanceof Cell)) throw notConstructible(new.target);
    this.$ = cell;
    this.$held = held;
  }

  /** Wraps a raw pointer and takes it over. Nothing can check that it is of this class. */
  static unsafeAdopt<T extends Handle>(
    this: HandleClass<T>,
    pointer: Deno.PointerValue,
  ): T {
    if (!isPointer(pointer)) {
      throw wrongKind("unsafeAdopt: pointer", "a pointer", pointer);
    }
    return new this(new Cell(this.$type, pointer));
  }

  /** Wraps a raw pointer that stays someone else's. Nothing can check that it is still valid. */
  static unsafeBorrow<T extends Handle>(
    this: HandleClass<T>,
    pointer: Deno.PointerValue,
  ): T {
    if (!isPointer(pointer)) {
      throw wrongKind("unsafeBorrow: pointer", "a pointer", pointer);
    }
    return new this(new Cell(this.$type, pointer, []));
  }

  /** The raw pointer. It does not keep this object alive. */
  get unsafePointer(): Pointer {
    return this.$.use("unsafePointer");
  }

  /** Whether this object can no longer be used. */
  get isReleased(): boolean {
    return !this.$.isLive;
  }

  /** Frees the C object once nothing depends on it. Releasing again does nothing. */
  release(): void {
    if (this.$held !== null) hold(this, null);
    this.$.release(this);
  }

  /** Lets the garbage collector release this object. */
  autoRelease(): this {
    const cell = this.$;
    if (cell.autoRelease(this) && (cell.footprint || cell.type.footprint)) {
      addBallast(this);
    }
    return this;
  }

  /** Releases this object at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.release();
  }

  /** @ignore */
  [Symbol.for("Deno.customInspect")](): string {
    if (this.$ === undefined) return `${this.constructor.name} {}`;
    const { type, address, isLive, isOwned } = this.$;
    const state = !isLive
      ? "released"
      : `${formatPointer(address)}${isOwned ? "" : ", borrowed"}`;
    return `${type.name} { ${state} }`;
  }
}

// It is no member of the class, so that a spec may have its own of any type.
Object.defineProperty(Handle.prototype, "toJSON", {
  configurable: true,
  writable: true,
  value(this: Handle): object {
    if (this.$ === undefined) return {};
    const { type, address, isLive } = this.$;
    return { type: type.name, address: isLive ? formatPointer(address) : null };
  },
});

claimInstances(Handle);

/** Sets what `wrapper` keeps from being collected. Unlike an assignment, it does not throw if that is frozen. */
export function hold(wrapper: Handle, held: unknown): void {
  Reflect.set(wrapper, "$held", held);
}

function notConstructible({ name }: { name: string }): TypeError {
  return new TypeError(
    `new ${name}() is not available; use a function that returns one, such as ${name}.new()`,
  );
}

function addBallast(wrapper: Handle): void {
  const { footprint, type, address } = wrapper.$;
  const bytes = footprint || type.footprint!(address);
  if (bytes) hold(wrapper, [wrapper.$held, ballast(bytes)]);
}
