/** Decides what kind of value a C type and its annotations stand for, in each direction. */

import type { Span } from "../../source/source.ts";
import type { Annotations, Use } from "../annotations.ts";
import { accepts, findFunction } from "../formulas/calls.ts";
import {
  ADDRESS,
  encodingOf,
  isChar,
  isNumber,
  isPointer,
  isText,
  namedFields,
  scalarType,
  spell,
} from "../../model/facts.ts";
import { findField } from "../formulas/environment.ts";
import { isCallable } from "../types/callbacks.ts";
import { constant } from "../../model/formulas.ts";
import type {
  Formula,
  Input,
  NamedField,
  Output,
  Prototype,
  RecordModel,
  Text,
  Type,
} from "../../model/model.ts";
import type { Scope } from "../scope.ts";

/** What is known of the length behind a pointer that goes to C. */
export interface Extent {
  /** Whether a `@length` parameter counts it. */
  readonly counted: boolean;
  readonly size?: Formula;
}

/** A pointer to rows of numbers is a buffer of `cells` numbers for each row. */
function flatten(type: Type): { element: Type; cells: number } {
  if (type.kind !== "array") return { element: type, cells: 1 };
  const { element, cells } = flatten(type.element);
  return { element, cells: cells * (type.length ?? 1) };
}

/** The kind of a value of the text type `type`. */
export function textOf(type: Type): Text {
  return { kind: "string", encoding: encodingOf(type) };
}

/** The kind of an argument of `type`, or `undefined` if its error was reported. */
export function classifyInput(type: Type, extent: Extent): Input | undefined {
  const { counted, size } = extent;
  const isArray = counted || size !== undefined;
  switch (type.kind) {
    case "void":
    case "array":
    case "invalid":
      return undefined;
    case "scalar":
    case "enum":
      return { kind: "number", type };
    case "string":
      return textOf(type);
    case "record":
      return { kind: "struct", record: type.record, byValue: true };
    case "callback":
      return { kind: "callback", callback: type.callback };
    case "object":
      return isArray && !type.bare && !type.class.cNameIsPointer
        ? { kind: "pointers", element: type, size }
        : { kind: "object", class: type.class };
    case "pointer":
      return classifyPointer(type.target, extent, isArray);
  }
}

function classifyPointer(
  target: Type,
  { counted, size }: Extent,
  isArray: boolean,
): Input {
  if (isChar(target) && target.isConst && !isArray) return { kind: "string" };
  if (target.kind === "record" && !isArray) {
    return { kind: "struct", record: target.record, byValue: false };
  }
  if (
    isText(target) || target.kind === "object" ||
    (isArray && isPointer(target))
  ) {
    return { kind: "pointers", element: target, size };
  }
  const { element, cells } = flatten(target);
  if (element !== target && counted) return { kind: "address" };
  if (
    !isNumber(element) && element.kind !== "record" &&
    !(element.kind === "void" && isArray)
  ) return { kind: "address" };
  const total: Formula | undefined = element === target ? size : {
    kind: "binary",
    operator: "*",
    left: size ?? constant(1n),
    right: constant(BigInt(cells)),
    type: scalarType("int32"),
  };
  return { kind: "buffer", element, size: total, counted };
}

/** What is known of a value that comes from C. */
export interface Source {
  readonly span: Span;
  readonly annotations: Annotations;
  /** The number of elements behind it. */
  readonly length?: Formula;
  /** Whether an object here is the caller's. */
  readonly owned?: boolean;
  /** Whether it is a callback's argument, where `const` means a copy. */
  readonly inCallback?: boolean;
}

/** The kind of a value of `type` that comes from C. Takes the annotations that apply. */
export function classifyOutput(
  scope: Scope,
  type: Type,
  source: Source,
): Output {
  const { annotations, span, inCallback } = source;
  if (source.length && !isCountable(type)) {
    scope.problems.report(
      span,
      `\`${spell(type)}\` has no elements to count`,
      "a length applies to a pointer to numbers, structs, strings or objects",
    );
  }
  if (type.kind === "invalid") annotations.abandon();
  if (isNumber(type)) return { kind: "number", type };
  if (type.kind === "record") {
    return { kind: "structValue", record: type.record };
  }
  if (!isPointer(type)) return { kind: "void" };

  const target = type.kind === "pointer" ? type.target : type;
  const length = source.length ??
    (target !== type && isPointer(target) && annotations.flag("terminated")
      ? "terminated"
      : undefined);
  const { nullable, nonnull: full } = annotations.nullability();
  // In a callback, NULL with no elements is far likelier than an optional array.
  const nonnull = full ||
    (inCallback === true && length !== undefined && !nullable);
  if (type.kind === "object" && !length) {
    return {
      kind: "object",
      class: type.class,
      owned: source.owned ?? false,
      nonnull,
    };
  }
  if (type.kind === "callback" && isCallable(scope, type, annotations, span)) {
    return { kind: "callable", callback: type.callback, nonnull };
  }
  const isString = type.kind === "string" || (isText(type) && !length);
  if (!isString && !(length && isCountable(type)) && target.kind !== "record") {
    return { kind: "pointer", nonnull };
  }

  const free = checkFree(scope, annotations.take("owned"));
  const copy = annotations.flag("copy") || free !== undefined ||
    (inCallback === true && target.isConst);
  if (isString) {
    return { ...textOf(type), length: source.length, nonnull, free };
  }
  if (!length) {
    return target.kind === "record"
      ? {
        kind: "struct",
        record: target.record,
        copy,
        nonnull,
        free,
        field: checkListField(scope, target.record, annotations.take("field")),
      }
      : { kind: "pointer", nonnull };
  }
  const element = target.kind === "void" ? scalarType("uint8") : target;
  const plain = annotations.flag("plain") || isPointer(element) ||
    (element.kind === "record" && (copy || !inCallback));
  return {
    kind: "array",
    element,
    length,
    as: plain ? "plain" : copy ? "copy" : "view",
    full,
    nonnull,
    free,
  };
}

function isCountable(type: Type): boolean {
  if (type.kind === "object") return !type.bare;
  return type.kind === "pointer"
    ? type.target.kind !== "array"
    : type.kind === "string" || type.kind === "invalid";
}

function checkListField(
  scope: Scope,
  record: RecordModel,
  use: Use<"field"> | undefined,
): NamedField | undefined {
  if (use === undefined) return undefined;
  return findField(
    scope,
    use.values[0],
    namedFields(record).filter(({ count }) => count),
    "counted field",
    "name a pointer or flexible array that a `@length` field counts",
  );
}

function checkFree(
  scope: Scope,
  use: Use<"owned"> | undefined,
): Prototype | "libc" | undefined {
  if (use === undefined) return undefined;
  const [{ name, span }] = use.values;
  if (name === "free" && !scope.prototypes.has(name)) return "libc";
  const callees = findFunction(scope, name, span);
  const callee = callees.find((each) =>
    accepts(each, [{ kind: "result", type: ADDRESS }])
  );
  if (callee === undefined && callees.length > 0) {
    scope.problems.report(
      span,
      `\`${name}\` cannot free this`,
      "it must take one pointer, and otherwise only literals",
    );
  }
  return callee ?? "libc";
}
