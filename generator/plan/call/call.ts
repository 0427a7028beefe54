/** The steps of a call plan in their order, and those around the call itself. */

import { isNumber } from "../../model/facts.ts";
import type { FunctionModel, OutRole, Parameter } from "../../model/model.ts";
import type { FunctionPlan } from "../binding.ts";
import type { Module } from "../code/module.ts";
import { parameterName } from "../code/names.ts";
import { mentions } from "../code/text.ts";
import { failureCheck, sharedFailureCheck } from "../formulas/failures.ts";
import { statusChecker } from "../formulas/status.ts";
import { readSlot } from "../values/places.ts";
import { numberDescriptor } from "../values/scalars.ts";
import { Arguments } from "./arguments.ts";
import { invoke } from "./callee.ts";
import { checkOwnStatus } from "./guards.ts";
import {
  guard,
  remember,
  replaceKept,
  transferOwnership,
} from "./ownership.ts";
import {
  lendPlaces,
  type Owned,
  planReturn,
  wrapCallables,
} from "./results.ts";
import { Call, holdingOf, type Shape } from "./state.ts";

/** One form of a function, planned. */
export interface CallPlan
  extends Pick<FunctionPlan, "parameters" | "returnType" | "statements"> {
  /** What a shared body takes after those: its receiver and its title, if it needs them. */
  readonly context: {
    readonly receiver?: string;
    readonly title?: string;
  };
  /** The objects among what it returns that the caller owns. */
  readonly owned: readonly Owned[];
}

/** Plans the signature and body of one form of a function. */
export function planCall(
  model: FunctionModel,
  shape: Shape,
  module: Module,
): CallPlan {
  const call = new Call(model, shape, module);
  const { body, signature } = call;
  new Arguments(call).prepare();
  const errorCode = invoke(call);
  readSlots(call);
  transferOwnership(call);
  remember(call);
  const { type, owned } = guard(call, () => {
    checkFailure(call, errorCode);
    lendPlaces(call);
    wrapCallables(call);
    replaceKept(call);
    return planReturn(call);
  });
  const statements = body.finish();
  const title = shape.isShared ? body.takeTitle() : undefined;
  return {
    parameters: signature.parameters,
    returnType: shape.isAsync ? `Promise<${type}>` : type,
    statements,
    context: {
      receiver: title && call.self && signature.receiver,
      title: title && statements.some((each) => mentions(each, title))
        ? title
        : undefined,
    },
    owned,
  };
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
        readSlot("$.types.pointer", call.of(parameter).place!),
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
  if (place.kind === "object") {
    const { place: storage, pass: raw } = call.of(parameter);
    const output = {
      kind: "object",
      class: place.class,
      owned: true,
      nonnull: true,
    } as const;
    call.received.set(parameter, { output, raw, storage });
  }
  if (place.kind !== "slot") return;
  const local = call.of(parameter).place!;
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

function checkFailure(call: Call, errorCode: string | undefined): void {
  const { model, module, body, formulas, object } = call;
  const rethrow = body.isAsync ? [`${body.frame}.rethrow();`] : [];
  // C has made nothing in the caller's memory if it fails, so there is nothing to destroy.
  const unmade = [...call.received.values()].flatMap(({ storage, adopted }) =>
    storage ? `$.consume(${adopted});` : []
  );
  if (unmade.length === 0) body.add(...rethrow);
  if (model.failure) {
    const first = unmade.length > 0 ? [...unmade, ...rethrow] : [];
    body.add(
      (first.length === 0 &&
        sharedFailureCheck(
          model.failure,
          model.resultType,
          formulas,
          call.symbol,
        )) ||
        failureCheck(model.failure, formulas, call.symbol, errorCode, first),
    );
  }
  if (unmade.length > 0) body.add(...rethrow);
  for (const parameter of call.outs()) {
    const { place, nullable } = parameter.role;
    if (
      call.signature.isPassed(parameter) && !nullable &&
      place.kind === "slot" && "nonnull" in place.output && place.output.nonnull
    ) {
      const { place: local } = call.of(parameter);
      body.add(`$.nonNull(${local}.at(0), ${call.symbol});`);
    }
  }
  if (object && !holdingOf(object).consumes) checkOwnStatus(call);
  for (const { output, raw } of call.received.values()) {
    const checker = output.kind === "object" && !model.unchecked &&
      statusChecker(output.class, module);
    if (checker) body.add(`${checker}(${raw}, ${call.symbol});`);
  }
}
