/** Finds the type that a name stands for. */

import { SCALAR_NAMES, type ScalarName } from "../../../lib/memory/names.ts";
import {
  ADDRESS,
  INVALID,
  scalarType,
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

/** The type called `name`, if there is one. */
export function findType(scope: Scope, name: string): Type | undefined {
  const declared = scope.typeNames.get(name);
  if (declared) return declared.get();
  if (Object.hasOwn(SCALAR_NAMES, name)) {
    return scalarType(SCALAR_NAMES[name as ScalarName], name);
  }
  if (Object.hasOwn(SPECIAL, name)) return SPECIAL[name];
  const model = scope.derivedNames.get(name) ?? scope.tags.get(name);
  if (model) return typeOfModel(model);
  const standard = STANDARD_TYPES.get(name);
  return scope.derivedAliases.get(name)?.get() ??
    (standard ? scalarType(standard, name) : WIDE_STRINGS.get(name));
}

function* knownTypes(scope: Scope): Iterable<string> {
  yield* scope.derivedNames.keys();
  yield* scope.typeNames.keys();
  yield* BUILT_IN_TYPES;
}

/** A tag, or a type that was declared under that C name without saying it is a tag. */
export function findTag(scope: Scope, tag: string): Type | undefined {
  const model = scope.tags.get(tag) ?? scope.cNames.get(tag);
  return model && typeOfModel(model);
}

/** Reports that no type is called `name`. */
export function refuseUnknown(scope: Scope, name: string, span: Span): Type {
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
