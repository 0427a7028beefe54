/** Refuses the uses of a type that only its finished body rules out. */

import type { BodyModel } from "../../model/model.ts";
import type { Member } from "../../syntax/tree.ts";
import type { RecordUse } from "../drafts.ts";
import type { Scope } from "../scope.ts";

/** Refuses a tagged record as a C type, and an empty struct as a value. */
export function checkRecordUse(
  scope: Scope,
  { record, span, as }: RecordUse,
): void {
  if (as === "type" && record.tag) {
    scope.problems.report(
      span,
      `\`${record.name}\` is a tagged record, which is not a C type`,
      `name it in \`@records(${record.name})\` on a field of a class`,
    );
  } else if (as === "value" && record.fields.length === 0) {
    scope.problems.report(
      span,
      `\`${record.name}\` has no fields, so it cannot be passed by value`,
      "list its fields, or declare it as a class",
    );
  }
}

/** Refuses a field in the body of an enum. */
export function refuseEnumFields(
  scope: Scope,
  [owner, members]: [BodyModel, readonly Member[]],
): void {
  const field = members.find(({ kind }) => kind === "variable");
  if (owner.kind !== "enum" || field === undefined) return;
  scope.problems.report(
    field.span,
    "an enum has no fields",
    "after its members, an enum takes functions",
  );
}
