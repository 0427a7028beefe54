/** The kinds of value that pass between a program and C. */

import type {
  CallbackModel,
  ClassModel,
  NamedField,
  RecordModel,
} from "./declarations.ts";
import type { Formula } from "./formulas.ts";
import type { Parameter, Prototype } from "./functions.ts";
import type { Encoding, NumberType, Text, Type, TypeOf } from "./types.ts";

/** The kinds of value that go to C. */
export type Input =
  | { readonly kind: "number"; readonly type: NumberType }
  | Text
  | BufferInput
  /** A pointer to something unknown. */
  | { readonly kind: "address" }
  /** An array of raw pointers, passed in place. */
  | { readonly kind: "addresses"; readonly size: Formula }
  | { readonly kind: "object"; readonly class: ClassModel }
  | {
    readonly kind: "struct";
    readonly record: RecordModel;
    readonly byValue: boolean;
  }
  /** An array of strings, objects, functions or other pointers. */
  | {
    readonly kind: "pointers";
    readonly element: Type;
    readonly size?: Formula;
  }
  | { readonly kind: "callback"; readonly callback: CallbackModel };

/** An array of numbers, structs or (`void`) any bytes, passed in place. */
export interface BufferInput {
  readonly kind: "buffer";
  readonly element: TypeOf<"scalar" | "enum" | "record" | "void">;
  /** The least number of elements. */
  readonly size?: Formula;
  /** Whether C is told its length. */
  readonly counted: boolean;
}

/** What an out-parameter points to. */
export type Place =
  /** One number or pointer. It starts as zero, the caller's value, or the length of some buffers. */
  | {
    readonly kind: "slot";
    readonly type: Type;
    readonly output: Output;
    readonly initial?: "argument" | readonly Parameter[];
  }
  | { readonly kind: "struct"; readonly record: RecordModel }
  /** Memory that the binding allocates, and C makes an object in. */
  | { readonly kind: "object"; readonly class: ClassModel }
  /** An array for C to fill with strings, borrowed objects or other pointers. */
  | {
    readonly kind: "pointers";
    readonly element: Type;
    readonly size: Formula;
    readonly filled?: Formula;
    /** Whether none of those that C fills is NULL. */
    readonly full: boolean;
  }
  | {
    readonly kind: "buffer";
    readonly buffer: BufferInput;
    readonly filled?: Formula;
    readonly as: "typed" | "plain" | "text";
    /** Of a text. If it is `wide`, the buffer's element is `wchar_t` as on Unix. */
    readonly encoding?: Encoding;
  };

/** The kinds of value that come from C. */
export type Output =
  | { readonly kind: "void" }
  | { readonly kind: "number"; readonly type: NumberType }
  | { readonly kind: "structValue"; readonly record: RecordModel }
  | (
    & { readonly nonnull: boolean; readonly free?: Prototype | "libc" }
    & (
      | { readonly kind: "pointer" }
      | (Text & { readonly length?: Formula })
      | { readonly kind: "callable"; readonly callback: CallbackModel }
      | {
        readonly kind: "object";
        readonly class: ClassModel;
        readonly owned: boolean;
      }
      | {
        readonly kind: "struct";
        readonly record: RecordModel;
        readonly copy: boolean;
        /** The counted array that is returned in the struct's place. */
        readonly field?: NamedField;
      }
      | {
        readonly kind: "array";
        readonly element: Type;
        readonly length: Formula | "terminated";
        /** `staged` is a copy for a callback, written back when that returns. */
        readonly as: "view" | "copy" | "plain" | "staged";
        /** Whether none of its strings or objects is NULL. */
        readonly full: boolean;
      }
    )
  );
