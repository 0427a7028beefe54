/** Function pointers. */

import {
  type InputKind,
  type InputOf,
  NATIVE_POINTER,
  orNull,
  type OutputKind,
  type OutputOf,
  present,
} from "../kind.ts";
import { functionSource } from "../stored.ts";

/** A function for C to call. */
export const CALLBACK_IN: InputKind<InputOf<"callback">> = {
  type: ({ callback }, module) => functionSource(callback, module),
  nature: () => "value",
  marshal({ callback }, argument) {
    const { body, value, label, passing: { holding } } = argument;
    const values = `${body.module.valueOf(callback)}, ${value}, ${label}`;
    if (holding.keep) {
      return argument.temporary(
        argument.bind("Callback", `${body.frame}.keptCallback(${values})`),
      );
    }
    const pass = argument.bind("Pointer", `${body.frame}.callback(${values})`);
    return { native: NATIVE_POINTER, pass, memory: [] };
  },
};

/** A function of C's, for the program to call. */
export const CALLABLE_OUT: OutputKind<OutputOf<"callable">> = {
  type: (output, module) => orNull(output, module.callableOf(output.callback)),
  convert: (output, raw, origin) =>
    `${origin.body.module.valueOf(output.callback)}.$wrap(${
      present(output, raw, origin)
    }, ${origin.lenders("object")})`,
};
