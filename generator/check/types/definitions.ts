/** Declares the structs, unions and enums that a spec defines. */

import { typeName } from "../../model/casing.ts";
import type {
  BodyModel,
  EnumModel,
  RecordModel,
  Type,
} from "../../model/model.ts";
import type {
  EnumDeclaration,
  Member,
  RecordDeclaration,
  TypeNode,
} from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import { Lazy, type Scope } from "../scope.ts";
import { declareEnumerators } from "./enums.ts";
import { checkFields } from "./fields.ts";
import { typeOfModel } from "./lookup.ts";
import { defineNames, defineTag, prefixOf } from "./names.ts";
import { measureRecord } from "./sizes.ts";
import type { Site } from "./types.ts";

/** What is left of a type without its pointers and arrays. */
export function baseOf(node: TypeNode): TypeNode {
  return node.kind === "pointer"
    ? baseOf(node.target)
    : node.kind === "array"
    ? baseOf(node.element)
    : node;
}

/** Takes in the body of a type: its prefixes, and the types that its fields define. */
export function addBody(
  scope: Scope,
  model: BodyModel,
  members: readonly Member[],
): void {
  scope.members.set(model, members);
  for (const member of members) {
    if (member.kind === "variable") {
      const name = model.name +
        typeName(member.name?.text ?? "", []).replace(/^_$/, "");
      declareNested(scope, member.type, {
        name,
        anonymous: member.name === undefined,
      });
    } else if (member.kind === "setting" && member.name.text === "prefix") {
      model.prefixes.push(...member.values);
    } else if (member.kind === "setting") {
      scope.problems.unknown(member.name.span, "setting", member.name.text, [
        "prefix",
      ], "a type's body takes only `prefix`");
    }
  }
}

/** Declares the struct, union or enum that `node` defines, if it defines one. */
export function declareNested(scope: Scope, node: TypeNode, site: Site): void {
  const base = baseOf(node);
  if (base.kind === "inline") declareInPlace(scope, base.definition, site);
}

/** The type of a definition that stands in the place of a type. */
export function declareInPlace(
  scope: Scope,
  definition: RecordDeclaration | EnumDeclaration,
  site: Site,
): Type {
  return scope.definitions.get(definition) ??
    declareDefinition(scope, definition, site);
}

function nameOf(
  scope: Scope,
  { name, cName }: RecordDeclaration | EnumDeclaration,
  site?: Site,
): string {
  if (name === undefined || site?.cName !== undefined) return site?.name ?? "";
  if (cName !== undefined) return name.text;
  // A tag like `_foo` or `foo_s` is private, and its typedef is the name that people know.
  const known = /^_|_s$/.test(name.text)
    ? scope.typedefOfTag.get(name.text)
    : undefined;
  return typeName(known ?? name.text, scope.prefixes);
}

/** Declares a struct, union or enum, and gives its type. */
export function declareDefinition(
  scope: Scope,
  declaration: RecordDeclaration | EnumDeclaration,
  site?: Site,
): Type {
  const { name, cName, members } = declaration;
  const annotations = scope.annotations(declaration.annotations);
  const head = {
    name: nameOf(scope, declaration, site),
    span: site?.span ?? name?.span ?? declaration.span,
    doc: declaration.doc ?? site?.doc,
    since: annotations.since() ?? site?.since,
    cName: site?.cName,
    prefixes: site?.cName === undefined ? [] : [prefixOf(site.cName)],
    functions: [],
  };
  const model: RecordModel | EnumModel = declaration.kind === "enum"
    ? {
      ...head,
      kind: "enum",
      isFlags: declaration.keyword === "flags",
      members: [],
      scalar: "int32",
      strict: false,
    }
    : {
      ...head,
      kind: "record",
      keyword: declaration.keyword,
      fields: [],
      anonymous: name === undefined && site?.anonymous === true,
    };

  const isListed = model.name !== "" &&
    !(model.kind === "record" && model.anonymous);
  if (isListed) scope.add(model);
  else if (model.kind === "record" && !model.anonymous) {
    scope.problems.report(
      declaration.span,
      `this ${declaration.keyword} has no name`,
      "give it a name or a `typedef`",
    );
  }
  if (name !== undefined && cName !== undefined) {
    defineNames(scope, model, name, cName);
  } else if (name !== undefined) {
    defineTag(scope, name, model);
    model.cName ??= `${
      declaration.keyword === "flags" ? "enum" : declaration.keyword
    } ${name.text}`;
    model.prefixes.push(prefixOf(name.text));
  }
  const type = typeOfModel(model);
  scope.definitions.set(declaration, type);
  if (isListed) addBody(scope, model, members);
  else {
    addBody(
      scope,
      model,
      members.filter((member) => member.kind === "variable"),
    );
    for (
      const { span } of members.filter((member) => member.kind !== "variable")
    ) {
      scope.problems.report(
        span,
        "only a type with a name can have functions",
        "move this to the enclosing type",
      );
    }
  }

  const sources = [annotations, site?.annotations].filter((each) =>
    each !== undefined
  );
  const fill = model.kind === "enum"
    ? declareEnumerators(scope, model, declaration as EnumDeclaration, sources)
    : () => fillRecord(scope, model, members, sources);
  scope.bodies.set(
    model,
    new Lazy(scope, model.name, model.span, fill, undefined),
  );
  return type;
}

function fillRecord(
  scope: Scope,
  model: RecordModel,
  members: readonly Member[],
  sources: Annotations[],
): void {
  checkFields(scope, model, members, sources);
  measureRecord(scope, model);
}
