/** Checks the annotations that relate a field to others, or to its class. */

import {
  isInteger,
  isNamed,
  isNumber,
  isText,
  namedFields,
  spell,
} from "../../model/facts.ts";
import type {
  ClassModel,
  Field,
  Formula,
  RecordModel,
  Type,
} from "../../model/model.ts";
import type { Use } from "../annotations.ts";
import type { FieldsDraft } from "../drafts.ts";
import { findField } from "../formulas/environment.ts";
import { checkNumber } from "../formulas/formulas.ts";
import type { Scope } from "../scope.ts";
import { typeOfModel } from "../types/lookup.ts";
import { selfOf, setStatus } from "./classes.ts";
import {
  checkRecordsField,
  checkVariantField,
  checkVariants,
} from "./variants.ts";

/** Takes `@length`, and what makes a struct a tagged record. */
export function linkFields(scope: Scope, { owner, fields }: FieldsDraft): void {
  for (const { field, annotations } of fields) {
    const length = isInteger(field.type) && annotations.take("length");
    if (length) linkLength(scope, owner, field, length);
    if (owner.kind === "record") {
      checkVariantField(scope, owner, field, annotations);
    }
  }
  if (owner.kind === "record") checkVariants(scope, owner);
}

/** Whether `type` points to things that a length makes an array of. */
function pointsToItems(type: Type): boolean {
  if (type.kind !== "pointer") return false;
  const { target } = type;
  return isNumber(target) || isText(target) ||
    ["void", "record", "object"].includes(target.kind) ||
    (target.kind === "pointer" && target.target.kind === "record");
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
  const countable = type.kind === "array" ? !type.length : pointsToItems(type);
  if (!countable || target.count) {
    return scope.problems.report(
      written.span,
      `\`${written.name}\` cannot be counted by this field`,
      "`@length` counts a flexible array, or a pointer to numbers, structs, strings or objects, once",
    );
  }
  target.count = count;
  count.isCount = true;
}

/** Takes `@size`, `@status` and `@records`, which may name any function or type. */
export function checkFieldFormulas(
  scope: Scope,
  { owner, fields }: FieldsDraft,
): void {
  for (const { field, annotations } of fields) {
    const size = annotations.take("size");
    if (size) checkSize(scope, holderOf(scope, owner), field, size);
    if (owner.kind !== "class") continue;
    checkRecordsField(scope, owner, field, annotations);
    if (!isNamed(field)) continue;
    const status = annotations.take("status");
    const { type } = field;
    const code: Formula = {
      kind: "field",
      object: selfOf(owner),
      owner,
      field,
      type,
    };
    if (status) setStatus(scope, owner, code, status);
  }
}

/** The type that programs find the fields of `owner` on: an anonymous member's are its holder's. */
function holderOf(
  scope: Scope,
  owner: RecordModel | ClassModel,
): RecordModel | ClassModel {
  if (owner.kind === "class" || !owner.anonymous) return owner;
  const outer = scope.fields.find(({ fields }) =>
    fields.some(({ field: { type } }) =>
      type.kind === "record" && type.record === owner
    )
  );
  return outer ? holderOf(scope, outer.owner) : owner;
}

function checkSize(
  scope: Scope,
  owner: RecordModel | ClassModel,
  field: Field,
  { values: [size], span }: Use<"size">,
): void {
  if (!pointsToItems(field.type)) {
    return scope.problems.report(
      span,
      `\`${spell(field.type)}\` has no elements to count`,
      "on a field, `@size` needs a pointer to numbers, structs, strings or objects",
    );
  }
  if (field.count) {
    return scope.problems.report(
      span,
      `\`${field.count.cName}\` is the length of this field already`,
      "keep either its `@length` or this `@size`",
    );
  }
  const target = typeOfModel(owner);
  const self: Type = owner.kind === "class"
    ? target
    : { kind: "pointer", target, isConst: false };
  field.size = checkNumber(
    { scope, parameters: [], self, siblings: owner },
    size,
  );
}
