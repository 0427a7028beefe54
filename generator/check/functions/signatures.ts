/** Resolves the types of a signature: what C sees, before annotations say who passes what. */

import { camelCase, pascalCase } from "../../model/casing.ts";
import {
  ADDRESS,
  INVALID,
  isNumber,
  isText,
  scalarType,
  spell,
  STRING,
} from "../../model/facts.ts";
import type { BodyModel, Role, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Expression, ParameterNode } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import type { Pending } from "../drafts.ts";
import type { Value } from "../formulas/arithmetic.ts";
import { constantName, convert, evaluate } from "../formulas/constants.ts";
import type { Scope } from "../scope.ts";
import { findType } from "../types/lookup.ts";
import { resolveAnnotated, resolveType, type Site } from "../types/types.ts";
import { withSizeOfBound } from "./implied.ts";
import { typeOfSelf } from "./self.ts";

/** C allows 127; JavaScript engines allow far more than this. */
const MAX_PARAMETERS = 255;

/** The role of a parameter that nobody passes: NULL. */
export const UNUSED: Role = {
  kind: "fixed",
  value: { kind: "constant", value: null, type: ADDRESS },
};

/** Refuses what C cannot return. */
export function checkResultType(scope: Scope, type: Type, span: Span): Type {
  if (type.kind !== "array") return checkPassable(scope, type, span);
  return scope.problems.report(
    span,
    "a function cannot return an array",
    "return a pointer, with `@length`",
  ) ?? INVALID;
}

function checkPassable(scope: Scope, type: Type, span: Span): Type {
  if (type.kind === "record") {
    scope.recordUses.push({ record: type.record, span, as: "value" });
  }
  return type;
}

/** Resolves a parameter list, without its `...`. */
export function resolveParameters(
  scope: Scope,
  nodes: readonly ParameterNode[],
  siteName: string,
  owner?: BodyModel,
): Pending[] {
  if (nodes.length > MAX_PARAMETERS) {
    scope.problems.report(
      nodes[MAX_PARAMETERS].span,
      `a function takes at most ${MAX_PARAMETERS} parameters`,
      "pass a struct instead",
    );
    return [];
  }
  if (nodes.length === 1 && isNamedVoid(scope, nodes[0])) return [];
  const taken = new Map<string, Span>();
  for (const node of nodes) {
    const name = node.kind === "self"
      ? "self"
      : node.kind === "value"
      ? node.name?.text
      : undefined;
    if (name === undefined) continue;
    if (taken.has(name)) {
      scope.problems.report(
        node.span,
        `there are two parameters called \`${name}\``,
        "rename or remove one",
      );
    }
    taken.set(name, node.span);
  }
  const invent = (type: Type, span: Span, annotations: Annotations): string => {
    const isPlace = annotations.has("out") || annotations.has("inout");
    const base = isText(type) ? "text" : type.kind === "scalar" ||
        (isPlace && type.kind === "pointer" && isNumber(type.target))
      ? "value"
      : type.kind === "pointer" && isNumber(type.target)
      ? "buffer"
      : camelCase(spell(type).replace(/^const /, ""));
    let name = base === "void" ? "pointer" : base;
    for (let count = 2; taken.has(name); count++) {
      name = name.replace(/\d*$/, String(count));
    }
    taken.set(name, span);
    return name;
  };

  const listed = nodes
    .map((node) => withSizeOfBound(node, (name) => taken.has(name)))
    .filter((node) => node.kind !== "ellipsis");
  return listed.map(
    (node, index): Pending => {
      const { span } = node;
      const annotations = scope.annotations(node.annotations);
      const open = { span, untyped: false, role: UNUSED, referenced: false };
      if (node.kind === "self") {
        return {
          parameter: {
            ...open,
            name: "self",
            type: typeOfSelf(
              scope,
              node.type &&
                checkPassable(scope, resolveType(scope, node.type), span),
              span,
              owner,
            ),
          },
          annotations,
          form: "self",
        };
      }
      const written = node.kind === "literal"
        ? node.value
        : constantNamedBy(scope, node);
      if (written !== undefined) {
        const declared = node.kind === "literal" && node.type
          ? resolveType(scope, node.type)
          : undefined;
        const value = evaluate(scope, written);
        const type = declared ?? typeOfLiteral(value);
        const fixed = value && convert(scope, value, type, span);
        const name = fixed?.value === value?.value
          ? constantName(scope, written)
          : undefined;
        const role: Role = {
          kind: "fixed",
          value: { kind: "constant", value: fixed?.value ?? null, name, type },
        };
        return {
          parameter: {
            ...open,
            name: `#${index}`,
            type,
            role,
            untyped: !declared,
          },
          annotations,
          form: "literal",
        };
      }

      const { name, type: typeNode } = node as Extract<
        ParameterNode,
        { kind: "value" }
      >;
      const site: Site = {
        of: "parameter",
        name: siteName + pascalCase(name?.text ?? "callback"),
        annotations,
      };
      const declared = checkPassable(
        scope,
        resolveAnnotated(scope, typeNode, site),
        span,
      );
      if (declared.kind === "void") {
        scope.problems.report(
          span,
          "a parameter cannot be `void`",
          "a pointer is `void *`",
        );
      }
      const { type, bound } = decay(
        declared.kind === "void" ? INVALID : declared,
      );
      return {
        parameter: {
          ...open,
          name: name?.text ?? invent(type, span, annotations),
          type,
        },
        annotations,
        form: "value",
        bound,
      };
    },
  );
}

/** As in C, `f(VOID)` takes nothing, where that is a typedef of `void`. */
function isNamedVoid(scope: Scope, node: ParameterNode): boolean {
  return node.kind === "value" && !node.name && node.annotations.length === 0 &&
    node.type.kind === "named" &&
    findType(scope, node.type.name)?.kind === "void";
}

/** An array parameter is a pointer to its first element. */
function decay(type: Type): { type: Type; bound?: number } {
  if (type.kind !== "array") return { type };
  return {
    type: { kind: "pointer", target: type.element, isConst: false },
    bound: type.length,
  };
}

/** The parser reads a lone constant's name as an unnamed parameter's type. */
function constantNamedBy(
  scope: Scope,
  { name, type, span }: Extract<ParameterNode, { kind: "value" }>,
): Expression | undefined {
  if (
    name !== undefined || type.kind !== "named" ||
    !scope.isConstant(type.name) || findType(scope, type.name)
  ) return undefined;
  return { kind: "name", name: type.name, span };
}

/** An integer is passed at full width, which is right for any integer or pointer parameter. */
function typeOfLiteral(value: Value | undefined): Type {
  if (value === undefined) return INVALID;
  if (typeof value.value === "bigint") {
    return scalarType(value.unsigned ? "uint64" : "int64");
  }
  return value.value === null
    ? ADDRESS
    : typeof value.value === "string"
    ? STRING
    : scalarType("double");
}
