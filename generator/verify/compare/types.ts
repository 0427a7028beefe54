/** Decides whether a type in a spec is the type that C has. */

import { isNumber, lineage } from "../../model/facts.ts";
import type { ClassModel, Type } from "../../model/model.ts";
import {
  bare,
  type BareType,
  type CType,
  isInteger,
  targetOf,
} from "../header/ctype.ts";
import type { Context } from "./context.ts";
import { isSame } from "./counterparts.ts";
import { areBytes, isSameNumber } from "./numbers.ts";
import { fitsCallback } from "./signatures.ts";

/** Whether `type` describes `actual`. Neither `const` nor a typedef's name counts. */
export function fits(context: Context, type: Type, actual: CType): boolean {
  const { counterparts, layout } = context;
  const plain = bare(actual);
  const target = plain.kind === "pointer" ? bare(plain.target) : undefined;
  switch (type.kind) {
    case "invalid":
      return false;
    case "void":
      return plain.kind === "void";
    case "scalar":
      return isSameNumber(layout, type, plain);
    case "enum": {
      const own = counterparts.of(type.enum);
      const isOther = plain.kind === "enum" &&
        (own?.kind === "enum"
          ? !isSame(own, plain)
          : counterparts.ownerOf(plain) !== undefined);
      return !isOther && isSameNumber(layout, type, plain);
    }
    case "record":
      return plain.kind === "record" && counterparts.claim(type.record, plain);
    case "array":
      return plain.kind === "array" &&
        (type.length || 0) === (plain.length || 0) &&
        fitsElement(context, type.element, plain.element);
    case "string":
      return target !== undefined &&
        (target.kind === "void" ||
          (isInteger(target) &&
            target.size === layout.unit(type.encoding)));
    case "object":
      return fitsClass(context, type.class, actual);
    case "callback":
      return target?.kind === "function" &&
        fitsCallback(context, type.callback, target);
    case "pointer":
      return target !== undefined && fitsTarget(context, type.target, target);
  }
}

/** Whether `actual` is one of C's ways to hand over any function, which its caller casts to `type`. */
export function isCast(type: Type, actual: CType): boolean {
  const pointee = targetOf(actual);
  if (type.kind !== "callback" || pointee === undefined) return false;
  const target = bare(pointee);
  if (target.kind !== "function") return target.kind === "void";
  const { parameters, resultType } = type.callback;
  const isPlain = parameters.length === 0 && resultType.kind === "void";
  return !target.prototyped || !isPlain &&
      target.parameters.length === 0 && bare(target.result).kind === "void";
}

/** Whether `type` describes the elements of a C array or buffer. */
export function fitsElement(
  context: Context,
  type: Type,
  actual: CType,
): boolean {
  return (isNumber(type) && areBytes(context.layout, type, bare(actual))) ||
    fits(context, type, actual);
}

function fitsTarget(context: Context, type: Type, actual: BareType): boolean {
  if (type.kind === "void" || actual.kind === "void") return true;
  // A pointer to an array is also one to its first element.
  if (actual.kind === "array" && type.kind !== "array") {
    return fitsTarget(context, type, bare(actual.element));
  }
  return fitsElement(context, type, actual);
}

function fitsClass(
  { counterparts }: Context,
  model: ClassModel,
  actual: CType,
): boolean {
  const pointee = targetOf(actual);
  if (pointee === undefined) return false;
  const target = bare(pointee);
  const family = lineage(model);
  if (target.kind === "void") {
    const named = counterparts.classesNamedBy(actual);
    return named.length === 0 || named.some((each) => family.includes(each));
  }
  if (counterparts.of(model) === undefined) {
    return target.kind === "record" && counterparts.claim(model, target);
  }
  return family.some((each) => {
    const own = counterparts.of(each);
    return own !== undefined && isSame(own, target);
  });
}
