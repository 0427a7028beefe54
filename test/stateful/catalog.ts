/** Reads from a spec's model what a program can call, and with what, as plain data. */

import { analyze } from "../../generator/compile.ts";
import {
  isNumber,
  isPassedPlace,
  namedFields,
  scalarOf,
  SCALARS,
} from "../../generator/model/facts.ts";
import type * as model from "../../generator/model/model.ts";
import { formsOf } from "../../generator/plan/call/forms.ts";

/** What a parameter or field takes. `other` is what only `null` can stand for, as a raw pointer. */
export type Shape =
  | { kind: "integer"; bits: number; signed: boolean }
  | { kind: "float" | "boolean" | "string" | "other" }
  | { kind: "enum"; name: string; members: number[] }
  | { kind: "object"; name: string }
  | { kind: "struct"; name: string; fields: Slot[] }
  | { kind: "buffer"; element: Shape; array: string; isConst: boolean }
  | { kind: "list"; element: Shape }
  | { kind: "callback"; name: string; result?: Shape };

/** A parameter or a field. */
export interface Slot {
  name: string;
  shape: Shape;
  nullable?: boolean;
}

/** One generated function or method. */
export interface Operation {
  symbol: string;
  name: string;
  /** The class, struct or enum that it belongs to. */
  owner?: string;
  /** What it is called on, unless it is static. */
  receiver?: Shape;
  slots: Slot[];
  /** The classes of the objects that it gives. */
  gives: string[];
  /** Whether it gives nothing, and so is called for what it changes. */
  isCommand: boolean;
  invalidates: boolean;
  isAsync: boolean;
}

function numberShape(type: model.NumberType): Shape {
  if (type.kind === "enum") {
    const members = type.enum.members.map(({ value }) => Number(value));
    return { kind: "enum", name: type.enum.name, members };
  }
  const { bits, sort } = SCALARS[type.scalar];
  return sort === "float" || sort === "boolean"
    ? { kind: sort }
    : { kind: "integer", bits, signed: sort === "signed" };
}

function typeShape(type: model.Type): Shape {
  if (isNumber(type)) return numberShape(type);
  if (type.kind === "string") return { kind: "string" };
  if (type.kind === "object") return { kind: "object", name: type.class.name };
  return type.kind === "record" ? structShape(type.record) : { kind: "other" };
}

function structShape(record: model.RecordModel): Shape {
  const fields = namedFields(record)
    .filter((field) => !field.private && !field.isCount)
    .map(({ name, type }) => ({ name, shape: typeShape(type) }))
    .filter(({ shape }) => shape.kind !== "other");
  return { kind: "struct", name: record.name, fields };
}

function bufferShape(element: model.Type): Shape {
  if (element.kind === "record") {
    return { kind: "list", element: structShape(element.record) };
  }
  const { bits, sort } =
    SCALARS[isNumber(element) ? scalarOf(element) : "uint8"];
  const isByte = bits === 8 &&
    !(element.kind === "scalar" && element.scalar === "int8");
  const family = sort === "float"
    ? "Float"
    : (bits === 64 ? "Big" : "") + (sort === "unsigned" ? "Uint" : "Int");
  return {
    kind: "buffer",
    element: typeShape(element),
    array: isByte ? "Uint8Array" : `${family}${bits}Array`,
    isConst: element.isConst,
  };
}

function inputShape(input: model.Input): Shape {
  switch (input.kind) {
    case "number":
      return numberShape(input.type);
    case "string":
      return { kind: "string" };
    case "buffer":
      return bufferShape(input.element);
    case "object":
      return { kind: "object", name: input.class.name };
    case "struct":
      return structShape(input.record);
    case "pointers":
      return { kind: "list", element: typeShape(input.element) };
    case "callback": {
      const { name, result } = input.callback;
      return { kind: "callback", name, result: result && inputShape(result) };
    }
    default:
      return { kind: "other" };
  }
}

/** What the caller passes for `parameter`, if anything. */
function shapeOf(
  parameter: model.Parameter,
  passesPlaces: boolean,
): Shape | undefined {
  const { role, type } = parameter;
  if (
    role.kind === "argument" || role.kind === "self" && type.kind === "enum"
  ) {
    return inputShape(role.input);
  }
  if (role.kind !== "out") return undefined;
  const { place } = role;
  if (!passesPlaces || !isPassedPlace(parameter)) {
    const isRead = place.kind === "slot" && place.initial === "argument";
    return isRead ? typeShape(place.type) : undefined;
  }
  if (place.kind === "struct") return structShape(place.record);
  if (place.kind === "buffer") return inputShape(place.buffer);
  const isPlain = place.kind === "slot" && isNumber(place.type);
  return isPlain ? bufferShape(place.type) : { kind: "other" };
}

function operationsOf(
  fn: model.FunctionModel,
  owner: model.BodyModel | undefined,
  spec: model.Model,
): Operation[] {
  const outputs = [
    ...fn.resultUse === undefined ? [fn.result] : [],
    ...fn.parameters.flatMap(({ role }) =>
      role.kind !== "out"
        ? []
        : [role.place.kind === "slot" ? role.place.output : role.place]
    ),
  ].filter(({ kind }) => kind !== "void");
  const receiver: Shape | undefined = owner?.kind === "class"
    ? { kind: "object", name: owner.name }
    : owner?.kind === "record"
    ? structShape(owner)
    : undefined;

  return formsOf(fn, owner, spec).map((form) => ({
    symbol: fn.symbol,
    name: form.name,
    owner: owner?.name,
    receiver: form.isStatic ? undefined : receiver,
    slots: fn.parameters.flatMap((parameter) => {
      const shape = shapeOf(parameter, form.passesPlaces);
      const { name, role } = parameter;
      const nullable = "nullable" in role && role.nullable;
      return shape ? [{ name, shape, nullable }] : [];
    }),
    gives: outputs.flatMap((each) => "class" in each ? [each.class.name] : []),
    isCommand: outputs.length === 0,
    invalidates: fn.invalidates,
    isAsync: form.isAsync,
  }));
}

/** Every function and method that the spec at `path` generates. */
export function catalogOf(path: string): Operation[] {
  const { model: spec, diagnostics } = analyze(path);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return [undefined, ...spec!.types].flatMap((owner) =>
    owner?.kind === "callback"
      ? []
      : (owner ?? spec!).functions.flatMap((fn) =>
        operationsOf(fn, owner, spec!)
      )
  );
}
