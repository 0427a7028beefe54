/** C types, as the compiler understood them. */

/** A C type, with its typedef names. */
export type CType =
  | { readonly kind: "void" }
  | {
    readonly kind: "number" | "enum";
    readonly name?: string;
    readonly size: number;
    readonly sort: "signed" | "unsigned" | "float" | "boolean";
    /** The names in an enum. */
    readonly members?: readonly string[];
  }
  | {
    readonly kind: "record";
    readonly keyword: "struct" | "union";
    readonly name?: string;
    /** Absent if the header does not define it. */
    readonly size?: number;
    readonly members: readonly CMember[];
  }
  | { readonly kind: "pointer"; readonly target: CType }
  | { readonly kind: "const"; readonly target: CType }
  | { readonly kind: "typedef"; readonly name: string; readonly target: CType }
  | {
    readonly kind: "array";
    readonly element: CType;
    readonly length?: number;
  }
  | {
    readonly kind: "function";
    readonly result: CType;
    readonly parameters: readonly CType[];
    readonly variadic: boolean;
    /** False for `f()`, which says nothing about its parameters. */
    readonly prototyped: boolean;
  }
  /** What no spec can describe, such as a complex number. */
  | { readonly kind: "other"; readonly name: string; readonly size?: number };

/** The C types of one kind. */
export type CTypeOf<K extends CType["kind"]> = CType & { readonly kind: K };

/** A type that is neither a typedef nor `const`. */
export type BareType = Exclude<CType, { kind: "typedef" | "const" }>;

/** A member of a struct or union. */
export interface CMember {
  readonly name?: string;
  readonly type: CType;
  /** Its offset, in bits. */
  readonly start: number;
  /** Its width, if it is a bit-field. */
  readonly bits?: number;
}

/** `type` without the typedefs and `const` around it. */
export function bare(type: CType): BareType {
  return type.kind === "typedef" || type.kind === "const"
    ? bare(type.target)
    : type;
}

/** What `type` points to, if it is a pointer. */
export function targetOf(type: CType): CType | undefined {
  const pointer = bare(type);
  return pointer.kind === "pointer" ? pointer.target : undefined;
}

/** The typedef names that `type` goes by, outermost first. */
export function typedefNames(type: CType): string[] {
  if (type.kind === "const") return typedefNames(type.target);
  return type.kind === "typedef"
    ? [type.name, ...typedefNames(type.target)]
    : [];
}

/** Whether `type` is `const`, or an array of such. */
export function isConst(type: CType): boolean {
  return type.kind === "const" ||
    (type.kind === "typedef" && isConst(type.target)) ||
    (type.kind === "array" && isConst(type.element));
}

/** `sizeof`, if the type has one. */
export function sizeOf(type: CType): number | undefined {
  const plain = bare(type);
  switch (plain.kind) {
    case "void":
    case "function":
      return undefined;
    case "pointer":
      return 8;
    case "array":
      return (sizeOf(plain.element) ?? 0) * (plain.length ?? 0);
    default:
      return plain.size;
  }
}

/** Whether `type` is an integer or an enum. */
export function isInteger(type: BareType): type is CTypeOf<"number" | "enum"> {
  return "sort" in type && type.sort.endsWith("signed");
}
