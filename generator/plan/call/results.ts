/** The last step of a call plan: what the function returns. */

import { scalarType } from "../../model/facts.ts";
import type {
  ArgumentRole,
  BufferInput,
  NumberType,
  OutRole,
  Parameter,
} from "../../model/model.ts";
import { memberName, parameterName } from "../code/names.ts";
import { numberDescriptor } from "../values/numbers.ts";
import {
  arrayType,
  convert,
  convertArray,
  type Origin,
  outputType,
} from "../values/outputs.ts";
import { readSlot } from "./places.ts";
import type { Call, Received } from "./state.ts";
import { list } from "../code/text.ts";

function origin(call: Call): Origin {
  const lenders = (kind: "object" | "memory"): string => {
    const alive = (each: Parameter) =>
      !(each.role as ArgumentRole).holding.consumes;
    const objects = call.self?.type.kind === "object" && alive(call.self)
      ? [call.self]
      : call.passed("object").filter(alive);
    const structs = call.passed("struct").filter((each) =>
      kind === "memory" || each === call.self
    );
    // A pointer may lead into any buffer or struct that the call saw.
    const buffers = kind === "memory"
      ? [...call.passed("buffer", "address"), ...call.outs()].flatMap((
        each,
      ) => call.arguments.of(each).memory)
      : [];
    return `[${
      list([...call.valuesOf([...objects, ...structs]), ...buffers])
    }]`;
  };
  return {
    body: call.body,
    formulas: call.formulas,
    symbol: call.symbol,
    lenders,
  };
}

function valueOf(
  call: Call,
  { output, raw, adopted }: Received,
  isConverted: boolean,
): { type: string; code: string } {
  const type = outputType(output, call.module);
  if (adopted === undefined) {
    return {
      type,
      code: isConverted && output.kind === "number"
        ? raw
        : convert(output, raw, origin(call)),
    };
  }
  if (call.model.footprint) {
    call.body.add(
      `$.weigh(${adopted}, ${call.formulas.number(call.model.footprint)});`,
    );
  }
  const nonnull = "nonnull" in output && output.nonnull;
  const object = nonnull ? `$.nonNull(${adopted}, ${call.symbol})` : adopted;
  return {
    type,
    code: !call.form.autoReleases
      ? object
      : nonnull
      ? `${object}.autoRelease()`
      : `${object}?.autoRelease() ?? null`,
  };
}

/** The value of an out-parameter that is not a slot. */
function placeOf(
  call: Call,
  parameter: Parameter,
  { place }: OutRole,
): { type: string; code: string } {
  const { module } = call;
  const local = call.arguments.of(parameter).place!;
  if (place.kind === "struct" || place.kind === "slot") {
    return {
      type: place.kind === "struct" ? module.typeOf(place.record) : "",
      code: local,
    };
  }
  const count = place.filled &&
    `$.filled(${
      call.formulas.number(place.filled)
    }, ${local}.length, ${call.symbol})`;
  const element = place.kind === "pointers"
    ? place.element
    : place.buffer.element.kind === "void"
    ? scalarType("uint8")
    : place.buffer.element;
  const cropped = count ? `${local}.subarray(0, ${count})` : local;
  if (place.kind === "buffer" && place.as === "text") {
    return {
      type: "string",
      code: `$.${count ? "decodeBytes" : "decodeString"}(${cropped})`,
    };
  }
  if (place.kind === "buffer" && place.as === "typed") {
    return {
      type: arrayType({ element, as: "copy" }, module),
      code: cropped,
    };
  }
  const items = { element, as: "plain" } as const;
  const pointer = `$.addressOf(${local}, ${call.symbol})`;
  return {
    type: arrayType(items, module),
    code: convertArray(
      items,
      pointer,
      count ?? `${local}.length`,
      origin(call),
    ),
  };
}

/** How many elements C has moved a cursor on. */
function distanceOf(
  call: Call,
  parameter: Parameter,
  { element }: BufferInput,
  nonnull: boolean,
): { type: string; code: string } {
  const { start, place, length } = call.arguments.of(parameter);
  const code = `$.distance(${
    list([
      numberDescriptor(element as NumberType),
      start!,
      readSlot("$.types.pointer", place!),
      length!,
      call.symbol,
    ])
  })`;
  return nonnull
    ? { type: "number", code: `$.nonNull(${code}, ${call.symbol})` }
    : { type: "number | null", code };
}

/** What is returned for `parameter`, if anything. */
function returnedFor(
  call: Call,
  parameter: Parameter,
  countsAreHidden: boolean,
): { type: string; code: string } | undefined {
  const { role } = parameter;
  const received = call.received.get(parameter);
  if (role.kind === "argument" && role.indirect?.kind === "cursor") {
    const { input, indirect } = role;
    return distanceOf(call, parameter, input as BufferInput, indirect.nonnull);
  }
  if (role.kind !== "out") return received && valueOf(call, received, true);
  if (
    call.signature.isPassed(parameter) || (role.counts && countsAreHidden) ||
    (role.usedUp && !received?.adopted)
  ) return undefined;
  return received
    ? valueOf(call, received, true)
    : placeOf(call, parameter, role);
}

/** Adds the `return`, and gives its type. */
export function planReturn(call: Call): string {
  const { model, body } = call;
  const values: { key: string; type: string; code: string }[] = [];
  const result = call.received.get(undefined);
  const outs = call.outs();
  // Where the caller has the buffer, the count is news.
  const countsAreHidden = !outs.some((each) =>
    call.signature.isPassed(each) &&
    ["buffer", "pointers"].includes(each.role.place.kind)
  );
  if (
    result && model.resultUse !== "failure" &&
    !(model.resultUse === "count" && countsAreHidden)
  ) {
    values.push({ key: "result", ...valueOf(call, result, false) });
  }
  for (const parameter of model.parameters) {
    const value = returnedFor(call, parameter, countsAreHidden);
    if (value === undefined) continue;
    const key = memberName(parameterName(parameter.name));
    values.push({
      key: values.some((each) => each.key === key)
        ? `${key}_${values.length}`
        : key,
      ...value,
    });
  }

  if (values.length === 0) {
    const returnsThis = call.self !== undefined &&
      !(call.self.role as ArgumentRole).holding.consumes;
    body.add("$.settle();", ...returnsThis ? ["return this;"] : []);
    return returnsThis ? "this" : "void";
  }
  const code = values.length === 1 ? values[0].code : `{ ${
    list(
      values.map(({ key, code }) => key === code ? key : `${key}: ${code}`),
    )
  } }`;
  body.add(`return $.settled(${code});`);
  return values.length === 1
    ? values[0].type
    : `{ ${values.map(({ key, type }) => `${key}: ${type}`).join("; ")} }`;
}
