/** Resolves the types that a spec writes. */

import { SCALAR_NAMES, type ScalarName } from "../../../lib/memory/names.ts";
import type { Span } from "../../source/source.ts";
import { closest } from "../../source/suggest.ts";
import type { TypeNode } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import { declareCallback, reviseCallback } from "./callbacks.ts";
import { evaluateCount } from "../formulas/constants.ts";
import { declareInPlace, declareOpaque } from "./definitions.ts";
import {
  ADDRESS,
  INVALID,
  SCALARS,
  scalarType,
  STRING,
  VOID,
} from "../../model/facts.ts";
import type { RecordModel, Type, TypeModel } from "../../model/model.ts";
import type { Scope } from "../scope.ts";
import { MAX_SIZE } from "./sizes.ts";
import { adviceOnType, STANDARD_TYPES } from "../standard.ts";

/** Where a type is written, for the types that are defined right there. */
export interface Site {
  /** The TypeScript name for such a type. */
  readonly name: string;
  /** Whether a struct defined here is an anonymous member. */
  readonly anonymous?: boolean;
  /** The typedef that names it. */
  readonly cName?: string;
  readonly span?: Span;
  readonly doc?: string;
  readonly since?: string;
  /** Those that a callback or struct defined here may take. */
  readonly annotations?: Annotations;
}

/** What C promises. Each one more makes the TypeScript type much longer. */
const MAX_DIMENSIONS = 12;

const SPECIAL: Record<string, Type> = {
  void: VOID,
  String: STRING,
  ExternalAddress: ADDRESS,
};

/** The names that are types without being declared. */
export const BUILT_IN_TYPES: readonly string[] = [
  ...Object.keys(SCALAR_NAMES),
  ...Object.keys(SPECIAL),
];

/** The type that a model's name stands for. */
export function typeOfModel(model: TypeModel): Type {
  switch (model.kind) {
    case "class":
      return { kind: "object", class: model, bare: true, isConst: false };
    case "record":
      return { kind: "record", record: model, isConst: false };
    case "enum":
      return { kind: "enum", enum: model, isConst: false };
    case "callback":
      return { kind: "callback", callback: model, bare: true, isConst: false };
  }
}

/** The type called `name`, if there is one. */
export function findType(scope: Scope, name: string): Type | undefined {
  const declared = scope.typeNames.get(name);
  if (declared) return declared.get();
  if (Object.hasOwn(SCALAR_NAMES, name)) {
    return scalarType(SCALAR_NAMES[name as ScalarName], name);
  }
  if (Object.hasOwn(SPECIAL, name)) return SPECIAL[name];
  const model = scope.derivedNames.get(name) ?? scope.tags.get(name);
  if (model) return typeOfModel(model);
  const standard = STANDARD_TYPES.get(name);
  return scope.derivedAliases.get(name)?.get() ??
    (standard && scalarType(standard, name));
}

function* knownTypes(scope: Scope): Iterable<string> {
  yield* scope.derivedNames.keys();
  yield* scope.typeNames.keys();
  yield* BUILT_IN_TYPES;
}

/** Resolves `node`; after an error, the result is or contains `INVALID`. */
export function resolveType(
  scope: Scope,
  node: TypeNode,
  site: Site = { name: "Unnamed" },
): Type {
  if (!scope.descend(node.span)) return INVALID;
  const type = resolve(scope, node, site);
  scope.ascend();
  // A typedef may define a tagged record; any other place would use it.
  const isDefinition = node.kind === "inline" && site.cName !== undefined;
  if (type.kind === "record" && !isDefinition) {
    scope.later.push(() => refuseTagged(scope, type.record, node.span));
  }
  return node.isConst ? constOf(type) : type;
}

/** Resolves the type of a parameter, field or typedef, with the annotations there that revise it. */
export function resolveAnnotated(
  scope: Scope,
  node: TypeNode,
  site: Site,
): Type {
  const type = resolveType(scope, node, site);
  if (type.kind !== "scalar") return reviseCallback(scope, type, site);
  const { sort } = SCALARS[type.scalar];
  const strict = sort !== "boolean" && site.annotations?.flag("strict");
  // An unsigned integer refuses as much without it.
  return strict && sort !== "unsigned" ? { ...type, strict } : type;
}

function refuseTagged(scope: Scope, record: RecordModel, span: Span): void {
  if (record.tag === undefined) return;
  scope.problems.report(
    span,
    `\`${record.name}\` is a tagged record, which is not a C type`,
    `name it in \`@records(${record.name})\` on a field of a class`,
  );
}

function refuseUnknown(scope: Scope, name: string, span: Span): Type {
  // `time_t` is no slip for `size_t`.
  const advice = adviceOnType(name);
  return scope.problems.unknown(
    span,
    "type",
    name,
    advice ? [] : knownTypes(scope),
    advice ?? "declare it with `class`, `struct`, `enum` or `typedef`",
  ) ?? INVALID;
}

function dimensionsOf(type: Type): number {
  return type.kind === "array" ? 1 + dimensionsOf(type.element) : 0;
}

function constOf(type: Type): Type {
  return type.kind === "array"
    ? { ...type, element: constOf(type.element), isConst: true }
    : { ...type, isConst: true };
}

function resolve(scope: Scope, node: TypeNode, site: Site): Type {
  const { problems } = scope;
  switch (node.kind) {
    case "named":
      if (node.name === "long double") {
        return problems.report(
          node.span,
          "`long double` cannot be bound",
          "Deno has no way to pass it; leave this declaration out",
        ) ?? INVALID;
      }
      return findType(scope, node.name) ??
        refuseUnknown(scope, node.name, node.span);
    case "tagged": {
      const { text, span } = node.tag;
      return findTag(scope, text) ??
        problems.unknown(
          span,
          node.keyword,
          text,
          scope.tags.keys(),
          `define it, or declare it with \`${node.keyword} ${text};\``,
        ) ?? INVALID;
    }
    case "inline":
      return declareInPlace(scope, node.definition, site);
    case "function":
      return typeOfModel(declareCallback(scope, node, site));
    case "pointer":
      return resolvePointer(scope, node.target, site);
    case "array": {
      const element = resolveType(scope, node.element, site);
      const length = node.length &&
        (evaluateCount(scope, node.length, "an array's length", 0, MAX_SIZE) ??
          1);
      if (element.kind === "invalid") return element;
      if (
        element.kind === "void" ||
        (element.kind === "array" && element.length === undefined)
      ) {
        return problems.report(
          node.span,
          "this array's elements have no size",
          "only the first of several lengths may be left out, and `void` has none",
        ) ?? INVALID;
      }
      if (dimensionsOf(element) >= MAX_DIMENSIONS) {
        return problems.report(
          node.span,
          `this array has more than ${MAX_DIMENSIONS} dimensions`,
          "declare it with fewer and longer ones",
        ) ?? INVALID;
      }
      return { kind: "array", element, length, isConst: element.isConst };
    }
  }
}

/** A tag, or a type that was declared under that C name without saying it is a tag. */
export function findTag(scope: Scope, tag: string): Type | undefined {
  const model = scope.tags.get(tag) ?? scope.cNames.get(tag);
  return model && typeOfModel(model);
}

function resolvePointer(scope: Scope, node: TypeNode, site: Site): Type {
  // As in C, pointing to a struct declares it, unless that looks like a slip.
  if (
    node.kind === "tagged" && node.keyword !== "enum" &&
    !findTag(scope, node.tag.text)
  ) {
    if (closest(node.tag.text, scope.tags.keys()) === undefined) {
      declareOpaque(scope, node.keyword, node.tag);
    }
  }
  const target = resolveType(scope, node, site);
  if (target.kind === "invalid") return target;
  if ((target.kind === "object" || target.kind === "callback") && target.bare) {
    return { ...target, bare: false, isConst: false };
  }
  return { kind: "pointer", target, isConst: false };
}
