/** Resolves the types of a signature: what C sees, before annotations say who passes what. */

import type { Span } from "../../source/source.ts";
import type {
  Expression,
  FunctionDeclaration,
  ParameterNode,
} from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import type { Value } from "../formulas/arithmetic.ts";
import { camelCase, pascalCase, typeName } from "../../model/casing.ts";
import { convert, evaluate } from "../formulas/constants.ts";
import {
  ADDRESS,
  INVALID,
  isNumber,
  isText,
  isVoidPointer,
  lineage,
  scalarType,
  spell,
  STRING,
} from "../../model/facts.ts";
import { asConstructorOf, isInto, withSizeOfBound } from "./implied.ts";
import { Relations } from "./relations.ts";
import type {
  BodyModel,
  Parameter,
  Prototype,
  Role,
  Type,
} from "../../model/model.ts";
import type { Scope } from "../scope.ts";
import {
  findType,
  resolveAnnotated,
  resolveType,
  typeOfModel,
} from "../types/types.ts";

/** A parameter whose role may still be open, and what is needed to decide it. */
export interface Pending {
  readonly parameter: Parameter;
  readonly annotations: Annotations;
  readonly form: "self" | "literal" | "value";
  /** The length that it was declared with, as in `int fds[2]`. */
  readonly bound?: number;
}

/** A function between its prototype and its annotations. */
export interface Draft {
  readonly declaration: FunctionDeclaration;
  readonly owner?: BodyModel;
  readonly prototype: Prototype;
  readonly pending: readonly Pending[];
  readonly relations: Relations;
  readonly annotations: Annotations;
}

/** C allows 127; JavaScript engines allow far more than this. */
const MAX_PARAMETERS = 255;

/** The role of a parameter that nobody passes: NULL. */
export const UNUSED: Role = {
  kind: "fixed",
  value: { kind: "constant", value: null, type: ADDRESS },
};

/** Resolves a function's prototype, and enters it into the scope. */
export function draftFunction(
  scope: Scope,
  declaration: FunctionDeclaration,
  owner?: BodyModel,
): Draft {
  const signature = asConstructorOf(scope, declaration, owner);
  const siteName = typeName(signature.name, scope.prefixes);
  const pending = resolveParameters(
    scope,
    signature.parameters,
    siteName,
    owner,
  );
  const [ellipsis, another] = signature.parameters.filter((node) =>
    node.kind === "ellipsis"
  );
  if (another) {
    scope.problems.report(
      another.span,
      "`...` is written twice",
      "list the variadic parameters after the first",
    );
  }
  const prototype: Prototype = {
    symbol: signature.name,
    parameters: pending.map(({ parameter }) => parameter),
    resultType: checkResultType(
      scope,
      resolveType(scope, signature.result, { name: `${siteName}Result` }),
      signature.result.span,
    ),
    variadicFrom: ellipsis && signature.parameters.indexOf(ellipsis),
    span: signature.span,
  };
  const known = scope.prototypes.get(signature.name);
  if (known) known.push(prototype);
  else scope.prototypes.set(signature.name, [prototype]);
  const relations = new Relations(
    scope,
    prototype,
    pending,
    isInto(declaration),
  );
  const store = relations.soleStore();
  if (store) scope.stores.set(prototype, store);
  return {
    declaration,
    owner,
    prototype,
    pending,
    relations,
    annotations: scope.annotations(signature.annotations),
  };
}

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
  if (type.kind !== "record") return type;
  scope.later.push(() => {
    if (type.record.fields.length > 0) return;
    scope.problems.report(
      span,
      `\`${type.record.name}\` has no fields, so it cannot be passed by value`,
      "list its fields, or declare it as a class",
    );
  });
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
            type: typeOfSelf(scope, node, owner),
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
        const role: Role = {
          kind: "fixed",
          value: { kind: "constant", value: fixed?.value ?? null, type },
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
      const site = {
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

function typeOfSelf(
  scope: Scope,
  node: Extract<ParameterNode, { kind: "self" }>,
  owner?: BodyModel,
): Type {
  if (owner === undefined) {
    return scope.problems.report(
      node.span,
      "`self` outside a type",
      "move this function into a class, struct or enum, or give the parameter a type and a name",
    ) ?? INVALID;
  }
  const own = typeOfModel(owner);
  if (node.type === undefined) {
    return own.kind === "record"
      ? { kind: "pointer", target: own, isConst: false }
      : own;
  }
  const type = checkPassable(scope, resolveType(scope, node.type), node.span);
  const base = type.kind === "pointer" && type.target.kind === "record"
    ? type.target
    : type;
  // Any object or struct goes where C takes `void *`.
  if (isVoidPointer(type) && owner.kind !== "enum") {
    return typeOfSelf(scope, { ...node, type: undefined }, owner);
  }
  if (
    owner.kind === "class" && type.kind === "pointer" &&
    type.target.kind === "object" && lineage(owner).includes(type.target.class)
  ) return type;
  const matches = owner.kind === "class"
    ? base.kind === "object" && lineage(owner).includes(base.class)
    : base.kind === "record"
    ? base.record === owner
    : base.kind === "enum" && base.enum === owner;
  if (matches || type.kind === "invalid") {
    return matches && owner.kind === "class" ? own : type;
  }
  return scope.problems.report(
    node.span,
    `\`self\` is a \`${owner.name}\` here, not \`${spell(type)}\``,
    "write `self` alone",
  ) ?? INVALID;
}
