/** Checks tagged records: a struct whose `@tag` field chooses a case, and the field that holds a run of them. */

import type { Annotations } from "../annotations.ts";
import type { FieldsDraft } from "../drafts.ts";
import { evaluateInteger } from "../formulas/constants.ts";
import {
  isInteger,
  isNamed,
  isNumber,
  namedFields,
} from "../../model/facts.ts";
import type {
  ClassModel,
  Field,
  RecordModel,
  TypeModel,
} from "../../model/model.ts";
import type { Scope } from "../scope.ts";
import { findType } from "../types/lookup.ts";

/** Takes the annotations that give `field` a part in a tagged record. */
export function checkVariantField(
  scope: Scope,
  owner: RecordModel,
  field: Field,
  annotations: Annotations,
): void {
  const { type } = field;
  if (!isNamed(field)) return;
  if (isInteger(type) && !owner.anonymous) {
    const tag = annotations.take("tag");
    if (tag && (tag.values.length > 0 || owner.tag)) {
      scope.problems.report(
        tag.span,
        "a struct has one `@tag` field, without constants",
        "write `@tag` here, and `@tag(constant)` on each case",
      );
    } else if (tag) owner.tag = field;
    if (!owner.extent && annotations.flag("span")) owner.extent = field;
  }
  const use = type.kind === "record" && owner.anonymous
    ? annotations.take("tag")
    : undefined;
  if (use === undefined) return;
  field.tags = [
    ...new Set(
      use.values.flatMap((each) => evaluateInteger(scope, each) ?? []),
    ),
  ];
}

/** Refuses a case that no `@tag` field chooses. */
export function checkCases(scope: Scope, { fields }: FieldsDraft): void {
  for (const { field, annotations } of fields) {
    const use = field.tags && annotations.again().take("tag");
    const chooses = (type: TypeModel) =>
      type.kind === "record" && type.tag !== undefined &&
      namedFields(type).some((each) => each === field);
    if (!use || (use.values.length > 0 && scope.types.some(chooses))) continue;
    scope.problems.report(
      use.span,
      "nothing chooses this case",
      "mark the struct's type field with `@tag`, and this with `@tag(constant)`",
    );
  }
}

/** Checks a struct once its fields are known. Its cases stop being types of their own. */
export function checkVariants(scope: Scope, model: RecordModel): void {
  const { problems } = scope;
  if (model.tag === undefined) {
    return model.extent && problems.report(
      model.extent.span,
      "`@span` needs a `@tag` field beside it",
      "mark the field that tells the kinds of record apart",
    );
  }
  // It describes how to read some memory, and is no type that a header has.
  model.cName = undefined;
  const seen = new Set<bigint>();
  const plain = namedFields(model).flatMap((field) => {
    const { type, tags, span } = field;
    if (tags === undefined || type.kind !== "record") return field;
    if (tags.some((tag) => seen.has(tag))) {
      problems.report(span, "this tag has a case already", "give it only one");
    }
    for (const tag of tags) seen.add(tag);
    if (type.record.cName === undefined) scope.remove(type.record);
    return namedFields(type.record);
  });
  for (const { type, span, private: isPrivate } of plain) {
    if (isPrivate || isNumber(type) || type.kind === "invalid") continue;
    problems.report(
      span,
      "a tagged record can give only numbers",
      "mark this field `@private`",
    );
  }
  if (seen.size === 0 || scope.members.get(model)!.some(isFunction)) {
    problems.report(
      model.span,
      "a tagged record has cases, and no functions",
      "list the cases in a union: `@tag(constant) struct { … } name;`",
    );
  }
}

function isFunction({ kind }: { kind: string }): boolean {
  return kind === "function";
}

/** Takes a field's `@records`, which makes its class iterable. */
export function checkRecordsField(
  scope: Scope,
  owner: ClassModel,
  field: Field,
  annotations: Annotations,
): void {
  const use = annotations.take("records");
  if (use === undefined) return;
  const type = findType(scope, use.values[0].name);
  if (type?.kind !== "record" || type.record.tag === undefined) {
    scope.problems.report(
      use.values[0].span,
      `\`${use.values[0].name}\` is not a tagged record`,
      "name a struct that has a `@tag` field",
    );
  } else if (!isNamed(field) || !field.count || owner.records) {
    scope.problems.report(
      use.span,
      "this field cannot hold the class's records",
      "`@records` goes on one pointer, which a `@length` field counts",
    );
  } else owner.records = { field, type: type.record };
}
