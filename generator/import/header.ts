/** A C header as plain data: what libclang read, before anything is guessed. */

import type { Rules } from "../../lib/memory/placement.ts";
import type {
  Attributes,
  Cleanup,
  Comment,
  Expansion,
  Introspection,
  UsedType,
} from "./evidence.ts";

/** A type as the header wrote it, typedef names included. */
export type CType =
  & { readonly isConst: boolean }
  & (
    /** One of C's own, or a standard name that specs know, such as `size_t`. */
    | { readonly kind: "basic"; readonly name: string }
    | { readonly kind: "typedef"; readonly typedef: Typedef }
    | { readonly kind: "tag"; readonly tag: Tag }
    | { readonly kind: "pointer"; readonly target: CType }
    | {
      readonly kind: "array";
      readonly element: CType;
      readonly length?: number;
    }
    | ({ readonly kind: "function" } & Prototype)
    /** `long double`, `va_list`, a vector: what cannot cross into Deno. */
    | { readonly kind: "unsupported"; readonly spelling: string }
  );

/** What a function takes and returns. */
export interface Prototype {
  readonly result: CType;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  /** The attribute that gives it another calling convention than C's. */
  readonly convention?: string;
}

/** One parameter. Its name is empty if the header gives none. */
export interface Parameter {
  readonly name: string;
  readonly type: CType;
}

/** What all declarations have. */
export interface Declared {
  /** Empty for a struct, union or enum without a tag. */
  readonly name: string;
  /** Whether it is the library's, rather than from a header that it includes. */
  readonly isOwn: boolean;
  /** The offsets of the `#include` lines that lead to it, and then its own. */
  readonly position: readonly number[];
  readonly doc?: string;
  /** Set for a type that the draft takes from another spec. */
  readonly used?: UsedType;
}

/** A `typedef`. */
export interface Typedef extends Declared {
  readonly kind: "typedef";
  readonly type: CType;
}

/** A struct or union. */
export interface Struct extends Declared {
  readonly kind: "struct" | "union";
  /** Absent if the header keeps the fields to itself. */
  readonly body?: Body;
}

/** The inside of a struct or union. Size and alignment are in bytes. */
export interface Body {
  readonly size: number;
  readonly alignment: number;
  readonly fields: readonly Field[];
  /** Those by which a binding places fields on the system that was compiled for. */
  readonly rules: Rules;
}

/** One field. Its name is empty for padding and for an anonymous member. */
export interface Field {
  readonly name: string;
  readonly type: CType;
  readonly bitOffset: number;
  /** Set for a bit-field. */
  readonly bitWidth?: number;
  /** Of its type, in bytes. */
  readonly size: number;
  /** Of its type, in bytes. */
  readonly alignment: number;
  readonly doc?: string;
}

/** An enum. */
export interface Enum extends Declared {
  readonly kind: "enum";
  /** The integer type that holds it. */
  readonly base: string;
  readonly members: readonly EnumMember[];
}

/** One member of an enum. */
export interface EnumMember {
  readonly name: string;
  readonly value: bigint;
  /** What follows its `=`, if anything. */
  readonly source?: string;
  /** The use of a macro that declares it, as written. */
  readonly madeBy?: string;
  readonly doc?: string;
}

/** What C names with a tag. */
export type Tag = Struct | Enum;

/** What functions and variables share: a library may export them. */
interface Linked extends Declared {
  /** Why no library exports it under its name, as far as the header shows. */
  readonly obstacle?: string;
}

/** A function. */
export interface CFunction extends Linked, Prototype {
  readonly kind: "function";
  /** The declaration as C, without its attributes. */
  readonly source: string;
  /** Its doc, or one above an earlier prototype that covers it too. */
  readonly about: string;
  /** The indexes of the parameters that the header's attributes let be NULL. */
  readonly nullable: readonly number[];
  readonly isDeprecated: boolean;
  readonly attributes: Attributes;
  /** {@link CFunction.about}, taken apart. */
  readonly comment: Comment;
  /** Set for a macro or an inline function that a spec can write as an expression. */
  readonly expansion?: Expansion;
  readonly introspection?: Introspection;
}

/** A global variable. */
export interface Variable extends Linked {
  readonly kind: "variable";
  readonly type: CType;
}

/** The value of a constant. A text is kept as the C literal that spells it. */
export type Value =
  | { readonly kind: "integer"; readonly type: string; readonly value: bigint }
  | { readonly kind: "float"; readonly type: string; readonly value: number }
  | { readonly kind: "text"; readonly literal: string };

/** A macro, or a `static const` number. */
export interface Constant extends Declared {
  readonly kind: "constant";
  /** A macro's parameter list, with its parentheses. */
  readonly parameters?: string;
  /** What it is defined as, on one line. */
  readonly source: string;
  /** Absent if it is no number or text. */
  readonly value?: Value;
  /** A macro with parameters as a function, if its expression settles all their types. */
  readonly asFunction?: CFunction;
}

/** Anything that a header declares. */
export type Declaration = Typedef | Tag | CFunction | Variable | Constant;

/** A header, and the headers of the same library that it includes. */
export interface Header {
  /** Where it was found. */
  readonly path: string;
  /** The library's own declarations and all types that they use, in order. */
  readonly declarations: readonly Declaration[];
  readonly cleanups: readonly Cleanup[];
  /** Other libraries' functions that may free or retain what this one hands out. */
  readonly helpers: readonly CFunction[];
}

/** Orders declarations as the preprocessor meets them. */
export function byPosition(
  { position: a }: Pick<Declared, "position">,
  { position: b }: Pick<Declared, "position">,
): number {
  const fork = a.findIndex((offset, index) => offset !== b[index]);
  return fork < 0 || fork >= b.length ? a.length - b.length : a[fork] - b[fork];
}
