/** What there is to say about a kind of value, in each direction. `table.ts` lists the kinds. */

import type {
  ClassModel,
  Formula,
  Holding,
  Input,
  Output,
  RecordModel,
} from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import type { Module } from "../code/module.ts";
import type { Formulas, Operand } from "../formulas/formulas.ts";

/** The inputs of one kind. */
export type InputOf<K extends Input["kind"]> = Extract<Input, { kind: K }>;
/** The outputs of one kind. */
export type OutputOf<K extends Output["kind"]> = Extract<Output, { kind: K }>;

/**
 * What an argument is to the rest of a call, in the order of conversion. Whatever may run
 * the program's getters comes first, so that no pointer is taken before the last of them.
 */
export const NATURES = [
  /** Perhaps a plain array, of objects that the call's result may depend on. */
  "objects",
  /** Perhaps a plain array, whose items may have getters of their own. */
  "list",
  /** Perhaps a plain array of numbers; else memory. */
  "numbers",
  /** Copied, so that nothing can happen to it. */
  "value",
  /** Memory that C sees in place. */
  "memory",
  "struct",
  "object",
] as const;

/** One of `NATURES`. */
export type Nature = typeof NATURES[number];

/** A kind of value that goes to C. */
export interface InputKind<I extends Input> {
  /** Its TypeScript type. */
  type(input: I, module: Module): string;
  nature(input: I): Nature;
  /** The least number of elements that it must have. */
  size?(input: I): Formula | undefined;
  /** Plans it, adding to the body whatever has to be a variable. */
  marshal(input: I, argument: Argument): Marshalled;
  /** How a callback returns it, if not as it is passed. */
  returned?(input: I, argument: Argument): { type: string; code: string };
}

/** A kind of value that comes from C. */
export interface OutputKind<O extends Output> {
  /** Its TypeScript type. */
  type(output: O, module: Module): string;
  /** Code for the program's value, from the native value in the variable `raw`. */
  convert(output: O, raw: string, origin: Origin): string;
}

/** What a spec says of one argument. */
export interface Passing {
  readonly holding: Holding;
  readonly nullable: boolean;
  /** Whether a `@length` counts it. */
  readonly counted: boolean;
  readonly variadic: boolean;
}

/** An argument to plan, with the pieces of code that every kind needs. */
export class Argument {
  /** The code that names it in an error. */
  readonly label: string;

  /** `value` is the code of the program's value, and `name` what variables go by, and messages too unless there is a `subject`. */
  constructor(
    readonly body: Body,
    readonly value: string,
    readonly name: string,
    readonly passing: Passing,
    subject: string = name,
  ) {
    this.label = body.label(subject);
  }

  /** `code`, or `otherwise` if it may be `null` and `subject` is. */
  unlessNull(
    code: string,
    subject: string = this.value,
    otherwise: string = "null",
  ): string {
    return this.passing.nullable
      ? `${subject} === null ? ${otherwise} : ${code}`
      : code;
  }

  /** A variable for `code`, or for `null` if the argument is that. */
  bind(suffix: string, code: string): string {
    return this.body.bind(this.name + suffix, this.unlessNull(code));
  }

  /** A property of such a variable. */
  member(local: string, key: string, otherwise: string): string {
    return this.passing.nullable
      ? `(${local}?.${key} ?? ${otherwise})`
      : `${local}.${key}`;
  }

  /** The plan of such a variable that is a lifetime with a `pointer`. */
  temporary(local: string): Marshalled {
    return {
      native: NATIVE_POINTER,
      pass: this.member(local, "pointer", "null"),
      lifetime: local,
      memory: [],
    };
  }

  /**
   * Code that checks its class, and gives its `member(label)`. Each class has a function of
   * its own for that: in one that all shared, the check would cost more than the C call.
   */
  ofInstance(
    model: ClassModel | RecordModel,
    member: string,
    isByValue: boolean = false,
  ): string {
    const { module } = this.body;
    const type = module.valueOf(model);
    const locals = module.locals();
    const [value, label] = ["value", "label"].map((each) => locals.fresh(each));
    const name = module.share(`${member.replace(/\W/g, "")}${type}`, {
      parameters: [{ name: value, type: "unknown" }, {
        name: label,
        type: "string",
      }],
      returnType: isByValue ? type : "ffi.Pointer",
      statements: [
        `if (${value} instanceof ${type}) return ${value}.${member}(${label});`,
        `throw $.notInstance(${value}, ${type}, ${label}${
          isByValue ? ", true" : ""
        });`,
      ],
    });
    return this.unlessNull(`${name}(${this.value}, ${this.label})`);
  }
}

/** A pointer, in a native signature. */
export const NATIVE_POINTER = '"pointer"';
/** A typed array, in a native signature. */
export const NATIVE_BUFFER = '"buffer"';

/** An argument on its way to C. */
export interface Marshalled {
  /** Its type in the native signature. */
  readonly native: string;
  /** Code for the native value. It may check, and so throw. */
  readonly pass: string;
  /** Whether `pass` cannot be undone, so that it has to come after every check. */
  readonly isFinal?: boolean;
  /** Code for its number of elements. */
  readonly length?: string;
  /** Code for a lifetime that keeps it; without one, `memory` is pinned. */
  readonly lifetime?: string;
  /** The values whose memory C sees. */
  readonly memory: readonly string[];
  /** Code for the objects that it stands for, as parents of what the call creates. */
  readonly objects?: string;
  /** Code for the struct or array, if it has pointers that another call may have lent. */
  readonly lent?: string;
  /** Code for what tells it from other values, if it can choose a slot of `@keep(latest)`. */
  readonly key?: string;
  /** How a formula sees it, if not as `pass`. */
  readonly operand?: () => Operand;
}

/** Where a value comes from. */
export interface Origin {
  readonly body: Body;
  readonly formulas: Formulas;
  /** The literal that names the C function in errors. */
  readonly symbol: string;
  /** Code for the array of values that a borrowed thing dies with. */
  lenders(kind: "object" | "memory"): string;
}

interface Nullable {
  readonly nonnull: boolean;
}

/** `type`, with `null` unless the spec rules that out. */
export function orNull({ nonnull }: Nullable, type: string): string {
  return nonnull ? type : `${type} | null`;
}

/** The pointer `raw`, checked if the spec rules NULL out. */
export function present(
  { nonnull }: Nullable,
  raw: string,
  { symbol }: Origin,
): string {
  return nonnull ? `$.nonNull(${raw}, ${symbol})` : raw;
}

/** `code`, or `null` if the pointer `raw` may be NULL and is. */
export function unlessNull(
  { nonnull }: Nullable,
  raw: string,
  code: string,
): string {
  return nonnull ? code : `${raw} === null ? null : ${code}`;
}
