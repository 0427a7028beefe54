/** What the headers say about the names in a spec. */

import type { CMember, CType } from "./ctype.ts";
import type { System } from "../../system/target.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** The value of a C constant. A pointer's is its address. */
export type CValue = bigint | number | string;

/** A calling convention that is not C's, or may not be. */
export type Convention = "foreign" | "unknown";

/** The compiler's answers. A name that the headers lack is absent from its map. */
export interface Header extends Vocabulary {
  /** The system that the compiler works for. */
  readonly system: System;
  /** By the C name in the spec. */
  readonly types: ReadonlyMap<string, CType>;
  /** Functions and variables, under their own names and not a macro's. */
  readonly symbols: ReadonlyMap<string, CType>;
  /** For each function from a loader, the pointer typedefs that are named after it. */
  readonly loaded: ReadonlyMap<string, readonly CType[]>;
  /** The symbol that the linker is given for each of them. */
  readonly linkNames: ReadonlyMap<string, string>;
  /** The types of constants and enum members. */
  readonly constants: ReadonlyMap<string, CType>;
  /** The values of those that the compiler can work out. */
  readonly values: ReadonlyMap<string, CValue>;
  /** `_Alignof` each struct and union that C has a name for. */
  readonly alignments: ReadonlyMap<CType, number>;
  /** By symbol, typedef or field: those in whose types a function has such a convention. */
  readonly conventions: ReadonlyMap<string | CType | CMember, Convention>;
  /** What is passed for each parameter that is a `transparent_union`. */
  readonly passedAs: ReadonlyMap<CType, CType>;
}
