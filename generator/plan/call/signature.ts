/** The parameters of a generated function: what its caller passes for each of C's. */

import { isNumber, isPassedPlace } from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type { FunctionModel, Input, Parameter } from "../../model/model.ts";
import type { ParameterPlan } from "../binding.ts";
import type { Body } from "../code/body.ts";
import { inputType } from "../values/inputs.ts";
import { parameterName } from "../code/names.ts";
import { literalOf } from "../code/text.ts";

const ONE = constant(1n);

/** Declares the parameters of one form of a function. */
export class Signature {
  /** The TypeScript function's parameters. */
  readonly parameters: ParameterPlan[] = [];
  /** The code of the program's value for each C parameter that has one. */
  readonly values = new Map<Parameter, string>();

  /** With `passesPlaces`, the caller gives the places for out-parameters. */
  constructor(
    model: FunctionModel,
    private readonly body: Body,
    private readonly passesPlaces: boolean,
  ) {
    for (const parameter of model.parameters) this.#declare(parameter);
    this.#makeTailOptional();
  }

  /** Whether the caller passes the place for the out-parameter `parameter`. */
  isPassed(parameter: Parameter): boolean {
    return this.passesPlaces && isPassedPlace(parameter);
  }

  /** Whether the caller may pass `null` for `parameter`. */
  takesNull(parameter: Parameter): boolean {
    const { role } = parameter;
    if (role.kind !== "out") return role.kind === "argument" && role.nullable;
    return this.isPassed(parameter)
      ? role.nullable
      : this.inputOf(parameter)?.kind === "address";
  }

  #declare(parameter: Parameter): void {
    const { role, type } = parameter;
    const { module, locals } = this.body;
    if (role.kind === "self" && type.kind !== "enum") {
      return void this.values.set(parameter, "this");
    }
    const input = this.inputOf(parameter);
    if (input === undefined) return;
    const name = locals.fresh(this.nameOf(parameter));
    this.values.set(parameter, name);
    const nullable = this.takesNull(parameter);
    const initializer = role.kind === "argument" && role.default !== undefined
      ? literalOf(role.default, type)
      : undefined;
    const cast = initializer !== undefined && type.kind === "enum"
      ? ` as number`
      : "";
    this.parameters.push({
      name,
      type: inputType(input, module) + (nullable ? " | null" : ""),
      initializer: initializer && initializer + cast,
    });
  }

  #makeTailOptional(): void {
    for (let index = this.parameters.length - 1; index >= 0; index--) {
      const parameter = this.parameters[index];
      if (parameter.initializer !== undefined) continue;
      if (!parameter.type.endsWith(" | null")) return;
      this.parameters[index] = { ...parameter, initializer: "null" };
    }
  }

  /** The name that messages and variables go by. */
  nameOf({ name, type }: Parameter): string {
    return parameterName(
      name === "self" && type.kind === "enum" ? type.enum.name : name,
    );
  }

  /** What the caller passes for `parameter`, if anything. */
  inputOf(parameter: Parameter): Input | undefined {
    const { role } = parameter;
    if (role.kind === "self" || role.kind === "argument") return role.input;
    if (role.kind !== "out") return undefined;
    const { place } = role;
    if (!this.isPassed(parameter)) {
      if (place.kind !== "slot" || place.initial !== "argument") {
        return undefined;
      }
      return isNumber(place.type)
        ? { kind: "number", type: place.type }
        : { kind: "address" };
    }
    switch (place.kind) {
      case "slot":
        return isNumber(place.type)
          ? { kind: "buffer", element: place.type, counted: false, size: ONE }
          : { kind: "addresses", size: ONE };
      case "struct":
        return { kind: "struct", record: place.record, byValue: false };
      case "pointers":
        return { kind: "addresses", size: place.size };
      case "buffer":
        return place.buffer;
    }
  }
}
