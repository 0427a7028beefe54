/** Enters the TypeScript and C names of a type into the scope. */

import { SCALAR_NAMES } from "../../../lib/memory/names.ts";
import { typeName } from "../../model/casing.ts";
import { INVALID } from "../../model/facts.ts";
import type { BodyModel, ClassModel, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { CName, Name, TagKeyword } from "../../syntax/tree.ts";
import { Lazy, type Scope } from "../scope.ts";
import { findTag, typeOfModel } from "./lookup.ts";

/** Enters a name for the type that `compute` gives. */
export function defineType(
  scope: Scope,
  { text, span }: Name,
  compute: () => Type,
): Lazy<Type> {
  const definition = new Lazy(scope, text, span, compute, INVALID);
  scope.define(scope.typeNames, definition);
  return definition;
}

/** Enters the name after `struct`, `union` or `enum`. */
export function defineTag(
  scope: Scope,
  { text, span }: Name,
  model: BodyModel,
): void {
  const earlier = scope.tags.get(text);
  if (earlier === undefined) scope.tags.set(text, model);
  else if (earlier !== model) {
    scope.problems.clash(
      span,
      text,
      earlier.span,
      "rename or remove one of them",
    );
  }
}

/** Enters `Name = c_name`. */
export function defineNames(
  scope: Scope,
  model: BodyModel,
  name: Name,
  cName: CName | undefined,
): void {
  const asInC = (): Type => {
    const type = typeOfModel(model);
    return type.kind === "object"
      ? { ...type, bare: !type.class.cNameIsPointer }
      : type;
  };
  const isCName = !cName?.keyword && cName?.name.text === name.text;
  defineType(scope, name, isCName ? asInC : () => typeOfModel(model));
  if (cName === undefined) return;
  model.cName = `${cName.keyword ?? ""} ${cName.name.text}`.trim();
  model.prefixes.push(prefixOf(cName.name.text));
  if (cName.keyword) return defineTag(scope, cName.name, model);
  // A subclass may repeat its parent's C name, and an enum may be stored in an `int`.
  if (
    scope.cNames.has(cName.name.text) ||
    Object.hasOwn(SCALAR_NAMES, cName.name.text)
  ) return;
  scope.cNames.set(cName.name.text, model);
  if (!isCName) defineType(scope, cName.name, asInC);
}

/** What the functions of the C type `cName` are taken to start with. */
export function prefixOf(cName: string): string {
  return `${cName.replace(/^_+|_t$/g, "")}_`;
}

/** A class of which only the name is known. */
export function newClass(name: string, span: Span, doc?: string): ClassModel {
  return {
    kind: "class",
    name,
    span,
    doc,
    prefixes: [],
    functions: [],
    fields: [],
    tags: [],
    cNameIsPointer: false,
  };
}

/** Declares a struct that is never defined, as a class without methods, unless it is known. */
export function declareOpaque(
  scope: Scope,
  keyword: TagKeyword,
  tag: Name,
  typedef?: Name,
  doc?: string,
): ClassModel | undefined {
  if (findTag(scope, tag.text)) return undefined;
  const { text, span } = typedef ?? tag;
  const model = scope.add(newClass(typeName(text, scope.prefixes), span, doc));
  model.cName = `${keyword} ${tag.text}`;
  scope.tags.set(tag.text, model);
  return model;
}
