/** Finds what the names in a formula stand for: parameters, fields, and what `@sets` remembers. */

import {
  isChar,
  lineage,
  namedFields,
  rootOf,
  spell,
} from "../../model/facts.ts";
import { INT } from "../../model/formulas.ts";
import type {
  ClassModel,
  Formula,
  NamedField,
  Parameter,
  Prototype,
  RecordModel,
  Type,
} from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Name } from "../../syntax/tree.ts";
import type { Scope } from "../scope.ts";
import { FAILED } from "./calls.ts";

/** The names that a formula may use, besides constants. */
export interface Environment {
  readonly scope: Scope;
  readonly parameters: readonly Parameter[];
  /** The type of `result`, once there is one. */
  readonly result?: Type;
  /** The type of `self`, in a type's own annotations. */
  readonly self?: Type;
  /** In a field's annotation, the type whose fields go by their bare names. */
  readonly siblings?: RecordModel | ClassModel;
  /** Whether numbers have C's types and arithmetic, as in a function that is an expression. */
  readonly asC?: boolean;
  /** The function that the formula stands for, or gives the address of. */
  readonly caller?: Prototype;
  /** Why a parameter has no value yet at this point, if it has none. */
  readonly unavailable?: (parameter: Parameter) => string | undefined;
  /** The type of a parameter's value, if that is not its own: C wrote through it. */
  readonly written?: (parameter: Parameter) => Type | undefined;
}

function isCalled(field: NamedField, name: string): boolean {
  return field.cName === name || field.name === name;
}

/** The field that an annotation names, in C's spelling or TypeScript's. Reports an unknown `what` if there is none. */
export function findField(
  scope: Scope,
  { name, span }: { name: string; span: Span },
  among: readonly NamedField[],
  what: string,
  hint: string,
): NamedField | undefined {
  return among.find((each) => isCalled(each, name)) ??
    scope.problems.unknown(
      span,
      what,
      name,
      among.map(({ cName }) => cName),
      hint,
    );
}

/** A parameter as a formula. */
export function reference(
  environment: Environment,
  parameter: Parameter,
): Formula {
  parameter.referenced = true;
  return {
    kind: "parameter",
    parameter,
    type: environment.written?.(parameter) ?? parameter.type,
  };
}

function findSibling(
  { siblings }: Environment,
  name: string,
): NamedField | undefined {
  return siblings && namedFields(siblings).find((each) => isCalled(each, name));
}

/** Whether `name` is a constant that no parameter or field hides. */
export function namesConstant(environment: Environment, name: string): boolean {
  return environment.scope.isConstant(name) &&
    !environment.parameters.some((each) => each.name === name) &&
    !findSibling(environment, name);
}

/** What a name that is no constant stands for. */
export function checkName(
  environment: Environment,
  name: string,
  span: Span,
): Formula {
  const { scope, parameters, result, self, siblings } = environment;
  if (name === "self" && self) return { kind: "self", type: self };
  if (self && findSibling(environment, name)) {
    return checkMember(scope, { kind: "self", type: self }, {
      text: name,
      span,
    }, span);
  }
  const parameter = parameters.find((each) => each.name === name);
  if (parameter) {
    const reason = environment.unavailable?.(parameter);
    return reason === undefined
      ? reference(environment, parameter)
      : scope.problems.report(span, `\`${name}\` has no value here`, reason) ??
        FAILED;
  }
  if (name === "result" && result && result.kind !== "void") {
    return { kind: "result", type: result };
  }
  const known = [
    ...parameters.map((each) => each.name),
    ...siblings ? namedFields(siblings).map(({ cName }) => cName) : [],
    ...scope.constants.keys(),
  ];
  const hint = name === "result"
    ? "`result` exists only after a call that returns something"
    : `use a ${siblings ? "field" : "parameter"}, a constant or a call`;
  return scope.problems.unknown(span, "name", name, known, hint) ?? FAILED;
}

/** The field or remembered number `member` of `object`. `whole` is where both are written. */
export function checkMember(
  scope: Scope,
  object: Formula,
  { text, span }: Name,
  whole: Span,
): Formula {
  const { problems } = scope;
  const type = object.type.kind === "pointer"
    ? object.type.target
    : object.type;
  if (type.kind === "invalid") return FAILED;
  const owner = type.kind === "record"
    ? type.record
    : type.kind === "object"
    ? lineage(type.class).find(({ fields }) => fields.length > 0)
    : undefined;
  const fields = owner ? namedFields(owner) : [];
  const states = object.type.kind === "object"
    ? scope.states.get(rootOf(object.type.class))
    : undefined;
  if (
    states && !fields.some((each) => isCalled(each, text))
  ) {
    if (states.has(text)) {
      return { kind: "state", object, name: text, type: INT };
    }
    return problems.unknown(
      span,
      "field",
      text,
      [...states, ...fields.map(({ cName }) => cName)],
      `list it in the class, or give a method \`@sets(${text}, …)\``,
    ) ?? FAILED;
  }
  if (owner === undefined) {
    return problems.report(
      whole,
      `\`${spell(type)}\` has no fields`,
      "only structs, and classes that list fields or have a method with `@sets`, do",
    ) ?? FAILED;
  }
  const field = findField(
    scope,
    { name: text, span },
    fields,
    "field",
    `\`${owner.name}\` does not list it`,
  );
  if (field === undefined) return FAILED;
  if (field.type.kind === "array" && !isChar(field.type.element)) {
    return problems.report(
      span,
      "an expression cannot read an array from a struct",
      "call a C function for this",
    ) ?? FAILED;
  }
  return { kind: "field", object, owner, field, type: field.type };
}
