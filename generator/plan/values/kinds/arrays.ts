/** Arrays of pointers that go to C, and arrays of anything that come from it. */

import { encodingOf, isNumber, isText } from "../../../model/facts.ts";
import type { Type, TypeOf } from "../../../model/model.ts";
import type { Module } from "../../code/module.ts";
import { arrayOf } from "../../code/text.ts";
import { withEncoding } from "../encodings.ts";
import {
  type InputKind,
  type InputOf,
  type Origin,
  orNull,
  type OutputKind,
  type OutputOf,
  present,
  unlessNull,
} from "../kind.ts";
import { POINTER } from "../native.ts";
import { numberDescriptor, numberOut, typedArrayOf } from "../scalars.ts";
import { storedAs, structSource } from "../stored.ts";

/** A plain array of strings, objects or other pointers, as an argument. */
export const POINTERS_IN: InputKind<InputOf<"pointers">> = {
  type: ({ element }, module) =>
    `readonly ${
      arrayOf(storedAs(element, module).in().replace(/ \| null$/, ""))
    }`,
  nature: ({ element }) => element.kind === "object" ? "objects" : "list",
  size: ({ size }) => size,
  marshal({ element }, argument) {
    const { body, value, label } = argument;
    const type = storedAs(element, body.module).descriptor();
    const local = argument.bind(
      "Array",
      `${body.frame}.pointers(${type}, ${value}, ${label})`,
    );
    return {
      ...argument.temporary(local),
      length: argument.member(local, "length", "0"),
      // The program may change its array while C runs.
      objects: element.kind === "object" ? `${local}?.items` : undefined,
    };
  },
};

/** What an array from C holds. */
export type Items =
  & Pick<OutputOf<"array">, "element" | "as">
  & Partial<Pick<OutputOf<"array">, "length" | "full">>;

/** Whether a string or object in the array may be NULL. */
function hasGaps({ length, full }: Items): boolean {
  return length !== "terminated" && !full;
}

function isCallable(type: Type): type is TypeOf<"callback"> {
  return type.kind === "callback" && type.callback.callable;
}

/** The TypeScript type of an array from C. */
export function arrayType(items: Items, module: Module): string {
  const { element, as } = items;
  if (isNumber(element)) {
    return as === "plain"
      ? arrayOf(numberOut(element, module))
      : typedArrayOf(element);
  }
  if (element.kind === "record") {
    const name = module.typeOf(element.record);
    return as === "plain"
      ? `${name}[]`
      : `ffi.FFIArray<${name}, ${structSource(name)}>`;
  }
  const gaps = { nonnull: !hasGaps(items) };
  if (isText(element)) return arrayOf(orNull(gaps, "string"));
  if (isCallable(element)) {
    return arrayOf(orNull(gaps, module.callableOf(element.callback)));
  }
  return arrayOf(
    element.kind === "object"
      ? orNull(gaps, module.typeOf(element.class))
      : POINTER,
  );
}

const NUMBER_ARRAYS: Record<Items["as"], string> = {
  view: "viewNumbers",
  staged: "stageNumbers",
  copy: "copyNumbers",
  plain: "copyItems",
};

/** Code for the program's array, from the `length` elements at the pointer `raw`. */
export function convertArray(
  items: Items,
  raw: string,
  length: string,
  origin: Origin,
): string {
  const { element, as } = items;
  const span = `${raw}, ${length}, ${origin.symbol}`;
  const lent = as === "view" || as === "staged"
    ? `${span}, ${origin.lenders("memory")}`
    : span;
  if (isNumber(element)) {
    return `$.${NUMBER_ARRAYS[as]}(${numberDescriptor(element)}, ${lent})`;
  }
  if (element.kind === "record") {
    return `$.${as === "view" ? "viewStructs" : "copyStructs"}(${
      origin.body.module.valueOf(element.record)
    }, ${lent})`;
  }
  return convertPointers(
    items,
    `$.copyItems($.types.pointer, ${span})`,
    origin,
  );
}

function convertPointers(
  items: Items,
  pointers: string,
  origin: Origin,
): string {
  const { element } = items;
  const { body } = origin;
  if (!isText(element) && element.kind !== "object" && !isCallable(element)) {
    return pointers;
  }
  const item = body.locals.fresh("item");
  const pointer = present({ nonnull: !hasGaps(items) }, item, origin);
  const value = element.kind === "object"
    ? `$.borrow(${body.module.valueOf(element.class)}.$type, ${pointer}, ${
      origin.lenders("object")
    })`
    : isCallable(element)
    ? `${body.module.valueOf(element.callback)}.$wrap(${pointer}, ${
      origin.lenders("object")
    })`
    : `$.readString(${withEncoding(pointer, encodingOf(element))})`;
  return `${pointers}.map((${item}) => ${value})`;
}

/** An array from C whose length is known. */
export const ARRAY_OUT: OutputKind<OutputOf<"array">> = {
  type: (output, module) => orNull(output, arrayType(output, module)),
  convert(output, raw, origin) {
    const length = output.length === "terminated"
      ? `$.countToNull(${present(output, raw, origin)})`
      : origin.formulas.number(output.length);
    return unlessNull(output, raw, convertArray(output, raw, length, origin));
  },
};
