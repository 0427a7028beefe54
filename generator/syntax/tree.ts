/** The syntax tree of a spec: what was written, before any name is resolved. */

import type { BinaryOperator, UnaryOperator } from "../model/model.ts";
import type { Diagnostic, Source, Span } from "../source/source.ts";

export type { BinaryOperator, UnaryOperator };

/** An identifier. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** A C expression, in a constant, an array bound or an annotation. */
export type Expression =
  & { readonly span: Span }
  & (
    | {
      readonly kind: "integer";
      readonly value: bigint;
      /** Lower case, as written: "", "u", "l", "ul", "ll", "ull", "lu", "llu". */
      readonly suffix: string;
      readonly decimal: boolean;
    }
    | { readonly kind: "float"; readonly value: number }
    /** Escapes are resolved, and adjacent strings joined. `'a'` may be a character. */
    | {
      readonly kind: "string";
      readonly value: string;
      readonly quote: "'" | '"';
    }
    | { readonly kind: "boolean"; readonly value: boolean }
    /** `nil` or `NULL`. The lower-case word `null` is a name. */
    | { readonly kind: "null" }
    | { readonly kind: "name"; readonly name: string }
    | {
      readonly kind: "unary";
      readonly operator: UnaryOperator;
      readonly operand: Expression;
    }
    | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
    | {
      readonly kind: "conditional";
      readonly condition: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
    | {
      readonly kind: "cast";
      readonly type: TypeNode;
      readonly operand: Expression;
    }
    | { readonly kind: "sizeof"; readonly type: TypeNode }
    | {
      readonly kind: "call";
      readonly callee: Name;
      readonly arguments: readonly Expression[];
    }
    /** `a.b` or `a->b`. */
    | {
      readonly kind: "member";
      readonly object: Expression;
      readonly member: Name;
    }
    | {
      readonly kind: "index";
      readonly object: Expression;
      readonly index: Expression;
    }
  );

/** `@name` or `@name(arguments)`. GCC's `packed` and `aligned` attributes become these too. */
export interface Annotation {
  /** Without the `@`. */
  readonly name: Name;
  readonly arguments: readonly Expression[];
  readonly span: Span;
}

/** The keyword before a C tag. */
export type TagKeyword = "struct" | "union" | "enum";

/** A type, with C's declarator already turned inside out. */
export type TypeNode =
  & { readonly span: Span; readonly isConst: boolean }
  & (
    /**
     * One identifier, or C's specifiers in canonical form: "char", "signed char",
     * "unsigned char", "short", "unsigned short", "int", "unsigned int", "long",
     * "unsigned long", "long long", "unsigned long long", "float", "double",
     * "long double", "__int128", "bool" (also for `_Bool`) and "void".
     */
    | { readonly kind: "named"; readonly name: string }
    /** `struct stat` */
    | {
      readonly kind: "tagged";
      readonly keyword: TagKeyword;
      readonly tag: Name;
    }
    /** A definition in place. The declarators of one declaration share the one `definition` object. */
    | {
      readonly kind: "inline";
      readonly definition: RecordDeclaration | EnumDeclaration;
    }
    | { readonly kind: "pointer"; readonly target: TypeNode }
    | {
      readonly kind: "array";
      readonly element: TypeNode;
      readonly length?: Expression;
    }
    | {
      readonly kind: "function";
      readonly result: TypeNode;
      readonly parameters: readonly ParameterNode[];
    }
  );

/** One place in a parameter list. `(void)` has none. */
export type ParameterNode =
  & { readonly span: Span; readonly annotations: readonly Annotation[] }
  & (
    /** A bare `self` or `const self`; or `Point self`, `cairo_t *self`, which have a `type`. */
    | { readonly kind: "self"; readonly type?: TypeNode }
    | { readonly kind: "value"; readonly type: TypeNode; readonly name?: Name }
    /** `1`, `nil`, `true`, `'text'`; or `int 0`, `double -1.5`, `void *NULL`, which have a `type`. */
    | {
      readonly kind: "literal";
      readonly type?: TypeNode;
      readonly value: Expression;
    }
    /** `...`; the parameters after it are the variadic ones. */
    | { readonly kind: "ellipsis" }
  );

/** A C prototype. */
export interface Signature {
  /** The C function's name. */
  readonly name: string;
  readonly nameSpan: Span;
  /** Those of the function and of its result. */
  readonly annotations: readonly Annotation[];
  readonly result: TypeNode;
  readonly parameters: readonly ParameterNode[];
  readonly span: Span;
}

/** What most declarations start with. */
interface Documented {
  /** The doc text, without its quotes, leading `*`s and common indentation. */
  readonly doc?: string;
  readonly span: Span;
}

interface Annotated extends Documented {
  readonly annotations: readonly Annotation[];
}

/** `linux 'libz.so.1', 'libz.so';` in the library, or `prefix 'z_';` in a type's body. */
export interface Setting {
  readonly kind: "setting";
  readonly name: Name;
  readonly values: readonly string[];
  readonly span: Span;
}

/** `library name { settings }` */
export interface LibraryDeclaration extends Documented {
  readonly kind: "library";
  readonly name: Name;
  readonly settings: readonly Setting[];
}

/** `include 'file.ffi';` */
export interface IncludeDeclaration {
  readonly kind: "include";
  readonly path: string;
  readonly span: Span;
}

/** `use 'file.ffi' from 'module';`, or `use name [from 'module'];` for a spec that ships with fficall. */
export interface UseDeclaration {
  readonly kind: "use";
  readonly target: { readonly path: string } | { readonly shipped: Name };
  readonly module?: string;
  /** What `use name;` is in a spec that has a type called `use`. */
  readonly otherwise?: VariableDeclaration;
  /** Set by the loader, if the spec could be read. */
  readonly spec?: LoadedSpec;
  readonly span: Span;
}

/** `omit name, name 'reason';` */
export interface OmitDeclaration {
  readonly kind: "omit";
  readonly names: readonly Name[];
  readonly reason: string;
  readonly span: Span;
}

/** `[selector:] signature [= expression];` or `selector ffiCall: #( signature )` */
export interface FunctionDeclaration extends Documented {
  readonly kind: "function";
  readonly selector?: Name;
  readonly signature: Signature;
  /** What stands for the function, if it has no symbol. */
  readonly value?: Expression;
}

/**
 * One declarator that is not a function: a field in a type's body, and outside one a
 * global variable. `double x, y;` is two of them.
 */
export interface VariableDeclaration extends Annotated {
  readonly kind: "variable";
  /** `selector: int c_name;` */
  readonly selector?: Name;
  /** Absent from an anonymous struct or union member and from a padding bit-field. */
  readonly name?: Name;
  readonly type: TypeNode;
  readonly bits?: Expression;
}

/** `const int NAME = value;` */
export interface ConstantDeclaration extends Annotated {
  readonly kind: "constant";
  readonly name: Name;
  readonly type: TypeNode;
  readonly value: Expression;
}

/** One declarator of a `typedef`. Annotations stand before or just after the keyword. */
export interface TypedefDeclaration extends Annotated {
  readonly kind: "typedef";
  readonly name: Name;
  readonly type: TypeNode;
}

/** The C type after `=`: `cairo_t`, or `struct stat`. */
export interface CName {
  readonly keyword?: TagKeyword;
  readonly name: Name;
}

/** What a type's body holds. */
export type Member =
  | Setting
  | OmitDeclaration
  | FunctionDeclaration
  | VariableDeclaration;

/** `class Name [= cName] [extends Parent] { members }` */
export interface ClassDeclaration extends Annotated {
  readonly kind: "class";
  readonly name: Name;
  readonly cName?: CName;
  readonly parent?: Name;
  readonly members: readonly Member[];
}

/** `struct Name = cName { members }`, or C's `struct [tag] { members }`, where `name` is the tag. */
export interface RecordDeclaration extends Annotated {
  readonly kind: "record";
  readonly keyword: "struct" | "union";
  readonly name?: Name;
  readonly cName?: CName;
  readonly members: readonly Member[];
}

/** `struct tag;` */
export interface ForwardDeclaration extends Documented {
  readonly kind: "forward";
  readonly keyword: TagKeyword;
  readonly name: Name;
}

/** `NAME [= value]` in an enum. */
export interface Enumerator extends Annotated {
  readonly name: Name;
  readonly value?: Expression;
}

/** `enum|flags [Name] [= cName] [: base] { enumerators [; members] }` */
export interface EnumDeclaration extends Annotated {
  readonly kind: "enum";
  readonly keyword: "enum" | "flags";
  readonly name?: Name;
  readonly cName?: CName;
  readonly base?: TypeNode;
  readonly enumerators: readonly Enumerator[];
  readonly members: readonly Member[];
}

/** Anything that stands at the top of a file. */
export type Declaration =
  | LibraryDeclaration
  | IncludeDeclaration
  | UseDeclaration
  | OmitDeclaration
  | FunctionDeclaration
  | VariableDeclaration
  | ConstantDeclaration
  | TypedefDeclaration
  | ClassDeclaration
  | RecordDeclaration
  | ForwardDeclaration
  | EnumDeclaration;

/** One parsed file. */
export interface SpecFile {
  readonly source: Source;
  readonly declarations: readonly Declaration[];
}

/** A whole spec. */
export interface LoadedSpec {
  /** The file that was asked for; its text is empty if it could not be read. */
  readonly entry: Source;
  /** Each `include` is replaced by its file's declarations, the first time only. */
  readonly declarations: Declaration[];
  /** Its own files, the entry first. */
  readonly files: Source[];
  /** The same, and then those of the specs that it uses. */
  readonly sources: Source[];
  /** Those of all its `sources`. */
  readonly diagnostics: Diagnostic[];
}
