/** The parameters of a generated function: what its caller passes for each of C's. */

import { isNumber, isPassedPlace } from "../../model/facts.ts";

import type { FunctionModel, Input, Parameter } from "../../model/model.ts";
import type { ParameterPlan } from "../binding.ts";
import type { Body } from "../code/body.ts";
import { placeKind } from "../values/places.ts";
import { inputKind } from "../values/table.ts";
import { memberOf } from "../formulas/constants.ts";
import { parameterName } from "../code/names.ts";
import { literalOf } from "../code/text.ts";
import type { Nature } from "../values/kind.ts";

/** Declares the parameters of one form of a function. */
export class Signature {
  /** The TypeScript function's parameters. */
  readonly parameters: ParameterPlan[] = [];
  /** The code of the program's value for each C parameter that has one. */
  readonly values = new Map<Parameter, string>();

  /** With `passesPlaces`, the caller gives the places for out-parameters. `receiver` is the code of `self`. */ constructor(
    model: FunctionModel,
    private readonly body: Body,
    private readonly passesPlaces: boolean,
    readonly receiver: string,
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

  /** Whether an annotation reads the place that the caller passes, so that C needs one even for `null`. */
  isFilledIn({ role, referenced }: Parameter): boolean {
    return role.kind === "out" && role.nullable && referenced &&
      placeKind(role.place).spare !== undefined;
  }

  #declare(parameter: Parameter): void {
    const { role, type } = parameter;
    const { module, locals } = this.body;
    if (role.kind === "self" && type.kind !== "enum") {
      return void this.values.set(parameter, this.receiver);
    }
    const input = this.inputOf(parameter);
    if (input === undefined) return;
    const name = locals.fresh(this.nameOf(parameter));
    this.values.set(parameter, name);
    const nullable = this.takesNull(parameter);
    const initializer = role.kind === "argument" && role.default !== undefined
      ? literalOf(role.default, type)
      : undefined;
    const named = initializer !== undefined && type.kind === "enum"
      ? memberOf(type.enum, BigInt(initializer), module) ??
        `${initializer} as number`
      : initializer;
    this.parameters.push({
      name,
      type: inputKind(input).type(input, module) + (nullable ? " | null" : ""),
      initializer: named,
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
    if (this.isPassed(parameter)) return placeKind(place).passedAs(place);
    if (place.kind !== "slot" || place.initial !== "argument") return undefined;
    return isNumber(place.type)
      ? { kind: "number", type: place.type }
      : { kind: "address" };
  }

  /** What `parameter` is to the rest of the call, if the caller passes it. */
  natureOf(parameter: Parameter): Nature | undefined {
    const input = this.inputOf(parameter);
    return input && inputKind(input).nature(input);
  }
}
