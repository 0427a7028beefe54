/** A draft spec as data: every decision is made, and only the printing is left. */

import type {
  CFunction,
  Constant,
  CType,
  Declaration,
  Enum,
  Field,
  Struct,
  Tag,
  Typedef,
  Value,
  Variable,
} from "./header.ts";

/** What can go wrong where a guess is doubtful, as the summary words it. */
export const RISKS = {
  ownership: "results that leak, or are freed twice, if the guess is wrong",
  transfer: "arguments that C may free or take over",
  keeping: "arguments that are kept for good",
  destructor: "types whose destructor is in doubt",
  nullable: "pointers that take NULL on a guess",
  output: "pointers that C may write more through",
  jump: "functions that may jump over JavaScript's frames",
  variadic: "variadic calls whose types nothing checks",
  buffer: "buffers whose size nothing checks",
} as const;

/** One of the {@link RISKS}. */
export type Risk = keyof typeof RISKS;

/** A guess and its evidence, for a person to read. */
export interface Note {
  readonly text: string;
  /** Set if the evidence is thin and a wrong guess could crash or leak. */
  readonly risk?: Risk;
}

/** A parameter, with what was guessed about it. */
export interface Slot {
  /** Never empty, so that an annotation can refer to it. */
  readonly name: string;
  /** Whether the header gives the name. */
  readonly isNamed: boolean;
  /** Its place in the header's parameter list. */
  readonly index: number;
  type: CType;
  /** The fixed argument that is written in its place. */
  literal?: string;
  /** Whether it follows the `...` of a variadic function. */
  isExtra?: boolean;
  /** Whether it is the address of the receiver's pointer. */
  isIndirect?: boolean;
  readonly annotations: string[];
  /** The parameters of a callback that is written out here, if anything was guessed about them. */
  callback?: readonly Slot[];
  /** What it was taken for. The first rule that gives it a role has the last word. */
  role?: "self" | "counted" | "count" | "out" | "given" | "hidden";
}

/** A parameter list, and the notes on it. */
export interface Guesses {
  readonly slots: readonly Slot[];
  readonly notes: Note[];
}

/** A function that is bound. */
export interface FunctionEntry extends Guesses {
  readonly kind: "function";
  readonly source: CFunction;
  readonly annotations: readonly string[];
  readonly selector?: string;
  /** The result's type, which may be another than the header's. */
  readonly result: CType;
  /** What it is, if not a plain symbol of the library. */
  readonly form?: "expression" | "shape" | "loaded";
  /** The doc, where it is not the function's own. */
  readonly doc?: string;
}

/** A field of a struct or class. */
export interface FieldEntry {
  readonly source: Field;
  /** Set for a stand-in, which only takes up the field's room. */
  readonly name?: string;
  readonly selector?: string;
  readonly annotations: readonly string[];
  readonly type: CType;
  /** As for a {@link Slot}. */
  readonly callback?: readonly Slot[];
  readonly notes: readonly Note[];
}

/** A struct's layout annotations and fields. */
export interface Fields {
  readonly annotations: readonly string[];
  readonly fields: readonly FieldEntry[];
}

/** A class, struct or union, with the functions that go with it. */
export interface TypeEntry extends Fields {
  readonly kind: "class" | "struct" | "union";
  readonly source: Struct | Typedef;
  readonly name: string;
  /** A typedef, or a tag with its keyword. */
  readonly cName: string;
  readonly prefix?: string;
  /** The name of the class that it extends. */
  readonly parent?: string;
  /** Whether the header shows fields that cannot be declared. */
  readonly lostFields?: boolean;
  readonly doc?: string;
  readonly notes: readonly Note[];
  readonly members: readonly (FunctionEntry | Unbound)[];
}

/** An enum. One without a name is a group of constants. */
export interface EnumEntry {
  readonly kind: "enum" | "flags";
  readonly source: Enum;
  readonly name?: string;
  readonly cName?: string;
  readonly doc?: string;
  readonly annotations: readonly string[];
  readonly notes: readonly Note[];
}

/** Another name for a type. That of a callback has its parameters. */
export interface TypedefEntry extends Guesses {
  readonly kind: "typedef";
  readonly source: Typedef;
  readonly annotations: readonly string[];
}

/** A constant. */
export interface ConstantEntry {
  readonly kind: "constant";
  readonly source: Constant;
  readonly value: Value;
}

/** A global variable. */
export interface VariableEntry {
  readonly kind: "variable";
  readonly source: Variable;
  readonly selector?: string;
}

/** What cannot be bound. It stays in the draft as a comment. */
export interface Unbound {
  readonly kind: "unbound";
  readonly source: Declaration;
  readonly reason: string;
}

/** Anything at the top of a draft. */
export type Entry =
  | FunctionEntry
  | TypeEntry
  | EnumEntry
  | TypedefEntry
  | ConstantEntry
  | VariableEntry
  | Unbound;

/** How a draft writes the types of its header. */
export interface Spelling {
  /** The typedef by which a struct, union or enum is known. */
  readonly aliases: ReadonlyMap<Tag, Typedef>;
  /** The typedefs that the draft does not declare; what they name is written out. */
  readonly expanded: ReadonlySet<Typedef>;
  /** The structs without any name, which are written where they are used. */
  readonly inline: ReadonlyMap<Struct, Fields>;
}

/** Everything of a draft but its library block. */
export interface Draft {
  readonly prefixes: readonly string[];
  /** In the header's order. */
  readonly entries: readonly Entry[];
  readonly spelling: Spelling;
}

/** What the generator can object to. */
export type Subject = Declaration | Field;

/** The generator's objections to earlier attempts at each subject, the first first. */
export type Setbacks = ReadonlyMap<Subject, readonly string[]>;
