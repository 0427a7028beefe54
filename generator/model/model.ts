/** The checked model of a spec: every name resolved, every value classified. */

import type { ScalarKey } from "../../lib/memory/names.ts";
import type { Span } from "../source/source.ts";
import type { BinaryOperator, UnaryOperator } from "../syntax/tree.ts";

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
  readonly invalidates: boolean;
  /** Whether it is first called on the objects of its family that were made from `self`. */
  readonly cascades: boolean;
  /** Set for `@exclusive`: the objects that it needs to itself, besides `self`. */
  readonly exclusive?: readonly Formula[];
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

interface Named {
  /** The TypeScript name, before any escaping. */
  readonly name: string;
  /** How C spells the type (`cairo_t`, `struct stat`), if the spec says. */
  cName?: string;
  readonly doc?: string;
  /** The library's first version that has it. */
  since?: string;
  /** Its name in the spec. */
  readonly span: Span;
}

interface WithBody extends Named {
  /** What its functions' C names start with. */
  readonly prefixes: string[];
  readonly functions: FunctionModel[];
}

/** A member of a struct, union or class. */
export interface Field {
  /** Absent from anonymous members and padding bit-fields. */
  readonly cName?: string;
  /** The TypeScript name. */
  readonly name?: string;
  readonly type: Type;
  readonly doc?: string;
  readonly span: Span;
  readonly bits?: number;
  readonly aligned?: number;
  readonly packed: boolean;
  readonly private: boolean;
  /** The field that holds this one's length. */
  count?: NamedField;
  /** How many elements this pointer has, from the fields beside it. */
  size?: Formula;
  /** Whether this function pointer reads as a function. */
  callable?: boolean;
  /** Whether this holds another's length. */
  isCount: boolean;
  /** In a tagged record, the tags that choose this case. */
  tags?: bigint[];
}

/** A field that has a name. */
export type NamedField = Field & {
  readonly name: string;
  readonly cName: string;
};

/** The members of a type, and how they are packed. */
export interface Members {
  readonly fields: Field[];
  packed?: true | number;
  aligned?: number;
}

/** A struct or union. */
export interface RecordModel extends WithBody, Members {
  readonly kind: "record";
  readonly keyword: "struct" | "union";
  /** Whether it is an anonymous member, whose fields are its owner's. */
  readonly anonymous: boolean;
  /** The field that chooses a case. With one, this is a tagged record and not a class. */
  tag?: NamedField;
  /** The field that says how many array elements a tagged record takes up. */
  extent?: NamedField;
}

/** A class. What it does not say itself, it inherits. */
export interface ClassModel extends WithBody, Members {
  readonly kind: "class";
  parent?: ClassModel;
  /** Whether `cName` is a typedef of the pointer, rather than of what it points to. */
  cNameIsPointer: boolean;
  /** With a `notifier`, the object's memory is in use until C calls that. */
  release?: {
    readonly call: Formula;
    readonly failure?: Failure;
    readonly notifier?: Parameter;
  };
  retain?: Formula;
  /** `text` may use the code as `result`. */
  status?: { readonly code: Formula; readonly text?: Failure["text"] };
  footprint?: Formula;
  anchor?: Prototype;
  /** The objects that are in use whenever this one is. */
  uses?: readonly Formula[];
  /** The objects that C holds on to for as long as this one lives. */
  holds?: readonly Formula[];
  /** Gives an object's type tag. */
  tag?: Formula;
  /** The tags that mean this class. */
  readonly tags: bigint[];
  /** What must hold, besides any tag, for an object to be of this class. */
  when?: Formula;
  /** The tagged records that it iterates as, and the field that holds them. */
  records?: { readonly field: NamedField; readonly type: RecordModel };
}

/** A member of an enum. */
export interface Enumerator {
  readonly cName: string;
  readonly value: bigint;
  readonly since?: string;
  readonly doc?: string;
  readonly span: Span;
}

/** An enum or flags. */
export interface EnumModel extends WithBody {
  readonly kind: "enum";
  readonly isFlags: boolean;
  readonly members: Enumerator[];
  scalar: ScalarKey;
  strict: boolean;
}

/** A parameter of a callback. Without an `output`, the function does not get it. */
export interface CallbackParameter extends Parameter {
  output?: Output;
}

/** A function pointer type. */
export interface CallbackModel extends Named {
  readonly kind: "callback";
  parameters: readonly CallbackParameter[];
  resultType: Type;
  /** What the function returns; absent if C ignores it, gets `success`, or there is a `buffer`. */
  result?: Input;
  /** Whether a string that it returns is kept for good. */
  permanent: boolean;
  /** Set if the function returns a buffer, whose address and length C gets in these places. */
  buffer?: {
    readonly pointer: Parameter;
    readonly length: Parameter | "result";
    readonly element: TypeOf<"scalar" | "enum" | "void">;
  };
  /** Whether every pointer of this type that C gives is a function. */
  callable: boolean;
  /** How a pointer of this type is called. Present if it is `@callable` anywhere. */
  asFunction?: FunctionModel;
  failure?: Constant;
  default?: Constant;
  success?: Constant;
  threadsafe: boolean;
  /** The objects that C is busy with while the function runs. */
  exclusive?: readonly Formula[];
  /** Checked when the function returns, before C sees the result. */
  requires: readonly Requirement[];
}

/** A type that may have a body, and so functions. */
export type BodyModel = ClassModel | RecordModel | EnumModel;

/** Any type that has a name. */
export type TypeModel = BodyModel | CallbackModel;

/** A constant, or a member of an unnamed enum. */
export interface ConstantModel {
  readonly name: string;
  readonly type: Type;
  readonly value: Constant;
  readonly since?: string;
  readonly doc?: string;
  readonly span: Span;
}

/** The library block. */
export interface LibraryModel {
  readonly name: string;
  readonly doc?: string;
  readonly span: Span;
  readonly settings: {
    readonly [
      key in
        | "linux"
        | "darwin"
        | "windows"
        | "prefix"
        | "apt"
        | "brew"
        | "header"
        | "headerdirs"
        | "pkgconfig"
        | "define"
    ]?: string[];
  };
}

/** Another spec, whose types this one shares. */
export interface UsedSpec {
  /** Its binding, as the generated mod.ts imports it. Absent if that is the one that fficall ships. */
  readonly module: string | undefined;
  /** Its name, if it ships with fficall. */
  readonly shipped?: string;
  readonly model: Model;
  /** The `use` that leads to it. */
  readonly span: Span;
}

/** A whole spec. */
export interface Model {
  readonly library: LibraryModel;
  /** The specs that it uses, and then those that they do, each once. */
  readonly uses: readonly UsedSpec[];
  /** Its own. */
  readonly types: readonly TypeModel[];
  /** Those outside any type. */
  readonly functions: readonly FunctionModel[];
  readonly constants: readonly ConstantModel[];
  readonly globals: readonly NamedField[];
  /** Plain typedefs, which generate nothing. */
  readonly aliases: readonly {
    readonly name: string;
    readonly type: Type;
    readonly since?: string;
    readonly span: Span;
  }[];
  readonly omitted: readonly {
    readonly symbol: string;
    readonly reason: string;
    readonly span: Span;
  }[];
}
