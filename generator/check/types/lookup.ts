/** Finds the type that a name stands for. */

import { SCALAR_NAMES, type ScalarName } from "../../../lib/memory/names.ts";
import {
  ADDRESS,
  INVALID,
  scalarType,
  spell,
  STRING,
  STRING_NAMES,
  VOID,
} from "../../model/facts.ts";
import type { Type, TypeModel } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Scope } from "../scope.ts";
import { adviceOnType, STANDARD_TYPES } from "../standard.ts";

const SPECIAL: Record<string, Type> = {
  void: VOID,
  String: STRING,
  ExternalAddress: ADDRESS,
};

/** A spec's own type of such a name comes first, however it is declared. */
const WIDE_STRINGS: ReadonlyMap<string, Type> = new Map(
  (["wide", "utf16"] as const).map((encoding) => [
    STRING_NAMES[encoding],
    { kind: "string", encoding, isConst: false },
  ]),
);

/** The names that are types without being declared. */
export const BUILT_IN_TYPES: readonly string[] = [
  ...Object.keys(SCALAR_NAMES),
  ...Object.keys(SPECIAL),
  ...WIDE_STRINGS.keys(),
];

/** The type that a model's name stands for. */
export function typeOfModel(model: TypeModel): Type {
  switch (model.kind) {
    case "class":
      return { kind: "object", class: model, bare: true, isConst: false };
    case "record":
      return { kind: "record", record: model, isConst: false };
    case "enum":
      return { kind: "enum", enum: model, isConst: false };
    case "callback":
      return { kind: "callback", callback: model, bare: true, isConst: false };
  }
}

function findBuiltIn(name: string): Type | undefined {
  return Object.hasOwn(SCALAR_NAMES, name)
    ? scalarType(SCALAR_NAMES[name as ScalarName], name)
    : Object.hasOwn(SPECIAL, name)
    ? SPECIAL[name]
    : undefined;
}

/** The type that one spec itself calls `name`. Only a name that it spells out hides a built-in one. */
function findDeclared(scope: Scope, name: string): Type | undefined {
  const declared = scope.typeNames.get(name);
  if (declared || findBuiltIn(name)) return declared?.get();
  const model = scope.derivedNames.get(name) ?? scope.tags.get(name);
  return model ? typeOfModel(model) : scope.derivedAliases.get(name)?.get();
}

/** The type called `name`, if there is one: the spec's own, a used spec's, or a built-in one. */
export function findType(scope: Scope, name: string): Type | undefined {
  const standard = STANDARD_TYPES.get(name);
  return scope.find((each) => findDeclared(each, name)) ?? findBuiltIn(name) ??
    (standard ? scalarType(standard, name) : WIDE_STRINGS.get(name));
}

/** What makes two types one: the model that they are made from, or else how they are stored. */
function identityOf(type: Type): unknown {
  switch (type.kind) {
    case "object":
      return type.class;
    case "record":
      return type.record;
    case "enum":
      return type.enum;
    case "callback":
      return type.callback;
    case "pointer":
      return identityOf(type.target);
    case "scalar":
      return type.scalar;
    default:
      return spell(type);
  }
}

/** The type called `name`, or `INVALID` once it is reported that there is none, or that used specs disagree. */
export function resolveName(scope: Scope, name: string, span: Span): Type {
  const rivals = scope.used.length < 2 || findDeclared(scope, name)
    ? []
    : scope.used.flatMap((each) => findDeclared(each, name) ?? []);
  const identities = new Set(rivals.map(identityOf));
  if (identities.size < 2) {
    return findType(scope, name) ?? refuseUnknown(scope, name, span);
  }
  const cNames = scope.used.flatMap(({ types }) => types)
    .filter((each) => identities.has(each) && each.cName && each.cName !== name)
    .map(({ cName }) => `\`${cName}\``);
  return scope.problems.report(
    span,
    `more than one of the used specs has a type called \`${name}\``,
    cNames.length > 0
      ? `write its C name: ${cNames.join(" or ")}`
      : "declare it in this spec, or have one of those use the other's",
  ) ?? INVALID;
}

function* knownTypes(scope: Scope): Iterable<string> {
  for (const { derivedNames, typeNames } of [scope, ...scope.used]) {
    yield* derivedNames.keys();
    yield* typeNames.keys();
  }
  yield* BUILT_IN_TYPES;
}

/** A tag, or a type that was declared under that C name without saying it is a tag. */
export function findTag(scope: Scope, tag: string): Type | undefined {
  const model = scope.find(({ tags, cNames }) =>
    tags.get(tag) ?? cNames.get(tag)
  );
  return model && typeOfModel(model);
}

function refuseUnknown(scope: Scope, name: string, span: Span): Type {
  // `time_t` is no slip for `size_t`.
  const advice = adviceOnType(name);
  return scope.problems.unknown(
    span,
    "type",
    name,
    advice ? [] : knownTypes(scope),
    advice ?? "declare it with `class`, `struct`, `enum` or `typedef`",
  ) ?? INVALID;
}
