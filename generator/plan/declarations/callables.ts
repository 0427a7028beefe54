/** Plans the functions by which a program calls the pointers of a callback type. */

import type { CallbackModel, FunctionModel } from "../../model/model.ts";
import type { AliasPlan } from "../binding.ts";
import { type CallPlan, planCall } from "../call/call.ts";
import type { Module } from "../code/module.ts";
import { list } from "../code/text.ts";
import { CODE } from "../formulas/callees.ts";

/** A call's parameters and result, as a type states them. */
function signatureOf({ parameters, returnType }: CallPlan): string {
  const lastNeeded = parameters.findLastIndex(({ initializer }) =>
    initializer === undefined
  );
  const items = parameters.map(({ name, type, initializer }, index) =>
    index > lastNeeded
      ? `${name}?: ${type}`
      : `${name}: ${type}${initializer ? " | undefined" : ""}`
  );
  return `(${list(items)}): ${returnType}`;
}

function makerOf(
  { parameters, returnType, statements }: CallPlan,
  isAsync: boolean,
): string {
  const items = parameters.map(({ name, type, initializer }) =>
    `${name}: ${type}${initializer ? ` = ${initializer}` : ""}`
  );
  return `(${CODE}) => ${isAsync ? "async " : ""}(${
    list(items)
  }): ${returnType} => {\n${statements.join("\n")}\n}`;
}

/** The type of those functions, and the code of the object that makes them. */
export function planCallable(
  model: CallbackModel,
  asFunction: FunctionModel,
  module: Module,
): { alias: AliasPlan; callers: string } {
  const name = module.context.names.of(model);
  const plan = (title: string, isAsync: boolean) =>
    planCall(asFunction, {
      title,
      passesPlaces: false,
      isAsync,
      isShared: false,
    }, module);
  const direct = plan(name, false);
  const threaded = asFunction.async && plan(`${name}.async`, true);
  const members = [
    `${signatureOf(direct)};`,
    ...threaded
      ? [`/** Runs off the main thread. */\nasync${signatureOf(threaded)};`]
      : [],
  ];
  return {
    alias: {
      kind: "alias",
      name: module.callableOf(model),
      doc: `A {@link ${name}} that C gave out. It dies with what it came from.`,
      type: `ffi.FromC & {\n${members.join("\n")}\n}`,
      span: model.span,
    },
    callers: `{\ncall: ${makerOf(direct, false)},\n${
      threaded ? `callAsync: ${makerOf(threaded, true)},\n` : ""
    }}`,
  };
}
