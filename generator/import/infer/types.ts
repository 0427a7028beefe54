/** Questions about a C type that look through its typedefs. */

import type { CType, Prototype, Struct, Tag, Typedef } from "../header.ts";

/** A type without the typedefs around it. */
export function resolve(type: CType): CType {
  if (type.kind !== "typedef") return type;
  const inner = resolve(type.typedef.type);
  return { ...inner, isConst: inner.isConst || type.isConst };
}

/** What a pointer or an array parameter points to, as written. */
export function targetOf(type: CType): CType | undefined {
  const resolved = resolve(type);
  if (resolved.kind === "pointer") return resolved.target;
  if (resolved.kind !== "array") return undefined;
  const { element, isConst } = resolved;
  return { ...element, isConst: element.isConst || isConst };
}

/** The name of the basic type behind a type, or "". */
export function basicName(type: CType | undefined): string {
  const resolved = type && resolve(type);
  return resolved?.kind === "basic" ? resolved.name : "";
}

/** Whether a type is an integer that could count something. */
export function isInteger(type: CType | undefined): boolean {
  return /\b(u?int|short|long|s?size_t|ptrdiff_t)/.test(basicName(type));
}

/** Whether a type is one byte of data or text. */
export function isByte(type: CType | undefined): boolean {
  return /char$|^u?int8_t$/.test(basicName(type));
}

/** Whether a type is a number, a boolean or an enum. */
export function isNumber(type: CType | undefined): boolean {
  const resolved = type && resolve(type);
  return resolved?.kind === "basic"
    ? resolved.name !== "void"
    : resolved?.kind === "tag" && resolved.tag.kind === "enum";
}

/** Whether a type points to something `const`. */
export function pointsToConst(type: CType): boolean {
  const target = targetOf(type);
  return target !== undefined && resolve(target).isConst;
}

/** Whether a type is `void *`. */
export function isVoidPointer(type: CType): boolean {
  return basicName(targetOf(type)) === "void" && !pointsToConst(type);
}

/** Whether a type is `const char *`, which crosses as a string. */
export function isString(type: CType): boolean {
  return basicName(targetOf(type)) === "char" && pointsToConst(type);
}

/** The struct or union that a type is. */
export function structOf(type: CType | undefined): Struct | undefined {
  const resolved = type && resolve(type);
  return resolved?.kind === "tag" && resolved.tag.kind !== "enum"
    ? resolved.tag
    : undefined;
}

/** The function that a parameter of this type points to. */
export function callbackOf(type: CType): Prototype | undefined {
  const resolved = resolve(targetOf(type) ?? type);
  return resolved.kind === "function" ? resolved : undefined;
}

/** The typedefs that a type goes through, the outermost first. */
export function typedefsOf(type: CType | undefined): Typedef[] {
  return type?.kind === "typedef"
    ? [type.typedef, ...typedefsOf(type.typedef.type)]
    : [];
}

/** A type and all that are written inside it, without entering a typedef or a tag. */
function partsOf(type: CType): CType[] {
  switch (type.kind) {
    case "pointer":
      return [type, ...partsOf(type.target)];
    case "array":
      return [type, ...partsOf(type.element)];
    case "function":
      return [type, ...typesOf(type).flatMap(partsOf)];
    default:
      return [type];
  }
}

/** The types of a function's result and parameters. */
export function typesOf({ result, parameters }: Prototype): CType[] {
  return [result, ...parameters.map(({ type }) => type)];
}

/** The typedefs and tags that are written in a type. */
export function mentionedIn(type: CType): (Typedef | Tag)[] {
  return partsOf(type).flatMap((part): (Typedef | Tag)[] =>
    part.kind === "typedef"
      ? [part.typedef]
      : part.kind === "tag"
      ? [part.tag]
      : []
  );
}

/** `void *` */
export const VOID_POINTER: CType = {
  kind: "pointer",
  target: { kind: "basic", name: "void", isConst: false },
  isConst: false,
};

/** Whether a type is numbers through and through, with no pointer inside. */
export function isPlainData(type: CType | Struct): boolean {
  if (!("isConst" in type)) {
    return type.body?.fields.every((field) => isPlainData(field.type)) ?? false;
  }
  const resolved = resolve(type);
  if (resolved.kind === "array") return isPlainData(resolved.element);
  const struct = structOf(type);
  return struct ? isPlainData(struct) : isNumber(type);
}

/** Whether a parameter is an array with a length, such as `key[32]`. */
export function hasFixedSize(type: CType): boolean {
  const resolved = resolve(type);
  return resolved.kind === "array" && resolved.length !== undefined;
}

/** Whether a type points to bytes, or to memory of no stated kind. */
export function isData(type: CType): boolean {
  const target = targetOf(type);
  return isByte(target) || basicName(target) === "void";
}

/** A pointer to a type. */
export function pointerTo(target: CType): CType {
  return { kind: "pointer", target, isConst: false };
}

/** A type that specs know by a name of their own, such as `String`. */
export function builtIn(name: string): CType {
  return { kind: "basic", name, isConst: false };
}

/** Whether a type points to a `void` that has a name of its own, as in `typedef void Stream;`. */
export function isHandle(type: CType): boolean {
  const target = targetOf(type);
  return basicName(target) === "void" &&
    typedefsOf(target).some(({ name }) => !/void|ptr|pointer/i.test(name));
}
