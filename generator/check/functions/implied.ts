/** Spells out what a spec may leave implied, as the tree that it stands for. */

import { closest } from "../../source/suggest.ts";
import type {
  Annotation,
  Expression,
  FunctionDeclaration,
  ParameterNode,
  Signature,
  TypeNode,
} from "../../syntax/tree.ts";
import { lineage } from "../../model/facts.ts";
import type { TypeModel } from "../../model/model.ts";
import type { Scope } from "../scope.ts";
import { findTag, findType } from "../types/lookup.ts";

/** Whether a selector hands its object to the caller. */
export function isUnowned({ selector }: FunctionDeclaration): boolean {
  return /^unowned(?![a-z])/.test(selector?.text ?? "");
}

/** Whether a selector has the caller pass the places that C writes to. */
export function isInto({ selector }: FunctionDeclaration): boolean {
  return /.Into$/.test(selector?.text ?? "");
}

/** A subclass shares its parent's C name. In what its constructors make, that name means the subclass. */
export function asConstructorOf(
  scope: Scope,
  declaration: FunctionDeclaration,
  owner?: TypeModel,
): Signature {
  const { signature } = declaration;
  if (
    owner?.kind !== "class" || !owner.parent || !isUnowned(declaration) ||
    signature.parameters.some(({ kind }) => kind === "self")
  ) return signature;
  const narrow = (node: TypeNode): TypeNode => {
    if (node.kind === "pointer") {
      return { ...node, target: narrow(node.target) };
    }
    if (node.kind !== "named" && node.kind !== "tagged") return node;
    const type = node.kind === "named"
      ? findType(scope, node.name)
      : findTag(scope, node.tag.text);
    const isShared = type?.kind === "object" &&
      lineage(owner).includes(type.class) &&
      (node.kind === "tagged" || node.name !== type.class.name);
    if (!isShared) return node;
    const { span, isConst } = node;
    const own: TypeNode = { kind: "named", name: owner.name, isConst, span };
    return type.bare ? own : { kind: "pointer", target: own, isConst, span };
  };
  return {
    ...signature,
    result: narrow(signature.result),
    parameters: signature.parameters.map((node) =>
      node.kind === "value" &&
        node.annotations.some(({ name }) => name.text === "out")
        ? { ...node, type: narrow(node.type) }
        : node
    ),
  };
}

/** `double values[n]`, where `n` is a parameter, as `@size(n) double values[]`. */
export function withSizeOfBound(
  node: ParameterNode,
  isParameter: (name: string) => boolean,
): ParameterNode {
  if (node.kind !== "value" || node.type.kind !== "array") return node;
  const { length } = node.type;
  if (length === undefined || !namesIn(length).some(isParameter)) return node;
  const { span } = length;
  const size = { name: { text: "size", span }, arguments: [length], span };
  const isSized = node.annotations.some(({ name }) => name.text === "size");
  return {
    ...node,
    type: { ...node.type, length: undefined },
    annotations: isSized ? node.annotations : [...node.annotations, size],
  };
}

/** The names that an expression reads. */
export function namesIn(expression: Expression): string[] {
  switch (expression.kind) {
    case "name":
      return [expression.name];
    case "unary":
    case "cast":
      return namesIn(expression.operand);
    case "binary":
      return [expression.left, expression.right].flatMap(namesIn);
    case "conditional":
      return [expression.condition, expression.then, expression.otherwise]
        .flatMap(namesIn);
    case "call":
      return expression.arguments.flatMap(namesIn);
    case "member":
    case "index":
      return namesIn(expression.object);
    default:
      return [];
  }
}

function isShapedLikeFree({ parameters: [first, second] }: Signature): boolean {
  return second === undefined && first?.kind === "value" &&
    first.type.kind === "pointer" && !first.type.target.isConst;
}

/** `@private void name(void *);` for each `@owned(name)`, in `declared` or among `others`, that is not declared, unless that looks like a slip. */
export function impliedFrees(
  declared: readonly FunctionDeclaration[],
  others: readonly Annotation[],
): FunctionDeclaration[] {
  const symbols = new Set(declared.map(({ signature }) => signature.name));
  const named = declared
    .flatMap(({ signature }) => [signature, ...signature.parameters])
    .flatMap(({ annotations }) => annotations).concat(others)
    .flatMap(({ name, arguments: [free] }) =>
      name.text === "owned" && free?.kind === "name" ? [free] : []
    );
  const candidates = declared.map(({ signature }) => signature)
    .filter(isShapedLikeFree).map(({ name }) => name);
  const spans = new Map(named.map(({ name, span }) => [name, span]));
  return [...spans].flatMap(([name, span]): FunctionDeclaration[] => {
    if (name === "free" || symbols.has(name)) return [];
    if (closest(name, candidates)) return [];
    const isConst = false;
    const nothing: TypeNode = { kind: "named", name: "void", isConst, span };
    const type: TypeNode = { kind: "pointer", target: nothing, isConst, span };
    const signature = {
      name,
      nameSpan: span,
      annotations: [{ name: { text: "private", span }, arguments: [], span }],
      result: nothing,
      parameters: [{ kind: "value" as const, type, annotations: [], span }],
      span,
    };
    return [{ kind: "function", signature, span }];
  });
}
