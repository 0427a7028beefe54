/** What the steps of one call plan share. */

import type {
  ArgumentRole,
  FunctionModel,
  Output,
  OutRole,
  Parameter,
} from "../../model/model.ts";
import { Arguments } from "./arguments.ts";
import { Body } from "../code/body.ts";
import type { Form } from "./forms.ts";
import { Formulas } from "../values/formulas.ts";
import type { Module } from "../code/module.ts";
import { Signature } from "./signature.ts";
import { quote } from "../code/text.ts";

/** A form, and how messages name it. */
export type Titled = Form & { readonly title: string };

/** A value from C, in a variable. */
export interface Received {
  readonly output: Output;
  readonly raw: string;
  /** The wrapper of an object that the caller owns. */
  adopted?: string;
}

/** One form of a function, as it is being planned. */
export class Call {
  readonly body: Body;
  readonly formulas: Formulas;
  readonly signature: Signature;
  readonly arguments: Arguments;
  /** The literal that names the C function in errors. */
  readonly symbol: string;
  /** The parameter that `this` is passed for. */
  readonly self: Parameter | undefined;
  /** The result, under `undefined`, and what C wrote to slots. */
  readonly received = new Map<Parameter | undefined, Received>();
  /** What keeps the `@keep` arguments; the library if there is none. */
  holder: string | undefined;

  constructor(
    readonly model: FunctionModel,
    readonly form: Titled,
    readonly module: Module,
  ) {
    this.body = new Body(module, form.title, form.isAsync);
    this.formulas = new Formulas(this.body);
    this.signature = new Signature(model, this.body, form.passesPlaces);
    this.arguments = new Arguments(
      model,
      this.body,
      this.formulas,
      this.signature,
    );
    this.symbol = quote(model.symbol);
    this.self = model.parameters.find(({ role, type }) =>
      role.kind === "self" && type.kind !== "enum"
    );
  }

  /** The parameters that the caller passes, `self` among them, whose input is one of `kinds`. */
  passed(...kinds: string[]): (Parameter & { role: ArgumentRole })[] {
    return this.model.parameters.filter((
      each,
    ): each is Parameter & { role: ArgumentRole } =>
      (each.role.kind === "self" || each.role.kind === "argument") &&
      kinds.includes(each.role.input.kind)
    );
  }

  /** The code of the values that the caller passes for `parameters`. */
  valuesOf(parameters: readonly Parameter[]): string[] {
    return parameters.map((each) => this.arguments.of(each).value!);
  }

  /** The out-parameters. */
  outs(): (Parameter & { role: OutRole })[] {
    return this.model.parameters.filter((
      each,
    ): each is Parameter & { role: OutRole } => each.role.kind === "out");
  }
}
