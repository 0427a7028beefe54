/** Enters the names of a spec's types and constants into its scope, before anything is resolved. */

import { SCALAR_NAMES } from "../../../lib/memory/names.ts";
import type {
  ConstantDeclaration,
  Declaration,
  TypedefDeclaration,
} from "../../syntax/tree.ts";
import { typeName } from "../../model/casing.ts";
import { evaluateAs } from "../formulas/constants.ts";
import { declareClass } from "./classes.ts";
import { baseOf, declareDefinition, declareNested } from "./definitions.ts";
import { declareOpaque, defineType } from "./names.ts";
import { INVALID, isChar, STRING } from "../../model/facts.ts";
import { Lazy, type Scope } from "../scope.ts";
import { resolveAnnotated, resolveType, type Site } from "./types.ts";

/** Declares every type and constant. */
export function declareAll(
  scope: Scope,
  declarations: readonly Declaration[],
): void {
  const typedefs = withoutRepeats(
    declarations.filter((each) => each.kind === "typedef"),
  );
  for (const { name, type } of typedefs) {
    if (type.kind === "tagged" && !scope.typedefOfTag.has(type.tag.text)) {
      scope.typedefOfTag.set(type.tag.text, name.text);
    }
  }
  for (const declaration of declarations) {
    if (declaration.kind === "class") declareClass(scope, declaration);
    else if (declaration.kind === "constant") {
      declareConstant(scope, declaration);
    } else if (declaration.kind === "record" || declaration.kind === "enum") {
      declareDefinition(scope, declaration);
    }
  }
  // A typedef of the type itself names it better than one of a pointer to it.
  const direct = ({ type }: TypedefDeclaration) =>
    type.kind === "inline" || type.kind === "tagged";
  const ordered = [
    ...typedefs.filter(direct),
    ...typedefs.filter((each) => !direct(each)),
  ];
  const plain = ordered.filter((typedef) => !linkToDeclared(scope, typedef));
  for (const typedef of plain) declareTypedef(scope, typedef);
  for (const declaration of declarations) {
    if (declaration.kind === "variable") {
      declareNested(scope, declaration.type, {
        name: typeName(declaration.name?.text ?? "", scope.prefixes),
      });
    }
  }
  for (const { name, type, doc } of plain) {
    const base = baseOf(type);
    if (base.kind === "tagged" && base.keyword !== "enum") {
      const model = declareOpaque(scope, base.keyword, base.tag, name, doc);
      const typedef = scope.typedefs.get(scope.typeNames.get(name.text)!);
      if (model) model.since = typedef?.since;
    }
  }
  for (const each of declarations) {
    if (each.kind === "forward" && each.keyword !== "enum") {
      declareOpaque(scope, each.keyword, each.name, undefined, each.doc);
    }
  }
}

/** As in C, a typedef may be written again, the same way. */
function withoutRepeats(typedefs: TypedefDeclaration[]): TypedefDeclaration[] {
  const seen = new Set<string>();
  return typedefs.filter(({ name, span: { source, start, end } }) => {
    const words = source.text.slice(start, end).match(/\w+|\S/g)!;
    const key = [name.text, ...words].join(" ");
    return !seen.has(key) && seen.add(key);
  });
}

/** Handles the typedef of a C name that stands after some type's `=`, and says whether it was one. */
function linkToDeclared(
  scope: Scope,
  { name, type }: TypedefDeclaration,
): boolean {
  const model = scope.find(({ cNames }) => cNames.get(name.text));
  const base = baseOf(type);
  if (
    model === undefined || base.kind === "inline" || base.kind === "function"
  ) return false;
  const isOwn = scope.cNames.has(name.text);
  if (isOwn && model.kind === "class" && type.kind === "pointer") {
    model.cNameIsPointer = true;
  }
  if (base.kind === "tagged" && !scope.tags.has(base.tag.text)) {
    scope.tags.set(base.tag.text, model);
  }
  return true;
}

function declareTypedef(
  scope: Scope,
  { name, type, doc, annotations: written }: TypedefDeclaration,
): void {
  // A pasted `typedef unsigned long size_t;` would tie the spec to one platform.
  if (name.text.endsWith("_t") && Object.hasOwn(SCALAR_NAMES, name.text)) {
    return;
  }
  const annotations = scope.annotations(written);
  const base = baseOf(type);
  const derived = typeName(name.text, scope.prefixes);
  const cName = base === type || base.kind === "function"
    ? name.text
    : undefined;
  const since = annotations.since();
  const { span } = name;
  const site: Site = {
    of: "typedef",
    name: derived,
    cName,
    span,
    doc,
    since,
    annotations,
  };
  declareNested(scope, type, site);
  const definition = defineType(
    scope,
    name,
    () => resolveAnnotated(scope, type, site),
  );
  const isAlias = base.kind !== "function";
  if (!isAlias) scope.derivedAliases.set(derived, definition);
  scope.typedefs.set(definition, { node: type, annotations, since, isAlias });
}

function declareConstant(
  scope: Scope,
  { name, type: node, value, doc, annotations: written }: ConstantDeclaration,
): void {
  const since = scope.annotations(written).since();
  let type = INVALID;
  const definition = new Lazy(scope, name.text, name.span, () => {
    type = resolveType(scope, node);
    if (type.kind === "array" && isChar(type.element)) type = STRING;
    if (type.kind === "enum") scope.bodies.get(type.enum)?.get();
    return evaluateAs(scope, value, type);
  }, undefined);
  scope.define(scope.constants, definition);
  scope.exported.push(() => {
    const result = definition.get();
    return result &&
      {
        name: name.text,
        type,
        value: result.value,
        doc,
        since,
        span: name.span,
      };
  });
}
