/** The lengths that a call works out for C, and the sizes that it checks. */

import type { Parameter } from "../../model/model.ts";
import { list } from "../code/text.ts";
import { inputKind } from "../values/table.ts";
import type { Call } from "./state.ts";

/** The parameters whose length `parameter` is, or starts as. */
export function countedBy({ role }: Parameter): readonly Parameter[] {
  if (role.kind === "length") return role.of;
  const initial = role.kind === "out" && "initial" in role.place &&
    role.place.initial;
  return Array.isArray(initial) ? initial : [];
}

/** The one length of `counted`, and its label. */
export function lengthOf(
  call: Call,
  counted: readonly Parameter[],
): [string, string] {
  const { body, signature } = call;
  const [first, ...others] = counted;
  const length = call.of(first).length!;
  for (const other of others) {
    const label = body.label(
      `${signature.nameOf(first)} and ${signature.nameOf(other)}`,
    );
    const isPresent = [first, other].filter((each) => signature.takesNull(each))
      .map((each) => `${call.of(each).value} !== null`);
    const check = `$.checkSameLength(${length}, ${
      call.of(other).length
    }, ${label});`;
    if (isPresent.length > 0) body.addIf(isPresent.join(" && "), check);
    else body.add(check);
  }
  const code = others.length > 0 && signature.takesNull(first)
    ? `Math.max(${list(counted.map((each) => call.of(each).length!))})`
    : length;
  return [code, body.label(`the length of ${signature.nameOf(first)}`)];
}

/** Adds the check of the `@size` of `parameter`, if it has one and the caller passes it. */
export function checkSize(call: Call, parameter: Parameter): void {
  const { body, signature, formulas } = call;
  const input = signature.inputOf(parameter);
  const size = input && inputKind(input).size?.(input);
  if (size === undefined) return;
  const { length, value } = call.of(parameter);
  const check = `$.checkSize(${length}, ${formulas.number(size)}, ${
    body.label(signature.nameOf(parameter))
  });`;
  if (signature.takesNull(parameter) && !signature.isFilledIn(parameter)) {
    body.addIf(`${value} !== null`, check);
  } else body.add(check);
}
