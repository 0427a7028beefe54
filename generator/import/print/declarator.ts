/** Writes C types and declarators. */

import type { Spelling } from "../draft.ts";
import type { CType, Prototype, Struct, Tag } from "../header.ts";

/** What writing a type takes. */
export interface TypeWriter {
  readonly spelling: Spelling;
  /** The definition of a struct that has no name. */
  define(struct: Struct): string;
}

/**
 * Declares `inner`, a name or nothing, to have a type. `parameters` replaces
 * the parameter list of the outermost function type.
 */
export function declare(
  type: CType,
  inner: string,
  writer: TypeWriter,
  parameters?: string,
): string {
  const named = (name: string): string =>
    `${type.isConst ? "const " : ""}${name} ${inner}`.trimEnd();
  switch (type.kind) {
    case "basic":
      return named(type.name);
    case "unsupported":
      return named(type.spelling);
    case "tag":
      return named(tagName(type.tag, writer));
    case "typedef": {
      const { typedef } = type;
      if (!writer.spelling.expanded.has(typedef)) return named(typedef.name);
      const isConst = type.isConst || typedef.type.isConst;
      return declare({ ...typedef.type, isConst }, inner, writer, parameters);
    }
    case "pointer": {
      const star = `*${type.isConst ? "const " : ""}${inner}`.trimEnd();
      return declare(type.target, star, writer, parameters);
    }
    case "array": {
      const isConst = type.isConst || type.element.isConst;
      const array = `${grouped(inner)}[${type.length ?? ""}]`;
      return declare({ ...type.element, isConst }, array, writer);
    }
    case "function": {
      const list = parameters ?? parametersOf(type, writer);
      return declare(type.result, `${grouped(inner)}(${list})`, writer);
    }
  }
}

function parametersOf(
  { parameters, isVariadic }: Prototype,
  writer: TypeWriter,
): string {
  const list = parameters.map(({ name, type }) =>
    declare(type, name === "self" ? "" : name, writer)
  );
  return [...list, ...isVariadic ? ["..."] : []].join(", ") || "void";
}

/** A suffix binds tighter than a `*`. */
function grouped(inner: string): string {
  return inner.startsWith("*") ? `(${inner})` : inner;
}

function tagName(tag: Tag, writer: TypeWriter): string {
  const alias = writer.spelling.aliases.get(tag);
  if (alias) return alias.name;
  if (tag.name) return `${tag.kind} ${tag.name}`;
  return tag.kind === "enum" ? tag.base : writer.define(tag);
}
