/** Checks the fields of structs, unions and classes, and global variables. */

import type { Member, VariableDeclaration } from "../../syntax/tree.ts";
import type { Annotations, Use } from "../annotations.ts";
import { camelCase, pascalCase, withoutPrefix } from "../../model/casing.ts";
import { evaluateCount } from "../formulas/constants.ts";
import {
  isFloat,
  isNamed,
  isNumber,
  scalarOf,
  SCALARS,
  spell,
} from "../../model/facts.ts";
import type {
  ClassModel,
  Field,
  NamedField,
  RecordModel,
  Type,
} from "../../model/model.ts";
import type { Scope } from "../scope.ts";
import { isCallable } from "./callbacks.ts";
import { measure, measureRecord } from "./sizes.ts";
import { resolveAnnotated } from "./types.ts";

/** What `aligned` means with no number: the most that any type needs. */
const LARGEST_ALIGNMENT = 16;

function alignmentOf(
  scope: Scope,
  use: Use<"aligned"> | Use<"packed"> | undefined,
): number | undefined {
  if (use === undefined) return undefined;
  const [written] = use.values;
  const value = written
    ? evaluateCount(scope, written, "an alignment", 1, 4096)
    : LARGEST_ALIGNMENT;
  if (value === undefined || Number.isInteger(Math.log2(value))) return value;
  return scope.problems.report(
    use.span,
    `an alignment cannot be ${value}`,
    "it must be a power of two",
  );
}

/** Fills in `owner`'s fields. `sources` are the annotations that may say how it is packed. */
export function checkFields(
  scope: Scope,
  owner: RecordModel | ClassModel,
  members: readonly Member[],
  sources: readonly Annotations[],
): void {
  for (const annotations of sources) {
    const packed = annotations.take("packed");
    if (packed) {
      owner.packed = packed.values[0] ? alignmentOf(scope, packed) : true;
    }
    owner.aligned ??= alignmentOf(scope, annotations.take("aligned"));
  }
  const variables = members.filter((member) => member.kind === "variable");
  const fields = variables.map((variable, index) => {
    const annotations = scope.annotations(variable.annotations);
    const field = checkField(scope, variable, annotations, owner.name, []);
    const { type } = field;
    if (typeof owner.packed === "number") {
      packWithin(scope, type, members, owner.packed);
    }
    if (
      type.kind === "array" && type.length === undefined &&
      (index < variables.length - 1 || owner.kind !== "record" ||
        owner.keyword !== "struct")
    ) {
      scope.problems.report(
        field.span,
        "only a struct's last field can be an array without a length",
        "give it a length",
      );
    }
    owner.fields.push(field);
    return { field, annotations };
  });
  scope.fields.push({ owner, fields });
}

/** Like `#pragma pack`, a limit holds for the structs that are defined among `members` too. */
function packWithin(
  scope: Scope,
  type: Type,
  members: readonly Member[],
  limit: number,
): void {
  if (type.kind === "array") {
    return packWithin(scope, type.element, members, limit);
  }
  if (type.kind !== "record") return;
  const { record } = type;
  const isInside = members.some(({ span }) =>
    span.source === record.span.source && span.start <= record.span.start &&
    record.span.start < span.end
  );
  if (!isInside) return;
  scope.bodies.get(record)?.get();
  record.packed ??= limit;
  for (const field of record.fields) {
    packWithin(scope, field.type, members, limit);
  }
  measureRecord(scope, record);
}

function checkField(
  scope: Scope,
  variable: VariableDeclaration,
  annotations: Annotations,
  ownerName: string,
  prefixes: readonly string[],
): Field {
  const { name, selector, doc } = variable;
  const span = selector?.span ?? name?.span ?? variable.span;
  const type = resolveAnnotated(scope, variable.type, {
    of: "field",
    name: ownerName + pascalCase(name?.text ?? ""),
    annotations,
  });
  measure(scope, type, span);
  if (type.kind === "invalid") annotations.abandon();
  if (type.kind === "void") {
    scope.problems.report(
      span,
      "a field or variable cannot be `void`",
      "a pointer is `void *`",
    );
  }
  if (
    name === undefined && variable.bits === undefined &&
    !(type.kind === "record" && type.record.anonymous)
  ) {
    scope.problems.report(
      span,
      "this field has no name",
      "only a bit-field, or a struct or union defined in place, can go without one",
    );
  }
  return {
    cName: name?.text,
    name: name &&
      (selector?.text ?? camelCase(withoutPrefix(name.text, prefixes))),
    type,
    doc,
    span,
    bits: variable.bits && checkWidth(scope, variable, type),
    aligned: alignmentOf(scope, annotations.take("aligned")),
    packed: annotations.flag("packed"),
    private: annotations.flag("private"),
    callable: isCallable(scope, type, annotations, span),
    isCount: false,
  };
}

function checkWidth(
  scope: Scope,
  { bits, name, span }: VariableDeclaration,
  type: Type,
): number | undefined {
  if (type.kind === "invalid") return undefined;
  if (!isNumber(type) || isFloat(type)) {
    return scope.problems.report(
      span,
      `a bit-field cannot be \`${spell(type)}\``,
      "use an integer, `bool` or enum",
    );
  }
  const most = scalarOf(type) === "bool" ? 1 : SCALARS[scalarOf(type)].bits;
  return evaluateCount(
    scope,
    bits!,
    "this bit-field's width",
    name ? 1 : 0,
    most,
  );
}

/** Checks a global variable. After an error, there is none. */
export function checkGlobal(
  scope: Scope,
  variable: VariableDeclaration,
): NamedField[] {
  const annotations = scope.annotations(variable.annotations);
  const field = checkField(scope, variable, annotations, "", scope.prefixes);
  if (variable.bits) {
    return scope.problems.report(
      field.span,
      "a variable cannot be a bit-field",
      "remove the width",
    ) ?? [];
  }
  return isNamed(field) ? [field] : [];
}
