/** The expressions that are evaluated around a call, or in its place. */

import type { ClassModel, NamedField, RecordModel } from "./declarations.ts";
import type { Parameter, Prototype } from "./functions.ts";
import type { Type } from "./types.ts";

/** C's prefix operators on numbers. */
export type UnaryOperator = "+" | "-" | "~" | "!";

/** C's infix operators. */
// deno-fmt-ignore
export type BinaryOperator =
  | "*" | "/" | "%" | "+" | "-" | "<<" | ">>" | "<" | "<=" | ">" | ">="
  | "==" | "!=" | "&" | "^" | "|" | "&&" | "||";

/** The value of a constant expression. Booleans are integers, as in C. */
export type Constant = bigint | number | string | null;

/** An expression of an annotation, evaluated around a call, or one that stands for a function. */
export type Formula =
  & {
    readonly type: Type;
    /** Set on an operator that follows C's arithmetic in `type`. Others count in JavaScript's numbers. */
    readonly wraps?: boolean;
  }
  & (
    /** `name` is the C name of the spec's constant or enum member, if just that was written. */
    | {
      readonly kind: "constant";
      readonly value: Constant;
      readonly name?: string;
    }
    | { readonly kind: "parameter"; readonly parameter: Parameter }
    /** The object or struct, in its type's own annotations. */
    | { readonly kind: "self" }
    /** A pointer to a copy of the object's pointer, for a destructor that clears it. */
    | { readonly kind: "selfAddress" }
    /** For a destructor: the nearest object of the class `type` that its object was made from. */
    | { readonly kind: "origin" }
    /** The callback that tells when a destructor is done with the object. */
    | { readonly kind: "notifier" }
    | { readonly kind: "result" }
    /** C's conversion to `type`: between numbers, between pointers, or between a pointer and an integer. */
    | { readonly kind: "convert"; readonly operand: Formula }
    | { readonly kind: "sizeof"; readonly of: Type }
    /** A pointer to a zeroed struct, for a call to write to. */
    | { readonly kind: "scratch"; readonly record: RecordModel }
    | {
      readonly kind: "field";
      readonly object: Formula;
      readonly owner: RecordModel | ClassModel;
      readonly field: NamedField;
    }
    | {
      readonly kind: "unary";
      readonly operator: UnaryOperator;
      readonly operand: Formula;
    }
    | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Formula;
      readonly right: Formula;
    }
    | {
      readonly kind: "conditional";
      readonly condition: Formula;
      readonly then: Formula;
      readonly otherwise: Formula;
    }
    | {
      readonly kind: "call";
      readonly callee: Prototype;
      readonly arguments: readonly Formula[];
    }
    /** What a call stores through `parameter`, whose own argument is a placeholder. */
    | {
      readonly kind: "stored";
      readonly callee: Prototype;
      readonly arguments: readonly Formula[];
      readonly parameter: Parameter;
    }
    /** A number that `@sets` remembers for a C object. */
    | {
      readonly kind: "state";
      readonly object: Formula;
      readonly name: string;
    }
  );
