/** Checks what a function without a symbol runs: an expression, or the address that a loader gives. */

import { isPointer, spell } from "../../model/facts.ts";
import { subformulas } from "../../model/formulas.ts";
import type { Formula, Prototype } from "../../model/model.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Draft } from "../drafts.ts";
import { FAILED } from "../formulas/calls.ts";
import { assign } from "../formulas/conversions.ts";
import { checkFormula } from "../formulas/formulas.ts";
import type { Scope } from "../scope.ts";

function checkExpression(
  scope: Scope,
  prototype: Prototype,
  written: Expression,
): Formula {
  const { parameters, resultType, variadicFrom } = prototype;
  if (variadicFrom !== undefined) {
    scope.problems.report(
      written.span,
      "a function that is an expression cannot take `...`",
      "remove the `...`, and keep it in the function that the expression calls",
    );
  }
  const value = checkFormula({
    scope,
    parameters,
    asC: true,
    caller: prototype,
  }, written);
  return resultType.kind === "void"
    ? value
    : assign(scope, value, resultType, written.span);
}

function checkAddress(
  scope: Scope,
  { relations, prototype }: Draft,
  written: Expression,
): Formula {
  const address = checkFormula(
    { ...relations.before, written: undefined, caller: prototype },
    written,
  );
  const { type } = address;
  const isAddress = isPointer(type) && address.kind !== "constant" &&
    type.kind !== "string" && type.kind !== "object";
  if (isAddress || type.kind === "invalid") return address;
  return scope.problems.report(
    written.span,
    `this gives \`${spell(type)}\`, not the address of a function`,
    `call the library's loader, as in \`@callable(get_proc_address('${prototype.symbol}'))\``,
  ) ?? FAILED;
}

/** Takes a function's `= expression` or `@callable(address)`. */
export function checkCallee(scope: Scope, draft: Draft): void {
  const { prototype, annotations, value } = draft;
  const loader = annotations.take(
    "callable",
    (each) => each.arguments.length > 0,
  );
  if (value && loader) {
    scope.problems.report(
      loader.span,
      "a function that is an expression has no address",
      "keep either `@callable(address)` or `= expression`",
    );
  }
  if (value) {
    prototype.callee = {
      kind: "expression",
      value: checkExpression(scope, prototype, value),
    };
  } else if (loader) {
    prototype.callee = {
      kind: "loaded",
      address: checkAddress(scope, draft, loader.values[0]!),
    };
  }
}

/** Whether an expression is one call of a function in C, give or take conversions. */
export function isOneCall(value: Formula): boolean {
  if (value.kind === "convert") return isOneCall(value.operand);
  return value.type.kind === "invalid" ||
    (value.kind === "call" && value.callee.callee.kind !== "expression");
}

/** The functions that a call of `prototype` calls in turn. */
function calledBy({ callee }: Prototype): Prototype[] {
  if (callee.kind === "symbol" || callee.kind === "pointer") return [];
  return subformulas(callee.kind === "loaded" ? callee.address : callee.value)
    .flatMap((each) => "callee" in each ? each.callee : []);
}

/** Refuses the functions that would call themselves. */
export function refuseCircles(scope: Scope, drafts: readonly Draft[]): void {
  const states = new Map<Prototype, "open" | "done">();
  function visit(prototype: Prototype): void {
    const { symbol, span } = prototype;
    if (states.get(prototype) === "open") {
      scope.problems.report(
        span,
        `\`${symbol}\` is defined in terms of itself`,
        "call a function that the library has, and declare that with `@private`",
      );
    } else if (!states.has(prototype) && scope.descend(span)) {
      states.set(prototype, "open");
      calledBy(prototype).forEach(visit);
      states.set(prototype, "done");
      scope.ascend();
    }
  }
  for (const { prototype } of drafts) visit(prototype);
}
