/** Gives a function that is an expression the duties of the functions that it calls. */

import { subformulas } from "../../model/formulas.ts";
import type {
  Formula,
  FunctionModel,
  Parameter,
  Prototype,
} from "../../model/model.ts";
import type { Draft } from "../drafts.ts";
import type { Scope } from "../scope.ts";

/** The parameter that `value` is, give or take conversions. */
function parameterIn(value: Formula): Parameter | undefined {
  if (value.kind === "convert") return parameterIn(value.operand);
  return value.kind === "parameter" ? value.parameter : undefined;
}

/** C does with `own` what the function that it is passed on to says of `other`. */
function inheritHolding(own: Parameter, { role: other }: Parameter): void {
  const { role } = own;
  if (!("holding" in role && "holding" in other)) return;
  if (role.holding.keep || role.holding.consumes) return;
  if (role.input.kind === "number") return;
  const { keep, consumes } = other.holding;
  const isSameKind = role.input.kind === other.input.kind;
  own.role = {
    ...role,
    holding: {
      // The slot or notifier is chosen inside the expression, so nothing here may let go early.
      keep: keep && (keep === "permanent" && isSameKind ? keep : "always"),
      consumes: consumes && isSameKind,
    },
  };
}

function inheritFrom(
  model: FunctionModel,
  callee: FunctionModel,
  values: readonly Formula[],
): void {
  callee.parameters.forEach((other, index) => {
    const own = parameterIn(values[index]);
    if (own === undefined) return;
    inheritHolding(own, other);
    const isSelf = [own, other].every(({ role, type }) =>
      role.kind === "self" && type.kind === "object"
    );
    if (!isSelf) return;
    model.invalidates ||= callee.invalidates;
    if (callee.exclusive && !model.hidden) model.exclusive ??= [];
  });
}

/** Passes `@invalidates`, `@exclusive`, `@keep`, `@permanent` and `@consumes` on to the expressions that call what has them. */
export function inheritDuties(scope: Scope, drafts: readonly Draft[]): void {
  // A chain of expressions that was refused may be longer than the stack.
  if (scope.problems.diagnostics.length > 0) return;
  const models = new Map<Prototype, FunctionModel>(
    drafts.flatMap(({ prototype, model }) => model ? [[prototype, model]] : []),
  );
  const done = new Set<FunctionModel>();
  function visit(model: FunctionModel): void {
    if (done.has(model) || model.callee.kind !== "expression") return;
    done.add(model);
    for (const each of subformulas(model.callee.value)) {
      const callee = "callee" in each ? models.get(each.callee) : undefined;
      if (callee === undefined || !("arguments" in each)) continue;
      visit(callee);
      inheritFrom(model, callee, each.arguments);
    }
  }
  models.forEach(visit);
}
