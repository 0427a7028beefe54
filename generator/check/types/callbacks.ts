/** Declares function pointer types. Later passes check their parts, which may refer back to them. */

import { INVALID } from "../../model/facts.ts";
import type { CallbackModel, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { TypeNode } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import type { CallbackDraft } from "../drafts.ts";
import type { Scope } from "../scope.ts";
import type { AnnotationName } from "../vocabulary.ts";
import type { Site } from "./types.ts";

/** How C's call reaches the program's function. */
const OPTIONS = [
  "failure",
  "default",
  "success",
  "threadsafe",
  "exclusive",
] as const;

/** How the program's call reaches C's function. */
const OF_CALLS = [
  "throws",
  "unchecked",
  "async",
  "before",
  "exclusive",
] as const;

/** What C's function returns. On a parameter, these speak of the parameter. */
// deno-fmt-ignore
const OF_RESULTS = [
  "length", "terminated", "copy", "plain", "owned", "field", "nonnull", "nullable",
] as const;

function namesOfCalls({ of }: Site): readonly AnnotationName[] {
  return of === "parameter" ? OF_CALLS : [...OF_CALLS, ...OF_RESULTS];
}

function newCallback(scope: Scope, site: Site, span: Span): CallbackModel {
  // A made-up name must not take one that the spec chose, or will be checked against.
  let { name } = site;
  const isTaken = () =>
    scope.derivedNames.has(name) || scope.derivedAliases.has(name);
  for (let count = 2; site.cName === undefined && isTaken(); count++) {
    name = site.name + count;
  }
  return scope.add({
    kind: "callback",
    name,
    cName: site.cName,
    doc: site.doc,
    since: site.since,
    span: site.span ?? span,
    parameters: [],
    resultType: INVALID,
    permanent: false,
    callable: false,
    threadsafe: false,
    requires: [],
  });
}

/** Takes the annotations of a callback type at `site`, and leaves the rest of it to the passes. */
function addDraft(
  scope: Scope,
  site: Site,
  model: CallbackModel,
  node: CallbackDraft["node"],
  base?: CallbackDraft,
): void {
  const { annotations = scope.annotations([]) } = site;
  const names: string[] = [...namesOfCalls(site), "success", "requires"];
  const own = annotations.again(({ name }) => names.includes(name.text));
  model.callable = (site.of === "typedef" && annotations.callable()) ||
    (base?.model.callable ?? false);
  // On a parameter it also says that C keeps the function, so it is left to be read again.
  model.permanent = base?.model.permanent ??
    annotations.again().flag("permanent");
  scope.callbacks.set(model, {
    model,
    site,
    node,
    base,
    options: {
      failure: annotations.take("failure"),
      default: annotations.take("default"),
      success: annotations.take("success"),
      threadsafe: annotations.flag("threadsafe"),
      exclusive: annotations.objects("exclusive"),
    },
    requires: base ? [] : annotations.takeAll("requires"),
    ofCalls: base ? own.over(base.ofCalls) : own,
    pending: [],
  });
  if (model.callable) scope.callables.add(model);
}

/** Declares the callback that `node` writes out. */
export function declareCallback(
  scope: Scope,
  node: Extract<TypeNode, { kind: "function" }>,
  site: Site,
): CallbackModel {
  const model = newCallback(scope, site, node.span);
  addDraft(scope, site, model, node);
  return model;
}

/** `type`, or a variant of it if it is a callback and `site` has options of its own for it. */
export function reviseCallback(scope: Scope, type: Type, site: Site): Type {
  if (type.kind !== "callback") return type;
  const has = (name: AnnotationName) => site.annotations?.has(name);
  const base = scope.find(({ callbacks }) => callbacks.get(type.callback))!;
  // One that is written out here has taken what this site says.
  const isHere = base.site === site;
  const isCalled = has("callable") || type.callback.callable;
  const revises = OPTIONS.some(has) ||
    (site.of === "typedef" && has("callable")) ||
    (isCalled && namesOfCalls(site).some(has));
  if (isHere || !revises) return type;
  const model = newCallback(scope, site, base.model.span);
  addDraft(scope, site, model, base.node, base);
  return { ...type, callback: model };
}

/** Takes the `@callable` of a value that C gives, and says whether that value is a function. */
export function isCallable(
  scope: Scope,
  type: Type,
  annotations: Annotations,
  span: Span,
): boolean {
  if (type.kind !== "callback") return false;
  const { callback } = type;
  if (!annotations.callable() && !callback.callable) return false;
  if (scope.callbacks.has(callback)) scope.callables.add(callback);
  else if (callback.asFunction === undefined) {
    scope.problems.report(
      span,
      `\`${callback.name}\` comes from a spec that never calls one`,
      `give it a name here that can be called: \`@callable typedef ${
        callback.cName ?? callback.name
      } my_function_t;\``,
    );
  }
  return true;
}
