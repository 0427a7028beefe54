/** Instances of classes. Those that the caller owns are adopted in `call/ownership.ts`. */

import {
  type InputKind,
  type InputOf,
  NATIVE_POINTER,
  orNull,
  type OutputKind,
  type OutputOf,
  present,
} from "../kind.ts";

/** An object as an argument. */
export const OBJECT_IN: InputKind<InputOf<"object">> = {
  type: (input, module) => module.typeOf(input.class),
  nature: () => "object",
  marshal(input, argument) {
    const { value, passing: { holding } } = argument;
    const use = holding.consumes ? "checkConsumable" : "use";
    return {
      native: NATIVE_POINTER,
      pass: argument.ofInstance(input.class, `$.${use}`),
      memory: [value],
      objects: value,
      key: holding.consumes ? undefined : value,
    };
  },
  returned: (input, argument) => ({
    type: `${argument.body.module.typeOf(input.class)} | null`,
    code: OBJECT_IN.marshal(input, argument).pass,
  }),
};

/** An object that stays C's. */
export const OBJECT_OUT: OutputKind<OutputOf<"object">> = {
  type: (output, module) => orNull(output, module.typeOf(output.class)),
  convert: (output, raw, origin) =>
    `$.borrow(${origin.body.module.valueOf(output.class)}.$type, ${
      present(output, raw, origin)
    }, ${origin.lenders("object")})`,
};
