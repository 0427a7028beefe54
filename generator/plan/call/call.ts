/** The steps of a call plan in their order, and those around the call itself. */

import { isNumber } from "../../model/facts.ts";
import type {
  ArgumentRole,
  FunctionModel,
  OutRole,
  Parameter,
} from "../../model/model.ts";
import type { FunctionPlan } from "../binding.ts";
import type { Module } from "../code/module.ts";
import { parameterName } from "../code/names.ts";
import { nativeType } from "../values/native.ts";
import { numberDescriptor } from "../values/numbers.ts";
import { guard, replaceKept, transferOwnership } from "./ownership.ts";
import { readSlot } from "./places.ts";
import { planReturn } from "./results.ts";
import { Call, type Titled } from "./state.ts";
import { statusChecker } from "./status.ts";
import { list } from "../code/text.ts";

/** Plans the signature and body of one form of a function. */
export function planCall(
  model: FunctionModel,
  form: Titled,
  module: Module,
): Pick<FunctionPlan, "parameters" | "returnType" | "statements"> {
  const call = new Call(model, form, module);
  const { body } = call;
  if (model.invalidates) {
    body.add(`$.checkInvalidatable(this, ${body.label()});`);
    // Another thread must not find views that the program can still reach.
    if (form.isAsync) body.add("$.invalidate(this);");
  }
  call.arguments.prepare();
  const errno = invoke(call);
  readSlots(call);
  transferOwnership(call);

  let type = "";
  const guarded = body.aside(() => {
    checkFailure(call, errno);
    replaceKept(call);
    type = planReturn(call);
  });
  guard(call, guarded);
  return {
    parameters: call.signature.parameters,
    returnType: form.isAsync ? `Promise<${type}>` : type,
    statements: body.finish(),
  };
}

/** Adds the call, and returns the variable that saves `errno`, if it is needed. */
function invoke(call: Call): string | undefined {
  const { model, module, form: { isAsync }, body } = call;
  const planned = model.parameters.map((each) => call.arguments.of(each));
  let callee = module.symbol(
    model,
    planned.map(({ native }) => native),
    nativeType(model.resultType, module),
    isAsync,
  );
  if (isAsync) {
    body.add(
      `${body.frame}.pin(${list(planned.flatMap(({ memory }) => memory))});`,
    );
    const busy = call.passed("object").filter(({ role }) =>
      model.async === "exclusive" || role.holding.consumes ||
      (model.invalidates && role.kind !== "argument")
    );
    if (busy.length > 0) {
      body.add(`${body.frame}.exclude(${list(call.valuesOf(busy))});`);
    }
    for (const each of busy.filter(({ role }) => role.holding.consumes)) {
      body.add(`$.invalidate(${call.arguments.of(each).value});`);
    }
  }
  let cell: string | undefined;
  if (model.failure?.text === "errno") {
    // Binding a symbol can set `errno`, so that comes before it is cleared.
    callee = body.bind("call", callee);
    cell = body.bind("errnoCell", "$.errnoCell()");
    body.add(`${cell}[0] = 0;`);
  }
  const code = `${isAsync ? "await " : ""}${callee}(${
    list(planned.map(({ pass }) => pass))
  })`;
  if (model.result.kind === "void") body.add(`${code};`);
  else {
    call.formulas.result = body.bind("result", code);
    call.received.set(undefined, {
      output: model.result,
      raw: call.formulas.result,
    });
  }
  return cell && body.bind("errno", `${cell}[0]`);
}

function readSlots(call: Call): void {
  for (const parameter of call.model.parameters) {
    const { role } = parameter;
    if (role.kind === "out") readPlace(call, parameter, role);
    else if (role.kind === "argument" && role.indirect?.kind === "value") {
      const { output } = role.indirect;
      if (output === undefined && !parameter.referenced) continue;
      const raw = call.body.bind(
        `${parameterName(parameter.name)}After`,
        readSlot("$.types.pointer", call.arguments.of(parameter).place!),
      );
      call.formulas.parameters.set(parameter, { code: raw });
      if (output) call.received.set(parameter, { output, raw });
    }
  }
}

function readPlace(
  call: Call,
  parameter: Parameter,
  { place, usedUp }: OutRole,
): void {
  if (place.kind !== "slot") return;
  const local = call.arguments.of(parameter).place!;
  const isPassed = call.signature.isPassed(parameter);
  const { type, output } = place;
  if ((isPassed || (usedUp && isNumber(type))) && !parameter.referenced) return;
  const descriptor = isNumber(type)
    ? numberDescriptor(type)
    : "$.types.pointer";
  const code = !isPassed
    ? readSlot(descriptor, local)
    : isNumber(type)
    ? `$.firstOf(${descriptor}, ${local})`
    : `${local}.at(0)`;
  // The `@filled` that reads a passed place may belong to the returning twin alone.
  const raw = call.body.offer(parameterName(parameter.name), code);
  call.formulas.parameters.set(parameter, {
    code: raw,
    converted: isNumber(type),
  });
  if (!isPassed) call.received.set(parameter, { output, raw });
}

function checkFailure(call: Call, errno: string | undefined): void {
  const { model, module, body } = call;
  if (call.form.isAsync) body.add(`${body.frame}.rethrow();`);
  if (model.failure) {
    body.add(call.formulas.check(model.failure, call.symbol, errno));
  }
  for (const parameter of call.outs()) {
    const { place, nullable } = parameter.role;
    if (
      call.signature.isPassed(parameter) && !nullable &&
      place.kind === "slot" && "nonnull" in place.output && place.output.nonnull
    ) {
      const { place: local } = call.arguments.of(parameter);
      body.add(`$.nonNull(${local}.at(0), ${call.symbol});`);
    }
  }
  const self = call.self;
  if (
    !model.unchecked && self?.type.kind === "object" &&
    !(self.role as ArgumentRole).holding.consumes
  ) {
    const checker = statusChecker(self.type.class, module);
    if (checker) {
      body.add(
        `${checker}(${call.arguments.of(self).pass}, ${call.symbol});`,
      );
    }
  }
  for (const { output, raw } of call.received.values()) {
    const checker = output.kind === "object" && !model.unchecked &&
      statusChecker(output.class, module);
    if (checker) {
      body.add(
        `if (${raw} !== null) {\n${checker}(${raw}, ${call.symbol});\n}`,
      );
    }
  }
}
