/** The checking stage: from a spec's declarations to its model. */

import type { Diagnostic, Source } from "../source/source.ts";
import type { Declaration } from "../syntax/tree.ts";
import { declareAll } from "./types/declare.ts";
import { checkGlobal } from "./types/fields.ts";
import { checkFunction } from "./functions/functions.ts";
import { impliedFrees } from "./functions/implied.ts";
import type { FunctionModel, Model } from "../model/model.ts";
import { Problems } from "../source/problems.ts";
import { draftFunction } from "./functions/prototypes.ts";
import { declareStates } from "./functions/guards.ts";
import { Scope } from "./scope.ts";
import { checkLibrary } from "./settings.ts";

/** Checks the declarations of the spec that starts at `entry`. With diagnostics, the model is partial. */
export function check(
  declarations: readonly Declaration[],
  entry: Source,
): { model: Model; diagnostics: Diagnostic[] } {
  const problems = new Problems();
  const library = checkLibrary(declarations, entry, problems);
  const scope = new Scope(problems, library.settings.prefix ?? []);
  declareAll(scope, declarations);

  for (const definition of scope.typeNames.values()) definition.get();
  for (const body of scope.bodies.values()) body.get();
  const constants = scope.exported.map((constant) => constant()).filter((
    each,
  ) => each !== undefined);
  const globals = declarations.flatMap((each) =>
    each.kind === "variable" ? checkGlobal(scope, each) ?? [] : []
  );

  // Annotations may name any function, so all prototypes come before any of them.
  const drafts = [
    ...declarations.flatMap((each) =>
      each.kind === "function" ? draftFunction(scope, each) : []
    ),
    ...[...scope.members].flatMap(([owner, members]) =>
      members.flatMap((each) =>
        each.kind === "function" ? draftFunction(scope, each, owner) : []
      )
    ),
  ];
  for (const free of impliedFrees(drafts.map((each) => each.declaration))) {
    drafts.push(draftFunction(scope, free));
  }
  for (const draft of drafts) declareStates(scope, draft);
  const functions: FunctionModel[] = [];
  for (const draft of drafts) {
    (draft.owner?.functions ?? functions).push(checkFunction(scope, draft));
  }

  // A late check can define a type in place, which brings more of them.
  for (const late of scope.later) late();
  for (const body of scope.bodies.values()) body.get();
  for (const [owner, members] of scope.members) {
    const field = owner.kind === "enum"
      ? members.find(({ kind }) => kind === "variable")
      : undefined;
    if (field) {
      problems.report(
        field.span,
        "an enum has no fields",
        "after its members, an enum takes functions",
      );
    }
  }

  const omitted = [...declarations, ...[...scope.members.values()].flat()]
    .flatMap((each) =>
      each.kind === "omit"
        ? each.names.map(({ text, span }) => ({
          symbol: text,
          reason: each.reason,
          span,
        }))
        : []
    );
  const aliases = scope.aliases.map(({ definition, since }) => ({
    name: definition.name,
    type: definition.get(),
    since,
    span: definition.span,
  }));
  return {
    model: {
      library,
      types: scope.types,
      functions,
      constants,
      globals,
      aliases,
      omitted,
    },
    diagnostics: problems.diagnostics,
  };
}
