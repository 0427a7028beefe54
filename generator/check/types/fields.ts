/** Checks the fields of structs, unions and classes, and global variables. */

import type { Span } from "../../source/source.ts";
import type { Member, VariableDeclaration } from "../../syntax/tree.ts";
import type { Annotations, Use } from "../annotations.ts";
import { camelCase, pascalCase, withoutPrefix } from "../../model/casing.ts";
import { checkStatusField } from "./classes.ts";
import { evaluateCount } from "../formulas/constants.ts";
import {
  isFloat,
  isInteger,
  isNamed,
  isNumber,
  namedFields,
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
import { measure, measureRecord } from "./sizes.ts";
import { resolveAnnotated } from "./types.ts";
import {
  checkRecordsField,
  checkVariantField,
  checkVariants,
} from "./variants.ts";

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
  const lengths: [Field, Use<"length">][] = [];
  variables.forEach((variable, index) => {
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
    const length = isInteger(type) ? annotations.take("length") : undefined;
    if (length) lengths.push([field, length]);
    if (owner.kind === "class" && isNamed(field)) {
      checkStatusField(scope, owner, field, annotations);
    }
    if (owner.kind === "class") {
      checkRecordsField(scope, owner, field, annotations);
    } else checkVariantField(scope, owner, field, annotations);
    annotations.finish();
    owner.fields.push(field);
  });
  for (const [field, use] of lengths) linkLength(scope, owner, field, use);
  if (owner.kind === "record") checkVariants(scope, owner);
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

/** The field that an annotation names, in C's spelling or TypeScript's. Reports an unknown `what` if there is none. */
export function findField(
  scope: Scope,
  { name, span }: { name: string; span: Span },
  among: readonly NamedField[],
  what: string,
  hint: string,
): NamedField | undefined {
  return among.find((each) => each.cName === name || each.name === name) ??
    scope.problems.unknown(
      span,
      what,
      name,
      among.map(({ cName }) => cName),
      hint,
    );
}

function linkLength(
  scope: Scope,
  owner: RecordModel | ClassModel,
  count: Field,
  { values, span }: Use<"length">,
): void {
  const [written] = values;
  if (values.length > 1 || written.kind !== "name" || !isNamed(count)) {
    return scope.problems.report(
      span,
      "a field's `@length` names one other field",
      "write `@length(items)`",
    );
  }
  const target = findField(
    scope,
    written,
    namedFields(owner),
    "field",
    "name the pointer or flexible array that this counts",
  );
  if (target === undefined) return;
  const { type } = target;
  const countable = type.kind === "array"
    ? !type.length
    : type.kind === "pointer" &&
      (isNumber(type.target) || type.target.kind === "void" ||
        type.target.kind === "record");
  if (!countable || target.count) {
    return scope.problems.report(
      written.span,
      `\`${written.name}\` cannot be counted by this field`,
      "`@length` counts a flexible array, or a pointer to numbers or structs, once",
    );
  }
  target.count = count;
  count.isCount = true;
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
  const site = { name: ownerName + pascalCase(name?.text ?? ""), annotations };
  const type = resolveAnnotated(scope, variable.type, site);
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

/** Checks a global variable. */
export function checkGlobal(
  scope: Scope,
  variable: VariableDeclaration,
): NamedField | undefined {
  const annotations = scope.annotations(variable.annotations);
  const field = checkField(scope, variable, annotations, "", scope.prefixes);
  annotations.finish();
  if (variable.bits) {
    return scope.problems.report(
      field.span,
      "a variable cannot be a bit-field",
      "remove the width",
    );
  }
  return isNamed(field) ? field : undefined;
}
