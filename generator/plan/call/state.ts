/** What the steps of one call plan share. */

import type {
  ArgumentRole,
  FunctionModel,
  Holding,
  Output,
  OutRole,
  Parameter,
} from "../../model/model.ts";
import { Body } from "../code/body.ts";
import type { Module } from "../code/module.ts";
import { quote } from "../code/text.ts";
import { Formulas } from "../formulas/formulas.ts";
import type { Marshalled, Nature } from "../values/kind.ts";
import { Signature } from "./signature.ts";

/** Which of the functions of a C function is planned. */
export interface Shape {
  /** How messages name it. */
  readonly title: string;
  /** Whether the caller passes the places for out-parameters. */
  readonly passesPlaces: boolean;
  readonly isAsync: boolean;
  /** Whether twins share the body. They then pass their own title, and any receiver. */
  readonly isShared: boolean;
}

/** One C argument, planned. */
export interface Planned extends Marshalled {
  /** The code of the program's value, if it passes one. */
  readonly value?: string;
  /** For what C writes through: the variable of its slot, struct or buffer. */
  readonly place?: string;
  /** For a cursor: the variable of the pointer that it starts as. */
  readonly start?: string;
  /** Code for the lifetime that `@keep` or a notifier holds. */
  readonly kept?: string;
}

/** A value from C, in a variable. */
export interface Received {
  readonly output: Output;
  readonly raw: string;
  /** The wrapper of an object that the caller owns. */
  adopted?: string;
  /** For one in the caller's memory: the variable of that. */
  readonly storage?: string;
  /** The variable of the program's value, if that was needed early. */
  converted?: string;
}

/** What C does with the argument for `parameter` after the call. */
export function holdingOf({ role }: Parameter): Holding {
  return "holding" in role ? role.holding : {};
}

/** One form of a function, as it is being planned. */
export class Call {
  readonly body: Body;
  readonly formulas: Formulas;
  readonly signature: Signature;
  /** The literal that names the C function in errors. */
  readonly symbol: string;
  /** The parameter that the receiver is passed for. */
  readonly self: Parameter | undefined;
  /** The receiver, if that is an object. */
  readonly object: Parameter | undefined;
  /** The arguments that are planned so far. */
  readonly planned = new Map<Parameter, Planned>();
  /** The result, under `undefined`, and what C wrote to slots. */
  readonly received = new Map<Parameter | undefined, Received>();
  /** The first object that it creates. */
  created: string | undefined;
  /** What keeps the `@keep` arguments; the library if there is none. */
  holder: string | undefined;
  /** The latest check of the receiver's status. */
  statusCheck:
    | { statement: string; checker: string; values: string }
    | undefined;

  constructor(
    readonly model: FunctionModel,
    readonly shape: Shape,
    readonly module: Module,
  ) {
    const body = this.body = new Body(module, shape.title, shape.isAsync);
    this.formulas = new Formulas(body);
    this.symbol = quote(model.symbol);
    this.self = model.parameters.find(({ role, type }) =>
      role.kind === "self" && type.kind !== "enum"
    );
    // No name from a spec starts with `$`, so the program's parameters keep theirs.
    this.signature = new Signature(
      model,
      body,
      shape.passesPlaces,
      shape.isShared ? "$this" : "this",
    );
    if (shape.isShared) body.takeTitle();
    this.object = this.passed("object").find((each) => each === this.self);
  }

  /** The plan of `parameter`. */
  of(parameter: Parameter): Planned {
    return this.planned.get(parameter)!;
  }

  /** The arguments, `self` among them, whose nature is one of `natures`. */
  passed(...natures: Nature[]): (Parameter & { role: ArgumentRole })[] {
    return this.model.parameters.filter((
      each,
    ): each is Parameter & { role: ArgumentRole } =>
      "input" in each.role && natures.includes(this.signature.natureOf(each)!)
    );
  }

  /** The code of the values that the caller passes for `parameters`. */
  valuesOf(parameters: readonly Parameter[]): string[] {
    return parameters.map((each) => this.of(each).value!);
  }

  /** The out-parameters. */
  outs(): (Parameter & { role: OutRole })[] {
    return this.model.parameters.filter((
      each,
    ): each is Parameter & { role: OutRole } => each.role.kind === "out");
  }

  /** Whether `parameter` comes after `...`. */
  isVariadic(parameter: Parameter): boolean {
    return this.model.parameters.indexOf(parameter) >=
      (this.model.variadicFrom ?? Infinity);
  }
}
