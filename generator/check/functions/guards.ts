/** Checks the annotations that guard the state of C's objects: `@exclusive`, `@sets` and `@invalidates`. */

import { declarer, lineage, namedFields, rootOf } from "../../model/facts.ts";
import type { ClassModel, Formula, FunctionModel } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Name } from "../../syntax/tree.ts";
import type { Use } from "../annotations.ts";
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

/** What a `@sets` writes to. Without an `object`, that is the function's subject. */
interface Target {
  readonly object?: Formula;
  readonly owner: ClassModel;
  readonly name: Name;
}

function targetOf(
  scope: Scope,
  draft: Draft,
  { values: [written], span }: Use<"sets">,
): Target | undefined {
  if (written.kind === "member") {
    const object = checkObject(draft.relations.after, written.object);
    return object.type.kind === "object"
      ? { object, owner: object.type.class, name: written.member }
      : undefined;
  }
  const owner = subjectOf(draft);
  return owner
    ? { owner, name: { text: written.name, span: written.span } }
    : scope.problems.report(
      span,
      "`@sets` has no object here",
      `outside a method of a class or an \`unowned…\` function, name the object: \`@sets(surface.${written.name}, …)\``,
    );
}

/** Enters the names that a function's `@sets` give, so that any formula can read them. */
export function declareStates(scope: Scope, draft: Draft): void {
  for (const use of draft.annotations.again().takeAll("sets")) {
    // What is wrong with it is reported with the function.
    const target = scope.problems.divert(() =>
      targetOf(scope, draft, use)
    ).value;
    if (target === undefined) continue;
    const root = rootOf(target.owner);
    scope.states.set(
      root,
      (scope.states.get(root) ?? new Set()).add(target.name.text),
    );
  }
}

/** Refuses a `@sets` on an object that has no wrapper at hand, unless C tells when that ends. */
export function checkSetObjects(
  scope: Scope,
  { model, nameSpan }: Draft,
): void {
  for (const { object, name } of model?.sets ?? []) {
    if (object?.type.kind !== "object" || object.kind === "parameter") continue;
    if (declarer(object.type.class, "anchor")) continue;
    scope.problems.report(
      nameSpan,
      `nothing tells when to forget the \`${name}\` of this \`${object.type.class.name}\``,
      "in `@sets`, name `self` or a parameter; any other object needs a class with an `@anchor`",
    );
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
  const seen = new Set<string>();
  return draft.annotations.takeAll("sets").flatMap((use) => {
    const target = targetOf(scope, draft, use);
    if (target === undefined) return [];
    if (hidden) refuseHidden(scope, "sets", use.span);
    const { object, owner, name: { text: name, span } } = target;
    const [{ span: { source, start, end } }, value] = use.values;
    const written = source.text.slice(start, end);
    const fields = lineage(owner).flatMap(namedFields);
    if (fields.some((each) => each.cName === name || each.name === name)) {
      scope.problems.report(
        span,
        `\`${name}\` is a field of \`${owner.name}\``,
        "`@sets` names a number that the binding remembers; give it another name",
      );
    } else if (seen.has(written)) {
      scope.problems.report(span, `\`${written}\` is set twice`, "remove one");
    }
    seen.add(written);
    return { object, name, value: checkNumber(draft.relations.after, value) };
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
