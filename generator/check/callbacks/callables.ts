/** Checks a function pointer type as a function that the program calls. */

import type { CallbackModel, Prototype } from "../../model/model.ts";
import type { Annotation } from "../../syntax/tree.ts";
import { checkFunction } from "../functions/functions.ts";
import { namesIn } from "../functions/implied.ts";
import { Relations } from "../functions/relations.ts";
import { UNUSED } from "../functions/signatures.ts";
import type { Scope } from "../scope.ts";

/** A `@requires` of the result can only bind the program's own function. */
function bindsCalls({ name, arguments: values }: Annotation): boolean {
  return name.text !== "requires" ||
    !values.flatMap(namesIn).includes("result");
}

/** Reads the signature of a `@callable` type a second time, as an ordinary function's. */
export function checkCallable(scope: Scope, model: CallbackModel): void {
  const draft = scope.callbacks.get(model)!;
  const pending = draft.pending.map((each) => {
    const { name, type, span, untyped, role } = each.parameter;
    const own = each.form === "literal" ? role : UNUSED;
    return {
      ...each,
      parameter: { name, type, span, untyped, role: own, referenced: false },
      annotations: each.annotations.again(),
    };
  });
  const prototype: Prototype = {
    symbol: model.cName ?? model.name,
    callee: { kind: "pointer" },
    parameters: pending.map(({ parameter }) => parameter),
    resultType: model.resultType,
    span: draft.node.span,
  };
  model.asFunction = checkFunction(scope, {
    nameSpan: model.span,
    doc: model.doc,
    unowned: false,
    into: false,
    result: draft.node.result,
    prototype,
    pending,
    relations: new Relations(scope, prototype, pending, false),
    annotations: draft.ofCalls.again(bindsCalls),
  });
}
