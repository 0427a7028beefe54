/** What a header says besides its types, as plain data. A `quote` is what a note can cite. */

import type { CFunction, CType, Declaration, Tag, Typedef } from "./header.ts";

/** What a function's attributes say. Parameters are given by index, from 0. */
export interface Attributes {
  /** The result is fresh memory. */
  readonly malloc?: Malloc;
  readonly access: readonly Access[];
  /** The parameters whose product is the size of the result, in bytes. */
  readonly allocSize: readonly number[];
  /** The pointers that cannot be NULL. */
  readonly nonnull: readonly number[];
  readonly returnsNonnull: boolean;
  /** `noreturn`, or `returns_twice` as on `setjmp`. */
  readonly jumps?: "noreturn" | "returns_twice";
  /** The message of `deprecated`, if it has one. */
  readonly deprecation?: string;
}

/** A `malloc` attribute. */
export interface Malloc {
  /** The function that frees the result, and which of its parameters takes it. */
  readonly deallocator?: { readonly name: string; readonly parameter: number };
  readonly quote: string;
}

/** An `access` attribute, or an array parameter whose length is another parameter. */
export interface Access {
  readonly mode: "read_only" | "write_only" | "read_write" | "none";
  readonly pointer: number;
  /** The parameter that counts its elements. */
  readonly count?: number;
  readonly quote: string;
}

/** A function's comment, taken apart as Doxygen, kernel-doc and gtk-doc write it. */
export interface Comment {
  /** All that is about no one parameter, nor the result. */
  readonly body: string;
  /** By the parameter's index. */
  readonly parameters: readonly (ParameterComment | undefined)[];
  /** What follows `@return`, `@retval` or `Returns:`, on one line. */
  readonly result?: string;
}

/** What a comment says of one parameter. */
export interface ParameterComment {
  /** On one line. It includes a comment beside the parameter itself. */
  readonly text: string;
  /** From `@param[out]` and its like. */
  readonly direction?: Direction;
}

/** Which way a parameter's value goes. */
export type Direction = "in" | "out" | "inout";

/** A line such as `DEFINE_CLEANUP(Type, function)`, which names a type's destructor. */
export interface Cleanup {
  readonly type: Typedef | Tag;
  /** It may be another library's. */
  readonly release: CFunction;
  readonly quote: string;
}

/** The one expression that a macro or an inline function stands for. */
export interface Expansion {
  /** The expression as a spec writes it: text, a parameter's index, or a type to spell. */
  readonly parts: readonly (string | number | CType)[];
  /** The functions, constants and types that it names. */
  readonly needs: readonly Declaration[];
  /** Each call in it, the outermost first. */
  readonly calls: readonly Call[];
  /** The call whose result is the expression's, if it is one call. */
  readonly result?: Call;
}

/** A call in an {@link Expansion}. */
export interface Call {
  readonly callee: CFunction;
  /** For each argument that is just a parameter, cast or not, that parameter's index. */
  readonly arguments: readonly (number | undefined)[];
}

/** What a `.gir` file states of a function. */
export interface Introspection {
  readonly result: Stated;
  /** By the parameter's index. */
  readonly parameters: readonly Stated[];
}

/** What a `.gir` file states of a parameter or a result. */
export interface Stated {
  /** What the receiver comes to own: nothing, a container without its items, or all. */
  readonly transfer: "none" | "container" | "full";
  /** Whether this very pointer may be NULL; for an output, whether the caller may decline it. */
  readonly nullable: boolean;
  readonly direction: Direction;
  /** For an output: whether C fills the caller's memory, rather than storing a pointer or a number. */
  readonly callerAllocates: boolean;
  /** Set for an array. `length` is the index of the parameter that counts it. */
  readonly array?: {
    readonly length?: number;
    readonly fixedSize?: number;
    readonly zeroTerminated: boolean;
  };
  /** For a callback: how long C keeps it, and the indexes of its data and of that data's destructor. */
  readonly scope?: "call" | "async" | "notified" | "forever";
  readonly closure?: number;
  readonly destroy?: number;
  readonly quote: string;
}

/** A type that a spec named by `use` already declares. */
export interface UsedType {
  readonly kind: "class" | "struct" | "enum" | "callback" | "typedef";
  /** Its name in that spec. */
  readonly name: string;
  readonly hasRelease: boolean;
  readonly hasRetain: boolean;
}
