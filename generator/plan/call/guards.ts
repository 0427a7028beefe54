/** What a call asks, once its arguments are converted, before it lets C run. */

import { allFunctions } from "../../model/facts.ts";
import type { Model } from "../../model/model.ts";
import { list } from "../code/text.ts";
import { refusal } from "../formulas/failures.ts";
import { statusChecker } from "../formulas/status.ts";
import { type Call, holdingOf } from "./state.ts";

/** Refuses an `@invalidates` call on what is in use. It is asked again after the program's getters have run. */
export function checkInvalidatable(
  { model, body, signature: { receiver } }: Call,
  isFirst: boolean,
): void {
  if (!model.invalidates) return;
  body.add(`$.checkInvalidatable(${receiver}, ${body.label()});`);
  // Another thread must not find views that the program can still reach.
  if (body.isAsync && isFirst) body.add(`$.invalidate(${receiver});`);
}

/** Refuses an object that C takes over, and that is also another argument. */
export function checkDistinct(call: Call): void {
  const objects = call.passed("object");
  if (objects.length < 2) return;
  for (const each of objects.filter((each) => holdingOf(each).consumes)) {
    const others = call.valuesOf(objects.filter((other) => other !== each));
    const label = call.body.label(call.signature.nameOf(each));
    call.body.add(
      `$.checkDistinct(${call.of(each).value}, [${list(others)}], ${label});`,
    );
  }
}

/** Adds the check of the receiver's status, if it has one. */
export function checkOwnStatus(call: Call): void {
  const { object, module } = call;
  if (call.model.unchecked || object?.type.kind !== "object") return;
  const checker = statusChecker(object.type.class, module);
  if (checker === undefined) return;
  const values = `${call.of(object).pass}, ${call.symbol}`;
  const statement = `${checker}(${values});`;
  call.body.add(statement);
  call.statusCheck = { statement, checker, values };
}

/** Adds `@requires` and `@before`. */
export function planPreconditions(call: Call): void {
  const { model, body, formulas } = call;
  for (const each of model.requires) body.add(refusal(each, formulas));
  if (model.before.length === 0) return;
  // These calls may reach callbacks too.
  planClaim(call);
  for (const each of model.before) body.add(formulas.statement(each));
  checkOwnStatus(call);
}

const exclusive = new WeakMap<Model, boolean>();

/** Whether anything in `spec` asks about claims. */
function asksClaims(spec: Model): boolean {
  if (!exclusive.has(spec)) {
    exclusive.set(
      spec,
      allFunctions(spec).some((each) => each.exclusive) ||
        spec.uses.some(({ model }) => asksClaims(model)),
    );
  }
  return exclusive.get(spec)!;
}

/** Whether the call claims its objects: it is `@exclusive`, or it takes a callback that could make such a call. */
export function claims(call: Call): boolean {
  const { model, shape, module } = call;
  if (model.exclusive) return true;
  return !shape.isAsync && call.passed("object").length > 0 &&
    model.parameters.some(({ role, type }) =>
      role.kind === "argument" && type.kind === "callback"
    ) &&
    asksClaims(module.context.model);
}

/** Adds the claim. Nothing that can throw may come between it and C, as only settling ends it. */
export function planClaim(call: Call): void {
  if (!claims(call)) return;
  const { model, body, formulas, object, signature } = call;
  const label = body.label();
  const cellOf = (value: string, nullable: boolean) =>
    `${value}${nullable ? "?" : ""}.$`;
  const own = [
    ...object ? [cellOf(signature.receiver, false)] : [],
    ...(model.exclusive ?? []).map((each) => formulas.subject(each)),
  ];
  const others = call.passed("object").filter((each) =>
    each !== object && !holdingOf(each).consumes
  )
    .map((each) => cellOf(call.of(each).value!, signature.takesNull(each)));
  if (!model.exclusive) {
    return body.add(`$.occupy(${label}, [${list([...own, ...others])}]);`);
  }
  if (object && own.length + others.length === 1 && !body.isAsync) {
    const claim = `$.claim(${own[0]}, ${label});`;
    // It gives the pointer too, so it can take the place of the statement that does.
    const start = `const ${call.of(object).pass} = `;
    return body.add(
      body.retract(`${start}${own[0]}.use(${label});`) ? start + claim : claim,
    );
  }
  const lists = [own, ...others.length > 0 && !body.isAsync ? [others] : []]
    .map((each) => `[${list(each)}]`);
  const claim = `$.${body.isAsync ? "checkUnclaimed" : "claimAll"}(${
    list([label, ...lists])
  });`;
  // Finding the other objects takes calls, which a program without callbacks is spared.
  if (model.exclusive.length > 0) body.addIf("$.mayReenter()", claim);
  else body.add(claim);
}
