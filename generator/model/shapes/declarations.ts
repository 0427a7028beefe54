/** The types that a spec names, with their members. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import type { Span } from "../../source/source.ts";
import type { Constant, Formula } from "./formulas.ts";
import type {
  Failure,
  FunctionModel,
  Parameter,
  Prototype,
  Requirement,
} from "./functions.ts";
import type { Type, TypeOf } from "./types.ts";
import type { Input, Output } from "./values.ts";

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
