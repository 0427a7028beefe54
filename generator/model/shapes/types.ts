/** C's types, as the model knows them. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import type {
  CallbackModel,
  ClassModel,
  EnumModel,
  RecordModel,
} from "./declarations.ts";

/** How a text lies in memory. `wide` is `wchar_t`, whose width follows the platform. */
export type Encoding = "utf8" | "wide" | "utf16";

/** A text that ends at a NUL. Its lengths count code units. */
export interface Text {
  readonly kind: "string";
  /** UTF-8 if absent. */
  readonly encoding?: Encoding;
}

/** A C type, with typedefs resolved. */
export type Type =
  & { readonly isConst: boolean }
  & (
    | { readonly kind: "void" }
    /** `spelling` is the built-in name that the spec or its typedef used. */
    | {
      readonly kind: "scalar";
      readonly scalar: ScalarKey;
      readonly spelling: string;
      /** Whether a float must be finite, and a signed integer not negative. */
      readonly strict?: boolean;
    }
    /** Pharo's `String`, `WideString` or `String16`. */
    | Text
    | { readonly kind: "enum"; readonly enum: EnumModel }
    /** A pointer to an object. While `bare`, a `*` adds nothing. */
    | {
      readonly kind: "object";
      readonly class: ClassModel;
      readonly bare: boolean;
    }
    /** A function pointer. While `bare`, a `*` adds nothing. */
    | {
      readonly kind: "callback";
      readonly callback: CallbackModel;
      readonly bare: boolean;
    }
    | { readonly kind: "record"; readonly record: RecordModel }
    | { readonly kind: "pointer"; readonly target: Type }
    | {
      readonly kind: "array";
      readonly element: Type;
      readonly length?: number;
    }
    /** Stands in for a type whose error was reported. No checked model has one. */
    | { readonly kind: "invalid" }
  );

/** The types of one kind. */
export type TypeOf<K extends Type["kind"]> = Extract<Type, { kind: K }>;

/** A type whose values are numbers in C. */
export type NumberType = TypeOf<"scalar" | "enum">;
