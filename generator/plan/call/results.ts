/** The last step of a call plan: what the function returns. */

import type { BufferInput, NumberType, Parameter } from "../../model/model.ts";
import { memberName, parameterName } from "../code/names.ts";
import { list } from "../code/text.ts";
import { checkedReturn } from "../formulas/status.ts";
import type { Origin } from "../values/kind.ts";
import { placeKind, readSlot, type Returned } from "../values/places.ts";
import { numberDescriptor } from "../values/scalars.ts";
import { holdsPointers } from "../values/stored.ts";
import { outputKind } from "../values/table.ts";
import { type Call, holdingOf, type Received } from "./state.ts";

/** An object that a call returns and the caller owns. */
export interface Owned {
  /** Its key, if several values are returned. */
  readonly key?: string;
  readonly nonnull: boolean;
}

type Value = Returned & { readonly owned?: Owned };

/** What the values that come from this call are borrowed from. */
export function originOf(call: Call): Origin {
  const lenders = (kind: "object" | "memory"): string => {
    const alive = (each: Parameter) => !holdingOf(each).consumes;
    const objects = call.object && alive(call.object)
      ? [call.object]
      : call.passed("object").filter(alive);
    const structs = call.passed("struct").filter((each) =>
      kind === "memory" || each === call.self
    );
    // A pointer may lead into any buffer or struct that the call saw.
    const buffers = kind === "memory"
      ? [...call.passed("memory", "numbers", "list"), ...call.outs()].flatMap((
        each,
      ) => call.of(each).memory)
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

/** Ties the pointers in the structs that C has filled to the objects that it got them from. */
export function lendPlaces(call: Call): void {
  if (call.passed("object").every((each) => holdingOf(each).consumes)) return;
  for (const parameter of call.outs()) {
    const { place } = parameter.role;
    const record = placeKind(place).recordOf?.(place);
    if (record === undefined || !holdsPointers(record)) continue;
    call.body.add(
      `$.lend(${call.of(parameter).place}, ${
        originOf(call).lenders("object")
      });`,
    );
  }
  for (const parameter of call.passed("struct", "memory")) {
    const { lent } = call.of(parameter);
    if (lent === undefined || !parameter.role.isChanged) continue;
    call.body.add(
      `$.lend(${lent}, ${originOf(call).lenders("object")}, true);`,
    );
  }
}

/** Wraps the functions that C gave, while one that `@keep(latest)` is about to drop is still there. */
export function wrapCallables(call: Call): void {
  if (
    !call.model.parameters.some((each) => holdingOf(each).keep === "latest")
  ) return;
  for (const received of call.received.values()) {
    if (received.output.kind !== "callable") continue;
    received.converted = call.body.bind(
      "earlier",
      valueOf(call, received, false).code,
    );
  }
}

function valueOf(
  call: Call,
  { output, raw, adopted, storage, converted }: Received,
  isConverted: boolean,
): Value {
  const kind = outputKind(output);
  const type = kind.type(output, call.module);
  if (adopted === undefined) {
    return {
      type,
      code: converted ??
        (isConverted && output.kind === "number"
          ? raw
          : kind.convert(output, raw, originOf(call))),
    };
  }
  if (call.model.footprint) {
    call.body.add(
      `$.weigh(${adopted}, ${call.formulas.number(call.model.footprint)});`,
    );
  }
  const nonnull = "nonnull" in output && output.nonnull;
  return {
    type,
    code: nonnull && !storage
      ? `$.nonNull(${adopted}, ${call.symbol})`
      : adopted,
    owned: { nonnull },
  };
}

/** How many elements C has moved a cursor on. */
function distanceOf(
  call: Call,
  parameter: Parameter,
  { element }: BufferInput,
  nonnull: boolean,
): Value {
  const { start, place, length } = call.of(parameter);
  const end = readSlot("$.types.pointer", place!);
  const code = `$.distance(${
    list([
      numberDescriptor(element as NumberType),
      start!,
      end,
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
): Value | undefined {
  const { role } = parameter;
  const received = call.received.get(parameter);
  if (role.kind === "argument" && role.indirect?.kind === "cursor") {
    return distanceOf(
      call,
      parameter,
      role.input as BufferInput,
      role.indirect.nonnull,
    );
  }
  if (role.kind !== "out") return received && valueOf(call, received, true);
  if (
    call.signature.isPassed(parameter) || (role.counts && countsAreHidden) ||
    (role.usedUp && !received?.adopted)
  ) {
    return undefined;
  }
  if (received) return valueOf(call, received, true);
  return placeKind(role.place).value!(
    role.place,
    call.of(parameter).place!,
    originOf(call),
  );
}

/** The values that are returned, by their keys. */
function valuesOf(call: Call): Map<string, Value> {
  const { model } = call;
  const values = new Map<string, Value>();
  const result = call.received.get(undefined);
  // Where the caller has the buffer, the count is news.
  const countsAreHidden = !call.outs().some((each) =>
    call.signature.isPassed(each) &&
    ["buffer", "pointers"].includes(each.role.place.kind)
  );
  if (
    result && model.resultUse !== "failure" &&
    !(model.resultUse === "count" && countsAreHidden)
  ) {
    values.set("result", valueOf(call, result, false));
  }
  for (const parameter of model.parameters) {
    const value = returnedFor(call, parameter, countsAreHidden);
    if (value === undefined) continue;
    const key = memberName(parameterName(parameter.name));
    values.set(values.has(key) ? `${key}_${values.size}` : key, value);
  }
  return values;
}

/** The longest statement that a method has room for on one line. */
const LINE = 76;

/** Adds the `return` of `code`. The statement before it is folded in, if that makes one line of two. */
function addReturn(
  { body, module, created, statusCheck: check }: Call,
  code: string,
): void {
  if (created) return body.add(`return $.delivered(${code});`);
  const room = body.hasFrame ? LINE - 2 : LINE;
  const settled = (value: string) => `return $.settled(${value});`;
  if (check && !/[(.]/.test(code)) {
    const checked = (name: string) =>
      `return ${name}(${code}, ${check.values});`;
    // The two functions' names are about as long.
    if (
      checked(check.checker).length - 3 <= room && body.retract(check.statement)
    ) {
      return body.add(checked(checkedReturn(check.checker, module)));
    }
  }
  body.add(settled(body.unbind(code, room - settled("").length) ?? code));
}

/** Adds the `return`, and gives its type. */
export function planReturn(call: Call): { type: string; owned: Owned[] } {
  const { body, self } = call;
  const values = [...valuesOf(call)];
  if (values.length === 0) {
    const returnsThis = self !== undefined && !holdingOf(self).consumes;
    if (returnsThis) addReturn(call, "this");
    else body.add("$.settle();");
    return { type: returnsThis ? "this" : "void", owned: [] };
  }

  if (values.length === 1) {
    const [[, { type, code, owned }]] = values;
    addReturn(call, code);
    return { type, owned: owned ? [owned] : [] };
  }
  const entries = values.map(([key, { code }]) =>
    key === code ? key : `${key}: ${code}`
  );
  addReturn(call, `{ ${list(entries)} }`);
  return {
    type: `{ ${
      values.map(([key, { type }]) => `${key}: ${type}`).join("; ")
    } }`,
    owned: values.flatMap(([key, { owned }]) => owned ? { ...owned, key } : []),
  };
}
