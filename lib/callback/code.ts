/** A function pointer that C gave out, as what stands behind a JavaScript function. */

import type { NativeSignature, NativeType } from "../abi/native.ts";
import { Cell, type Pointer } from "../lifetime/cell.ts";
import { cellsOf } from "../lifetime/owners.ts";

/** A function that C gave out. Passed back, it is the pointer that it was. */
export interface FromC {
  /** The raw pointer. It does not keep the function's lender alive. */
  readonly unsafePointer: Pointer;
  /** @ignore For the type checker only, which would else take any struct for one. */
  readonly $code: never;
}

/** The name and C signature of a callback type. */
export interface Described {
  /** For messages. */
  readonly name: string;
  /** Its C signature. */
  readonly signature: NativeSignature;
}

/** Most programs have none, and are spared looking for one on each callback. */
let anyWasMade = false;

/** The address of a function, which dies with what it was borrowed from. */
export class Code extends Cell {
  /** It keeps the wrappers in `held` alive. */
  constructor(
    readonly described: Described,
    address: Pointer,
    readonly held: readonly unknown[],
  ) {
    super({ name: described.name }, address, cellsOf(held));
    anyWasMade = true;
  }

  /** The pointer, for C to call as a `wanted`. */
  pointerFor(wanted: Described, label: string): Pointer {
    const [own, other] = [this.described, wanted].map(typesOf);
    if (
      own.length !== other.length ||
      own.some((type, index) => type !== other[index])
    ) {
      throw new TypeError(
        `${label} must be a ${wanted.name}, not a ${this.described.name}, whose C signature differs`,
      );
    }
    return this.use(label);
  }
}

function typesOf({ signature }: Described): unknown[] {
  return [signature.result, ...signature.parameters].map((type: NativeType) =>
    typeof type === "function" ? type() : type
  );
}

/** A constructor that returns its argument, so that a subclass adds its fields to that. */
const Same = function (target: object) {
  return target;
} as unknown as new (target: object) => object;

/** A private field is read without running a proxy's trap, which could release an argument. */
class Stamp extends Same {
  readonly #code: Code;

  constructor(target: object, code: Code) {
    super(target);
    this.#code = code;
  }

  static read(value: object): Code | undefined {
    return #code in value ? value.#code : undefined;
  }
}

/** Marks `caller` as the function that stands for `code`. */
export function stamp(caller: object, code: Code): object {
  return new Stamp(caller, code);
}

/** What stands behind `value`, if that is a function which C gave out. */
export function codeOf(value: unknown): Code | undefined {
  return anyWasMade && typeof value === "function"
    ? Stamp.read(value)
    : undefined;
}
