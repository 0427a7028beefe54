/** Enters every function's prototype into the scope, so that any annotation can name it. */

import { typeName } from "../../model/casing.ts";
import type { BodyModel, Prototype } from "../../model/model.ts";
import type {
  Declaration,
  FunctionDeclaration,
  Member,
} from "../../syntax/tree.ts";
import type { Scope } from "../scope.ts";
import { resolveType } from "../types/types.ts";
import { asConstructorOf, impliedFrees, isInto, isUnowned } from "./implied.ts";
import { Relations } from "./relations.ts";
import { checkResultType, resolveParameters } from "./signatures.ts";

function functionsIn(
  items: readonly (Declaration | Member)[],
): FunctionDeclaration[] {
  return items.filter((each) => each.kind === "function");
}

/** Drafts the functions outside types, those in them, and those that `@owned` implies. */
export function draftFunctions(
  scope: Scope,
  declarations: readonly Declaration[],
): void {
  const all = functionsIn(declarations);
  for (const each of all) draftFunction(scope, each);
  for (const [owner, members] of scope.members) {
    for (const each of functionsIn(members)) {
      draftFunction(scope, each, owner);
      all.push(each);
    }
  }
  const ofCallables = [...scope.callbacks.values()].flatMap((
    { node, ofCalls },
  ) => [
    ...ofCalls.written,
    ...node.parameters.flatMap(({ annotations }) => annotations),
  ]);
  for (const free of impliedFrees(all, ofCallables)) draftFunction(scope, free);
}

/** Resolves a function's prototype, and enters it into the scope. */
function draftFunction(
  scope: Scope,
  declaration: FunctionDeclaration,
  owner?: BodyModel,
): void {
  const signature = asConstructorOf(scope, declaration, owner);
  const siteName = typeName(signature.name, scope.prefixes);
  const pending = resolveParameters(
    scope,
    signature.parameters,
    siteName,
    owner,
  );
  const [ellipsis, another] = signature.parameters.filter((node) =>
    node.kind === "ellipsis"
  );
  if (another) {
    scope.problems.report(
      another.span,
      "`...` is written twice",
      "list the variadic parameters after the first",
    );
  }
  const prototype: Prototype = {
    symbol: signature.name,
    callee: { kind: "symbol" },
    parameters: pending.map(({ parameter }) => parameter),
    resultType: checkResultType(
      scope,
      resolveType(scope, signature.result, { name: `${siteName}Result` }),
      signature.result.span,
    ),
    variadicFrom: ellipsis && signature.parameters.indexOf(ellipsis),
    span: signature.span,
  };
  const known = scope.prototypes.get(signature.name);
  if (known) known.push(prototype);
  else scope.prototypes.set(signature.name, [prototype]);
  const { selector, doc, value } = declaration;
  const into = isInto(declaration);
  const relations = new Relations(scope, prototype, pending, into);
  const store = relations.soleStore();
  if (store) scope.stores.set(prototype, store);
  scope.functions.push({
    selector,
    nameSpan: selector?.span ?? signature.nameSpan,
    doc,
    owner,
    unowned: isUnowned(declaration),
    into,
    result: signature.result,
    value,
    prototype,
    pending,
    relations,
    annotations: scope.annotations(signature.annotations),
  });
}
