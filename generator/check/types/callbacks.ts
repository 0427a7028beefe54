/** Checks function pointer types. */

import type { Span } from "../../source/source.ts";
import type { TypeNode } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import { evaluateAs } from "../formulas/constants.ts";
import {
  INVALID,
  isInteger,
  isNumber,
  isPointer,
  isText,
  scalarOf,
  SCALARS,
} from "../../model/facts.ts";
import { checkRequirement } from "../formulas/failures.ts";
import {
  checkNumber,
  type Environment,
  reference,
} from "../formulas/formulas.ts";
import { constant } from "../../model/formulas.ts";
import type {
  CallbackModel,
  CallbackParameter,
  Input,
  Output,
  Parameter,
  Type,
} from "../../model/model.ts";
import {
  checkResultType,
  type Pending,
  resolveParameters,
} from "../functions/prototypes.ts";
import { findParameters } from "../functions/relations.ts";
import type { Scope } from "../scope.ts";
import { resolveType, type Site } from "./types.ts";
import { classifyInput, classifyOutput } from "../functions/values.ts";

const OPTIONS = [
  "failure",
  "default",
  "success",
  "threadsafe",
] as const;

function newCallback(scope: Scope, site: Site, span: Span): CallbackModel {
  // A made-up name must not take one that the spec chose, or will be checked against.
  let { name } = site;
  const isTaken = () =>
    scope.derivedNames.has(name) || scope.derivedAliases.has(name);
  for (let count = 2; site.cName === undefined && isTaken(); count++) {
    name = site.name + count;
  }
  return scope.add({
    kind: "callback",
    name,
    cName: site.cName,
    doc: site.doc,
    since: site.since,
    span: site.span ?? span,
    parameters: [],
    resultType: INVALID,
    threadsafe: false,
    requires: [],
  });
}

/** Declares the callback that `node` writes out. Its parts wait, as they may refer back to it. */
export function declareCallback(
  scope: Scope,
  node: Extract<TypeNode, { kind: "function" }>,
  site: Site,
): CallbackModel {
  const model = newCallback(scope, site, node.span);
  const options = takeOptions(site.annotations);
  const permanent = site.annotations?.flag("permanent");
  const requires = site.annotations?.takeAll("requires") ?? [];
  scope.later.push(() => {
    const ellipsis = node.parameters.find(({ kind }) =>
      kind === "ellipsis" || kind === "literal"
    );
    if (ellipsis) {
      scope.problems.report(
        ellipsis.span,
        "a callback takes neither `...` nor literals",
        "list its parameters as C passes them",
      );
    }
    model.resultType = checkResultType(
      scope,
      resolveType(scope, node.result, { name: `${model.name}Result` }),
      node.result.span,
    );
    model.parameters = checkParameters(
      scope,
      resolveParameters(scope, node.parameters, model.name),
    );
    applyOptions(scope, model, options, permanent);
    const { parameters, resultType } = model;
    const result = model.result && resultType;
    model.requires = requires.map((use) =>
      checkRequirement({ scope, parameters, result }, use)
    );
  });
  return model;
}

/** `type`, or a variant of it if it is a callback and `site` has options of its own for it. */
export function reviseCallback(scope: Scope, type: Type, site: Site): Type {
  if (
    type.kind !== "callback" ||
    !OPTIONS.some((name) => site.annotations?.has(name))
  ) return type;
  const base = type.callback;
  const model = newCallback(scope, site, base.span);
  const options = takeOptions(site.annotations);
  scope.later.push(() => {
    const { name, span, doc = base.doc, since = base.since } = model;
    Object.assign(model, base, { name, span, doc, since });
    applyOptions(scope, model, options);
  });
  return { ...type, callback: model };
}

function takeOptions(annotations: Annotations | undefined) {
  return {
    failure: annotations?.take("failure"),
    default: annotations?.take("default"),
    success: annotations?.take("success"),
    threadsafe: annotations?.flag("threadsafe"),
  };
}

function applyOptions(
  scope: Scope,
  model: CallbackModel,
  options: ReturnType<typeof takeOptions>,
  permanent?: boolean,
): void {
  const type = model.resultType;
  model.threadsafe ||= options.threadsafe ?? false;
  for (const key of ["failure", "default", "success"] as const) {
    const use = options[key];
    const value = use && evaluateAs(scope, use.values[0], type)?.value;
    if (typeof value === "string") {
      scope.problems.report(
        use!.span,
        `\`@${key}\` cannot be a text`,
        "C would keep a pointer to it; use `NULL`",
      );
    } else if (value !== undefined) model[key] = value;
  }
  model.result = model.success !== undefined
    ? undefined
    : resultOf(type, permanent || model.result?.kind === "string");
}

/** Only what outlives the callback can be returned; for anything else, a raw pointer. */
function resultOf(
  type: Type,
  permanent: boolean | undefined,
): Input | undefined {
  if (isText(type) && permanent) return { kind: "string" };
  return isPointer(type) && type.kind !== "object"
    ? { kind: "address" }
    : classifyInput(type, { counted: false });
}

/** A view of bytes may be handed to a read that outlasts the callback; a copy may safely be. */
function staged(output: Output): Output {
  const isBytes = output.kind === "array" && output.as === "view" &&
    isInteger(output.element) && SCALARS[scalarOf(output.element)].bits === 8;
  return isBytes ? { ...output, as: "staged" } : output;
}

function checkParameters(
  scope: Scope,
  pending: readonly Pending[],
): CallbackParameter[] {
  const parameters: CallbackParameter[] = pending.map(({ parameter }) =>
    parameter
  );
  const environment: Environment = { scope, parameters };
  const countedBy = new Map<Parameter, Parameter>();
  const hidden = new Set<Parameter>();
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
  pending.forEach(({ parameter, annotations, bound }, index) => {
    const { type, span } = parameter;
    if (!hidden.has(parameter)) {
      const size = isPointer(type) ? annotations.take("size") : undefined;
      const counter = countedBy.get(parameter);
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
      const output = classifyOutput(scope, type, {
        span,
        annotations,
        length: isRows ? undefined : length,
        inCallback: true,
      });
      parameters[index].output = written && (counter ?? size ?? bound)
        ? staged(output)
        : output;
    }
    annotations.finish();
  });
  return parameters;
}
