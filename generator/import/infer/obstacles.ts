/** Says what cannot be bound, and why. */

import type { Setbacks } from "../draft.ts";
import type {
  CFunction,
  CType,
  Prototype,
  Struct,
  Variable,
} from "../header.ts";
import { inferLayout } from "./layout.ts";
import { resolve, structOf, typesOf } from "./types.ts";

/** The reason for a function that takes `...`. */
export const VARIADIC =
  "it is variadic; bind each shape you need, as in `int f(int a, ..., int b);`";

/** The reason for a symbol that the header declares but the library lacks. */
export const NOT_EXPORTED = "the installed library does not export it";

/** What stands in the way of the declarations of one header. */
export class Obstacles {
  readonly #exports?: ReadonlySet<string>;
  readonly #setbacks: Setbacks;
  readonly #flaws = new Map<Struct, string | undefined>();

  /** Without `exports`, the library is taken to have every symbol. */
  constructor(exports: ReadonlySet<string> | undefined, setbacks: Setbacks) {
    this.#exports = exports;
    this.#setbacks = setbacks;
  }

  /** Why a function cannot be bound, if it cannot. It has a second try, with fewer guesses. */
  ofFunction(source: CFunction): string | undefined {
    return (this.#isExpression(source) ? undefined : this.#ofSymbol(source)) ??
      this.ofCall(source) ?? (source.isVariadic ? VARIADIC : undefined);
  }

  /** The same, for one whose address is found otherwise, or whose `...` is written out. */
  ofCall(source: CFunction): string | undefined {
    return conventionOf(source) ?? this.#ofTypes(typesOf(source)) ??
      this.#setbacks.get(source)?.[1];
  }

  /** Whether all that a macro or an inline function uses can be bound. */
  #isExpression({ expansion }: CFunction): boolean {
    return expansion?.needs.every((each) =>
      each.kind === "function"
        ? !this.ofFunction(each)
        : !this.#setbacks.has(each)
    ) ?? false;
  }

  /** Why a global variable cannot be bound, if it cannot. */
  ofVariable(source: Variable): string | undefined {
    return this.#ofSymbol(source) ?? this.ofType(source.type) ??
      this.#setbacks.get(source)?.[0];
  }

  /** Why no value of a type can cross, if none can. */
  ofType(type: CType): string | undefined {
    const resolved = resolve(type);
    switch (resolved.kind) {
      case "unsupported":
        return resolved.spelling === "va_list"
          ? "only C can make a `va_list`"
          : `Deno has no way to pass \`${resolved.spelling}\``;
      case "pointer":
        return structOf(resolved.target)
          ? undefined
          : this.ofType(resolved.target);
      case "array":
        return this.ofType(resolved.element);
      case "function":
        return resolved.isVariadic
          ? "a callback cannot be variadic"
          : conventionOf(resolved) ?? this.#ofTypes(typesOf(resolved));
    }
    const struct = structOf(resolved);
    return struct && this.ofStruct(struct);
  }

  /** Why the fields of a struct cannot be declared, if they cannot. */
  ofStruct(struct: Struct): string | undefined {
    if (!this.#flaws.has(struct)) this.#flaws.set(struct, this.#flaw(struct));
    return this.#flaws.get(struct);
  }

  #flaw(struct: Struct): string | undefined {
    const { kind, body } = struct;
    if (!body) return `the header does not show the fields of its ${kind}`;
    for (const field of body.fields) {
      // Any pointer can still be declared as `void *`.
      const isPointer = resolve(field.type).kind === "pointer";
      const reason = this.#setbacks.get(field)?.[isPointer ? 2 : 1] ??
        (isPointer ? undefined : this.ofType(field.type));
      if (reason) return reason;
    }
    return inferLayout(kind, body)
      ? this.#setbacks.get(struct)?.[0]
      : `no packing or alignment gives the layout of its ${kind}`;
  }

  #ofSymbol({ name, obstacle }: CFunction | Variable): string | undefined {
    return obstacle ??
      (this.#exports?.has(name) === false ? NOT_EXPORTED : undefined);
  }

  #ofTypes(types: readonly CType[]): string | undefined {
    return types.map((type) => this.ofType(type)).find(Boolean);
  }
}

function conventionOf({ convention }: Prototype): string | undefined {
  return convention &&
    `Deno has only C's calling convention, and this has \`${convention}\``;
}
