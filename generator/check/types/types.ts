/** Resolves the types that a spec writes. */

import { INVALID, SCALARS } from "../../model/facts.ts";
import type { Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import { closest } from "../../source/suggest.ts";
import type { TypeNode } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import { evaluateCount } from "../formulas/constants.ts";
import type { Scope } from "../scope.ts";
import { declareCallback, reviseCallback } from "./callbacks.ts";
import { declareInPlace } from "./definitions.ts";
import { findTag, resolveName, typeOfModel } from "./lookup.ts";
import { declareOpaque } from "./names.ts";
import { MAX_SIZE } from "./sizes.ts";

/** Where a type is written, for the types that are defined right there. */
export interface Site {
  /** What the `annotations` stand on. */
  readonly of?: "typedef" | "field" | "parameter";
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
    scope.recordUses.push({ record: type.record, span: node.span, as: "type" });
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
      return resolveName(scope, node.name, node.span);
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
