/** Checks the annotations that guard the state of C's objects: `@exclusive`, `@sets` and `@invalidates`. */

import { lineage, namedFields, rootOf } from "../../model/facts.ts";
import type { ClassModel, FunctionModel } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Draft } from "../drafts.ts";
import { openParameters } from "../formulas/calls.ts";
import { checkNumber, checkObject } from "../formulas/formulas.ts";
import type { Scope } from "../scope.ts";

/** The class of `self`, if the function is a method of one. */
function receiverOf(
  { owner, pending, relations }: Draft,
): ClassModel | undefined {
  const isMethod = pending.some(({ form, parameter }) =>
    form === "self" && !relations.directions.has(parameter)
  );
  return owner?.kind === "class" && isMethod ? owner : undefined;
}

/** The class of the object that `@sets` speaks of: the created one, else `self`. */
function subjectOf(draft: Draft): ClassModel | undefined {
  const { unowned, prototype, relations } = draft;
  const created = [
    prototype.resultType,
    ...[...relations.directions.keys()].map((each) => relations.targetOf(each)),
  ].find((type) => type.kind === "object");
  return (unowned ? created?.class : undefined) ?? receiverOf(draft);
}

/** Enters the names that a function's `@sets` give, so that any formula can read them. */
export function declareStates(scope: Scope, draft: Draft): void {
  const subject = draft.annotations.has("sets") && subjectOf(draft);
  if (!subject) return;
  const names = scope.states.get(rootOf(subject)) ?? new Set();
  scope.states.set(rootOf(subject), names);
  for (const { values } of draft.annotations.again().takeAll("sets")) {
    names.add(values[0].name);
  }
}

function refuseHidden(scope: Scope, name: string, span: Span): void {
  scope.problems.report(
    span,
    `\`@${name}\` has no effect on a function that programs cannot call`,
    "move it to the functions whose annotations call this one, or remove it",
  );
}

function checkSets(
  scope: Scope,
  draft: Draft,
  hidden: boolean,
): FunctionModel["sets"] {
  const subject = subjectOf(draft);
  if (subject === undefined) return [];
  const fields = lineage(subject).flatMap(namedFields);
  const seen = new Set<string>();
  return draft.annotations.takeAll("sets").map(({ values, span }) => {
    const [{ name, span: nameSpan }, value] = values;
    if (hidden) refuseHidden(scope, "sets", span);
    if (fields.some((each) => each.cName === name || each.name === name)) {
      scope.problems.report(
        nameSpan,
        `\`${name}\` is a field of \`${subject.name}\``,
        "`@sets` names a number that the binding remembers; give it another name",
      );
    } else if (seen.has(name)) {
      scope.problems.report(nameSpan, `\`${name}\` is set twice`, "remove one");
    }
    seen.add(name);
    return { name, value: checkNumber(draft.relations.after, value) };
  });
}

function checkExclusive(
  scope: Scope,
  draft: Draft,
  hidden: boolean,
): FunctionModel["exclusive"] {
  const use = draft.annotations.take("exclusive");
  if (use === undefined) return undefined;
  if (hidden) refuseHidden(scope, "exclusive", use.span);
  if (use.values.length === 0 && !receiverOf(draft)) {
    scope.problems.report(
      use.span,
      "`@exclusive` has no object here",
      "outside a method of a class, list the objects: `@exclusive(surface)`",
    );
  }
  return use.values.map((each) => checkObject(draft.relations.before, each));
}

/** Takes a function's guards. A `hidden` one is only called by the binding itself. */
export function checkGuards(
  scope: Scope,
  draft: Draft,
  hidden: boolean,
): Pick<FunctionModel, "exclusive" | "sets" | "invalidates" | "cascades"> {
  const invalidates = receiverOf(draft) &&
    draft.annotations.take("invalidates");
  const children = invalidates?.values[0];
  if (children && openParameters(draft.prototype).length > 1) {
    scope.problems.report(
      children.span,
      "a function that is called on the children takes `self`, and otherwise only literals",
      "write `@invalidates` alone, or give the other parameters fixed values",
    );
  }
  return {
    exclusive: checkExclusive(scope, draft, hidden),
    sets: checkSets(scope, draft, hidden),
    invalidates: invalidates !== undefined,
    cascades: children !== undefined,
  };
}
