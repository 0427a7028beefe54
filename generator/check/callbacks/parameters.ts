/** Decides what each parameter of a callback is to the program's function. */

import {
  isInteger,
  isNumber,
  isPointer,
  scalarOf,
  SCALARS,
  spell,
} from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type {
  CallbackModel,
  CallbackParameter,
  Output,
  Parameter,
} from "../../model/model.ts";
import type { Annotation } from "../../syntax/tree.ts";
import type { Pending } from "../drafts.ts";
import { type Environment, reference } from "../formulas/environment.ts";
import { checkNumber } from "../formulas/formulas.ts";
import { findParameters } from "../functions/relations.ts";
import { classifyOutput } from "../functions/values.ts";
import type { Scope } from "../scope.ts";

/** The test for an annotation whose one argument is `name`. */
function naming(name: string): (annotation: Annotation) => boolean {
  return ({ arguments: [first, second] }) =>
    first?.kind === "name" && first.name === name && second === undefined;
}

/** Takes the `@length` that counts what the callback stores in `pointer`, and says where that count goes. */
function takeLength(
  { parameter: pointer, annotations }: Pending,
  pending: readonly Pending[],
): Parameter | "result" | undefined {
  if (annotations.take("length", naming("result"))) return "result";
  return pending.find(({ parameter: { type }, annotations }) =>
    type.kind === "pointer" && isInteger(type.target) &&
    annotations.has("out") &&
    annotations.take("length", naming(pointer.name)) && annotations.flag("out")
  )?.parameter;
}

/** Finds the `@out T **` that has a length: the buffer that the function returns. */
export function checkBuffer(
  scope: Scope,
  { resultType }: CallbackModel,
  pending: readonly Pending[],
): CallbackModel["buffer"] {
  let buffer: CallbackModel["buffer"];
  for (const each of pending) {
    const { parameter: pointer, annotations } = each;
    const { type, span, name } = pointer;
    if (type.kind !== "pointer" || !isPointer(type.target)) continue;
    const length = annotations.has("out") && takeLength(each, pending);
    if (!length || !annotations.flag("out")) continue;
    const element = type.target.kind === "pointer"
      ? type.target.target
      : type.target;
    if (!isNumber(element) && element.kind !== "void") {
      scope.problems.report(
        span,
        `a callback cannot return a buffer through \`${spell(type)}\``,
        "it takes a pointer to a pointer to numbers or `void`, as `const void **` is",
      );
    } else if (length === "result" && !isInteger(resultType)) {
      scope.problems.report(
        span,
        `a result of \`${
          spell(resultType)
        }\` cannot be the length of \`${name}\``,
        `write \`@out @length(${name})\` on the parameter that takes the length`,
      );
    } else if (buffer) {
      scope.problems.report(
        span,
        "a callback returns one buffer",
        "remove the length of the other, to get its raw address",
      );
    } else buffer = { pointer, length, element };
  }
  return buffer;
}

/** A view of bytes may be handed to a read that outlasts the callback; a copy may safely be. */
function staged(output: Output): Output {
  const isBytes = output.kind === "array" && output.as === "view" &&
    isInteger(output.element) && SCALARS[scalarOf(output.element)].bits === 8;
  return isBytes ? { ...output, as: "staged" } : output;
}

/** Gives an output to each parameter that the function gets. */
export function checkParameters(
  scope: Scope,
  { parameters, buffer }: CallbackModel,
  pending: readonly Pending[],
): void {
  const environment: Environment = { scope, parameters };
  const countedBy = new Map<Parameter, Parameter>();
  const hidden = new Set<unknown>([buffer?.pointer, buffer?.length]);
  for (const { parameter, annotations } of pending) {
    const length = isInteger(parameter.type)
      ? annotations.take("length")
      : undefined;
    for (
      const each of findParameters(scope, length?.values ?? [], parameters)
    ) countedBy.set(each, parameter);
    if (length || (isPointer(parameter.type) && annotations.flag("userdata"))) {
      hidden.add(parameter);
    }
  }
  for (const each of pending) {
    const parameter: CallbackParameter = each.parameter;
    if (hidden.has(parameter)) continue;
    parameter.output = outputOf(environment, each, countedBy.get(parameter));
  }
}

function outputOf(
  environment: Environment,
  { parameter: { type, span }, annotations, bound }: Pending,
  counter?: Parameter,
): Output {
  const size = isPointer(type) ? annotations.take("size") : undefined;
  const written = isPointer(type) &&
    (annotations.flag("out") || annotations.flag("inout"));
  const count = bound ??
    (written && type.kind === "pointer" && isNumber(type.target)
      ? 1
      : undefined);
  const length = counter
    ? reference(environment, counter)
    : size
    ? checkNumber(environment, size.values[0])
    : count === undefined
    ? undefined
    : constant(BigInt(count));
  const isRows = type.kind === "pointer" && type.target.kind === "array";
  const output = classifyOutput(environment.scope, type, {
    span,
    annotations,
    length: isRows ? undefined : length,
    inCallback: true,
  });
  return written && (counter ?? size ?? bound) ? staged(output) : output;
}
