/** A function: its prototype, the role of each parameter, and what its annotations say. */

import type { Span } from "../../source/source.ts";
import type { Constant, Formula } from "./formulas.ts";
import type { Type } from "./types.ts";
import type { Input, Output, Place } from "./values.ts";

/** What a call runs. The formulas may use the function's own parameters. */
export type Callee =
  /** The library's symbol. */
  | { readonly kind: "symbol" }
  /** A function pointer that C handed over. */
  | { readonly kind: "pointer" }
  | { readonly kind: "loaded"; readonly address: Formula }
  /** `value` has the result's type, unless that is `void`. */
  | { readonly kind: "expression"; readonly value: Formula };

/** A C function as C sees it. */
export interface Prototype {
  /** Its C name, which the library has only if the callee is a symbol. */
  readonly symbol: string;
  callee: Callee;
  readonly parameters: readonly Parameter[];
  readonly resultType: Type;
  /** The index of the first parameter after `...`, if there is one. */
  readonly variadicFrom?: number;
  /** The declaration. */
  readonly span: Span;
}

/** One C parameter. */
export interface Parameter {
  /** As in the spec; made up from its type if it has none there. */
  readonly name: string;
  readonly type: Type;
  readonly span: Span;
  /** Whether it is a literal with no type written, so that `type` is only wide enough. */
  readonly untyped: boolean;
  role: Role;
  /** Whether a formula uses it. */
  referenced: boolean;
}

/** Where a parameter's value comes from. */
export type Role =
  | { readonly kind: "self"; readonly input: Input; readonly holding: Holding }
  | ArgumentRole
  | { readonly kind: "fixed"; readonly value: Formula }
  | { readonly kind: "length"; readonly of: readonly Parameter[] }
  | { readonly kind: "notifier"; readonly of: readonly Parameter[] }
  | OutRole;

/** The caller passes it. */
export interface ArgumentRole {
  readonly kind: "argument";
  readonly input: Input;
  readonly holding: Holding;
  readonly nullable: boolean;
  readonly default?: Constant;
  /** Whether it is a struct or buffer that is marked `@inout`. */
  readonly isChanged?: boolean;
  /** Set if C gets the address of the pointer, and may change that. */
  readonly indirect?: Indirect;
}

/** What is returned for a pointer that C may have changed. */
export type Indirect =
  /** What it then points to, if there is an `output`. */
  | { readonly kind: "value"; readonly output?: Output }
  /** How far it has moved in its buffer. */
  | { readonly kind: "cursor"; readonly nonnull: boolean };

/** C writes through it. */
export interface OutRole {
  readonly kind: "out";
  readonly place: Place;
  /** Whether the caller of an `…Into` may pass `null` for the place. */
  readonly nullable: boolean;
  /** Whether it holds raw pointers, and the `…Into` has no other place. */
  passesAddresses?: boolean;
  /** Whether an annotation consumes its value, so that it is not returned. */
  usedUp: boolean;
  /** Whether it counts an array that is returned, which then says it all. */
  counts?: boolean;
  /** Whether the created object keeps this buffer. It is then used up. */
  readonly kept?: boolean;
}

/** What C does with an argument after the call. */
export interface Holding {
  /** `notified` is until a `@notifier` is called. */
  readonly keep?: "always" | "latest" | "notified" | "permanent";
  readonly consumes?: boolean;
}

/** When a call has failed, and how to word it. */
export interface Failure {
  readonly when: Formula;
  /** The error's `code`. */
  readonly code?: Formula;
  readonly text?: Formula | "errno" | "lastError";
}

/** What must hold of a call's arguments, or of a callback's result. */
export interface Requirement {
  readonly condition: Formula;
  readonly message: string;
}

/** A function, with all that its annotations say. */
export interface FunctionModel extends Prototype {
  readonly selector?: string;
  /** The selector, or else the C name. */
  readonly nameSpan: Span;
  readonly doc?: string;
  readonly result: Output;
  /** Why the result is not returned: it only signals failure, or counts what filled a buffer. */
  readonly resultUse?: "failure" | "count";
  readonly unowned: boolean;
  readonly into: boolean;
  /** Whether it becomes no TypeScript function: `@private`, `@release`, `@retain`, `@anchor`. */
  readonly hidden: boolean;
  readonly failure?: Failure;
  readonly requires: readonly Requirement[];
  readonly before: readonly Formula[];
  readonly footprint?: Formula;
  readonly async?: "shared" | "exclusive";
  readonly independent: boolean;
  invalidates: boolean;
  /** Whether it is first called on the objects of its family that were made from `self`. */
  readonly cascades: boolean;
  /** Set for `@exclusive`: the objects that it needs to itself, besides `self`. */
  exclusive?: readonly Formula[];
  /** What is remembered after the call: for `object`, or the created object, or else `self`. */
  readonly sets: readonly {
    readonly object?: Formula;
    readonly name: string;
    readonly value: Formula;
  }[];
  /** The library's first version that has it. */
  readonly since?: string;
  readonly unchecked: boolean;
}
