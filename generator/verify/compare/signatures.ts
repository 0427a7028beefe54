/** Compares the parameters and result of a function or callback with C's. */

import { isVoidPointer, spell } from "../../model/facts.ts";
import type {
  CallbackModel,
  CallbackParameter,
  Parameter,
  Prototype,
  Type,
} from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import {
  bare,
  type CType,
  type CTypeOf,
  sizeOf,
  targetOf,
} from "../header/ctype.ts";
import { declare, quote } from "../header/spelling.ts";
import type { Context } from "./context.ts";
import { takesInteger } from "./numbers.ts";
import { fits, isCast } from "./types.ts";

/** One way in which a signature differs from C's. */
export interface Difference {
  readonly span: Span;
  readonly message: string;
}

/** A function or a callback. */
interface Signature extends Omit<Prototype, "callee"> {
  /** Whether its result is a function that the program calls. */
  readonly isCallable: boolean;
}

/** How `signature` differs from `actual`. */
export function differences(
  context: Context,
  signature: Signature,
  actual: CTypeOf<"function">,
): Difference[] {
  const { symbol, resultType, variadicFrom, span } = signature;
  const found: Difference[] = [];
  const differ = (message: string, at: Span = span): void =>
    void found.push({ span: at, message });
  noteByValue(context, resultType);
  for (const { type } of signature.parameters) noteByValue(context, type);
  const isResultCast = signature.isCallable &&
    isCast(resultType, actual.result);
  if (!isResultCast && !fits(context, resultType, actual.result)) {
    differ(
      `\`${symbol}\` returns ${quote(actual.result)} in the header, ` +
        `not \`${spell(resultType)}\``,
    );
  }
  if (!actual.prototyped) {
    context.findings.skip(
      span,
      `the parameters of \`${symbol}\``,
      "the header writes `()`, which does not list them",
      "compare them with the library's manual",
    );
    return found;
  }
  if (actual.variadic !== (variadicFrom !== undefined)) {
    const is = actual.variadic ? "is" : "is not";
    differ(`\`${symbol}\` ${is} variadic in the header`);
    return found;
  }
  const parameters = signature.parameters.slice(0, variadicFrom);
  const { length } = actual.parameters;
  if (parameters.length !== length) {
    differ(
      `\`${symbol}\` has ${length} parameter${length === 1 ? "" : "s"}` +
        `${actual.variadic ? " before `...`" : ""} in the header, ` +
        `not ${parameters.length}`,
    );
    return found;
  }
  parameters.forEach((parameter, index) => {
    const type = actual.parameters[index];
    const passed = context.header.passedAs.get(type);
    const fault = passed
      ? transparentFault(context, parameter, passed)
      : faultOf(context, parameter, type);
    if (fault === undefined) return;
    differ(
      `parameter ${index + 1} of \`${symbol}\` is ${quote(type)} ` +
        `in the header, ${fault}`,
      parameter.span,
    );
  });
  const swap = found.length === 0 &&
    findSwap(context, parameters, actual.parameters);
  if (swap) {
    differ(
      `parameters ${swap.map((index) => index + 1).join(" and ")} ` +
        `of \`${symbol}\` are the other way round in the header`,
      parameters[swap[0]].span,
    );
  }
  return found;
}

function noteByValue(context: Context, type: Type): void {
  if (type.kind === "array") return noteByValue(context, type.element);
  if (type.kind !== "record" || context.byValue.has(type.record)) return;
  context.byValue.add(type.record);
  for (const field of type.record.fields) noteByValue(context, field.type);
}

/** A `void *` and another pointer each fit the other's place, so only together do they show a swap. */
function findSwap(
  context: Context,
  parameters: readonly Parameter[],
  actual: readonly CType[],
): number[] | undefined {
  const inSpec = parameters.map(({ type }) => isVoidPointer(type));
  const inHeader = actual.map((type) => {
    const target = targetOf(type);
    return target !== undefined && bare(target).kind === "void";
  });
  for (const [loose, { untyped }] of parameters.entries()) {
    if (!inSpec[loose] || inHeader[loose] || untyped) continue;
    const typed = parameters.findIndex(({ type }, index) =>
      inHeader[index] && !inSpec[index] && fits(context, type, actual[loose])
    );
    if (typed >= 0) return [Math.min(loose, typed), Math.max(loose, typed)];
  }
  return undefined;
}

/** How a message about `parameter` ends, if it does not fit. */
function faultOf(
  context: Context,
  parameter: Parameter,
  actual: CType,
): string | undefined {
  const { type, role, untyped } = parameter;
  const value = role.kind === "fixed" && role.value.kind === "constant"
    ? role.value.value
    : undefined;
  if (untyped && typeof value === "bigint") {
    return takesInteger(value, actual)
      ? undefined
      : `which the integer ${value} cannot be passed as`;
  }
  if (givesCast(parameter, actual)) return undefined;
  if (!fits(context, type, actual)) return `not \`${spell(type)}\``;
  return miscounts(parameter, actual)
    ? "but the length of a `void *` is counted in bytes"
    : undefined;
}

/** Whether C hands over a function through `parameter`, without saying its type. */
function givesCast(
  { role, type, output }: CallbackParameter,
  actual: CType,
): boolean {
  if (output?.kind === "callable") return isCast(type, actual);
  const target = targetOf(actual);
  return role.kind === "out" && role.place.kind === "slot" &&
    role.place.output.kind === "callable" && target !== undefined &&
    isCast(role.place.type, target);
}

/** The same for a `transparent_union`. Its bytes will do for `passed` unless that is widened in a register. */
function transparentFault(
  context: Context,
  parameter: Parameter,
  passed: CType,
): string | undefined {
  const isFaulty = parameter.type.kind === "record"
    ? (sizeOf(passed) ?? 0) < 4
    : faultOf(context, parameter, passed) !== undefined;
  return isFaulty
    ? `a \`transparent_union\` that is passed as ${quote(passed)}, ` +
      `not \`${spell(parameter.type)}\``
    : undefined;
}

/** Whether C would take a count of bytes for one of larger elements, and so overrun the buffer. */
function miscounts({ role }: Parameter, actual: CType): boolean {
  const buffer = role.kind === "argument"
    ? role.input
    : role.kind === "out" && role.place.kind === "buffer"
    ? role.place.buffer
    : undefined;
  return buffer?.kind === "buffer" && buffer.element.kind === "void" &&
    buffer.counted && (sizeOf(targetOf(actual) ?? bare(actual)) ?? 1) > 1;
}

/**
 * Whether the place that uses `callback` for `actual` is free of blame. The first
 * comparison judges the callback itself, and reports at its own declaration.
 */
export function fitsCallback(
  context: Context,
  callback: CallbackModel,
  actual: CTypeOf<"function">,
): boolean {
  const { callbacks, findings } = context;
  const { parameters, cName, name } = callback;
  const agreed = callbacks.get(parameters);
  if (agreed === false) return true;
  const found = differences(
    context,
    {
      ...callback,
      symbol: cName ?? name,
      isCallable: callback.asFunction?.result.kind === "callable",
    },
    actual,
  );
  if (agreed) return found.length === 0;
  callbacks.set(parameters, found.length === 0);
  for (const { span, message } of found) {
    const declaration = declare({ kind: "pointer", target: actual }, cName);
    findings.mismatch(span, message, `the header has \`${declaration}\``);
  }
  return true;
}
