/** Numbers, enums and booleans; and no value at all. */

import type { InputKind, InputOf, OutputKind, OutputOf } from "../kind.ts";
import { isInteger } from "../../../model/facts.ts";
import {
  checkNumber,
  convertNumber,
  nativeNumber,
  numberIn,
  numberOut,
} from "../scalars.ts";

/** A number as an argument. */
export const NUMBER_IN: InputKind<InputOf<"number">> = {
  type: ({ type }, module) => numberIn(type, module),
  nature: () => "value",
  marshal({ type }, { body, value, label, passing }) {
    const native = nativeNumber(type, passing.variadic);
    const checked = checkNumber(type, value, label, body.module);
    if (numberOut(type) === "boolean") {
      return { native, pass: checked, key: value, memory: [] };
    }
    body.add(`${value} = ${checked};`);
    return {
      native,
      pass: value,
      key: isInteger(type) ? value : undefined,
      memory: [],
    };
  },
  returned: ({ type }, { body: { module }, value, label }) => ({
    type: numberIn(type, module),
    code: checkNumber(type, value, label, module),
  }),
};

/** A number from C. */
export const NUMBER_OUT: OutputKind<OutputOf<"number">> = {
  type: ({ type }, module) => numberOut(type, module),
  convert: ({ type }, raw, { body }) =>
    convertNumber(type, raw, body.label("the value from C")),
};

/** `void` */
export const VOID_OUT: OutputKind<OutputOf<"void">> = {
  type: () => "void",
  convert: (_, raw) => raw,
};
