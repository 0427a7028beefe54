/** The checking stage: from a spec's declarations to its model, in the passes that are listed here. */

import type { Model, NamedField } from "../model/model.ts";
import { Problems } from "../source/problems.ts";
import type { Diagnostic, Source } from "../source/source.ts";
import type { Declaration, LoadedSpec } from "../syntax/tree.ts";
import { checkCallable } from "./callbacks/callables.ts";
import { checkCallback, resolveCallback } from "./callbacks/callbacks.ts";
import { checkCallee, refuseCircles } from "./functions/callees.ts";
import { addFunction, checkUnowned } from "./functions/functions.ts";
import { checkSetObjects, declareStates } from "./functions/guards.ts";
import { inheritDuties } from "./functions/inherited.ts";
import { checkOrigins } from "./functions/origins.ts";
import { draftFunctions } from "./functions/prototypes.ts";
import { checkRule, declareRule } from "./functions/rules.ts";
import { declareAllocated } from "./functions/self.ts";
import { checkClass } from "./members/classes.ts";
import { checkFieldFormulas, linkFields } from "./members/fields.ts";
import { checkRecordUse, refuseEnumFields } from "./members/misuses.ts";
import { checkRetain } from "./members/roles.ts";
import { checkCases } from "./members/variants.ts";
import { Scope } from "./scope.ts";
import { checkLibrary } from "./settings.ts";
import { declareAll } from "./types/declare.ts";
import { checkGlobal } from "./types/fields.ts";
import {
  type Checked,
  checkUses,
  inherit,
  refuseRedefinition,
} from "./uses.ts";

/** Does the work that is new since its last run, and says whether there was any. */
type Pass = (scope: Scope) => boolean;

/** The pass that takes each of `items` through `step`, once. More may be added at any time. */
function over<T>(
  items: Iterable<T>,
  step: (scope: Scope, item: T) => unknown,
): Pass {
  let done = 0;
  return (scope) => {
    const before = done;
    let index = 0;
    for (const item of items) {
      if (index++ < done) continue;
      done++;
      step(scope, item);
    }
    return done > before;
  };
}

/** The passes, in order. Each may count on all that those above it do. */
function passesOf(
  scope: Scope,
  declarations: readonly Declaration[],
  globals: NamedField[],
): Pass[] {
  const variables = declarations.filter((each) => each.kind === "variable");
  return [
    // Types and constants, which call for each other as they are needed.
    over([declarations], declareAll),
    over(scope.used, inherit),
    over(scope.typeNames, (_, [, definition]) => definition.get()),
    over(scope.bodies, (_, [, body]) => body.get()),
    over(scope.fields, linkFields),
    over(scope.exported, (_, constant) => constant()),
    over(variables, (_, each) => globals.push(...checkGlobal(scope, each))),

    // Signatures, and the other names that a formula may use.
    over(scope.members, declareAllocated),
    over([declarations], draftFunctions),
    over(scope.callbacks, resolveCallback),
    over(scope.functions, declareStates),
    over(scope.typedefs, declareRule),

    // Annotations, with their formulas.
    over(scope.rules, checkRule),
    over(scope.functions, checkCallee),
    over([scope.functions], refuseCircles),
    over(scope.functions, addFunction),
    over(scope.classes, checkClass),
    over(scope.fields, checkFieldFormulas),
    over(scope.callbacks, checkCallback),
    over(scope.callables, checkCallable),

    // What only the whole shows.
    over([scope.functions], inheritDuties),
    over(scope.functions, checkUnowned),
    over(scope.functions, checkOrigins),
    over(scope.functions, checkRetain),
    over(scope.functions, checkSetObjects),
    over(scope.fields, checkCases),
    over(scope.recordUses, checkRecordUse),
    over(scope.bodies, refuseRedefinition),
    over(scope.members, refuseEnumFields),
    over(scope.annotated, (_, annotations) => annotations.finish()),
  ];
}

/** Checks the declarations of the spec that starts at `entry`. With diagnostics, the model is partial. */
export function check(
  declarations: readonly Declaration[],
  entry: Source,
): { model: Model; diagnostics: Diagnostic[] } {
  const { model, diagnostics } = checkWhole(declarations, entry);
  return { model, diagnostics };
}

/** A spec that is reached in two ways must give the same types in both. */
const checkedSpecs = new WeakMap<LoadedSpec, Checked>();

function checkUsed(spec: LoadedSpec): Checked {
  if (!checkedSpecs.has(spec)) {
    checkedSpecs.set(spec, checkWhole(spec.declarations, spec.entry));
  }
  return checkedSpecs.get(spec)!;
}

function checkWhole(
  declarations: readonly Declaration[],
  entry: Source,
): Checked {
  const problems = new Problems();
  const library = checkLibrary(declarations, entry, problems);
  const uses = checkUses(declarations, problems, checkUsed);
  const scope = new Scope(
    problems,
    library.settings.prefix ?? [],
    uses.map((use) => use.scope),
  );
  const globals: NamedField[] = [];
  const passes = passesOf(scope, declarations, globals);
  // Any pass can meet a type that is defined in place, so each round starts from the top.
  while (passes.some((pass) => pass(scope)));

  const model: Model = {
    library,
    uses: uses.map(({ scope: _, ...use }) => use),
    types: scope.types,
    functions: scope.functions.flatMap(({ owner, model }) =>
      owner ? [] : model!
    ),
    constants: scope.exported.flatMap((constant) => constant() ?? []),
    globals,
    aliases: [...scope.typedefs].flatMap(([definition, { isAlias, since }]) => {
      const { name, span } = definition;
      return isAlias ? { name, type: definition.get(), since, span } : [];
    }),
    omitted: [...declarations, ...[...scope.members.values()].flat()]
      .filter((each) => each.kind === "omit")
      .flatMap(({ names, reason }) =>
        names.map(({ text, span }) => ({ symbol: text, reason, span }))
      ),
  };
  return { model, diagnostics: problems.diagnostics, scope, uses };
}
