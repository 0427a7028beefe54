/** The step of a call plan that runs C. */

import { calleeCode, CODE } from "../formulas/callees.ts";
import { clearError, errorSource } from "../formulas/failures.ts";
import { list } from "../code/text.ts";
import { type Call, holdingOf } from "./state.ts";

/** Holds the arguments in place while another thread has them. */
function pinForThread(call: Call): void {
  const { model, body } = call;
  const memory = model.parameters.flatMap((each) => call.of(each).memory);
  if (model.callee.kind === "pointer") memory.push(CODE);
  body.add(`${body.frame}.pin(${list(memory)});`);
  const busy = call.passed("object").filter((each) =>
    model.async === "exclusive" || holdingOf(each).consumes ||
    (model.invalidates && each === call.self)
  );
  if (busy.length > 0) {
    body.add(`${body.frame}.exclude(${list(call.valuesOf(busy))});`);
  }
  for (const each of busy.filter((each) => holdingOf(each).consumes)) {
    body.add(`$.invalidate(${call.of(each).value});`);
  }
}

/** Adds the call, and returns the variable that saves the system's error code, if it is needed. */
export function invoke(call: Call): string | undefined {
  const { model, body, formulas, signature } = call;
  if (model.cascades) {
    const child = body.locals.fresh("child");
    body.add(
      `for (const ${child} of $.childrenOf(${signature.receiver})) {\n${
        formulas.invoke(model, () => child)
      };\n}`,
    );
  }
  const planned = model.parameters.map((each) => call.of(each));
  let callee = calleeCode(
    model,
    planned.map(({ native }) => native),
    formulas,
    body.isAsync,
  );
  if (body.isAsync) pinForThread(call);
  const source = errorSource(model.failure);
  // Binding a symbol can set the code, so that comes before it is cleared.
  if (source) callee = body.bind("call", callee);
  const saveError = source && clearError(source, body);
  const code = `${body.isAsync ? "await " : ""}${callee}(${
    list(planned.map(({ pass }) => pass))
  })`;
  if (model.result.kind === "void") body.add(`${code};`);
  else {
    const raw = formulas.result = body.bind("result", code);
    call.received.set(undefined, { output: model.result, raw });
  }
  return saveError?.();
}
