/** NUL-terminated text. */

import { withEncoding } from "../encodings.ts";
import {
  type Argument,
  type InputKind,
  type InputOf,
  type Marshalled,
  NATIVE_POINTER,
  orNull,
  type OutputKind,
  type OutputOf,
  present,
  unlessNull,
} from "../kind.ts";

type Text = InputOf<"string">;

/** The arguments of each function that encodes a string. */
function source(
  { encoding }: Text,
  { value, label, passing: { counted } }: Argument,
): string {
  return withEncoding(
    `${value}, ${label}${counted || encoding ? `, ${counted}` : ""}`,
    encoding,
  );
}

function copyForCall(input: Text, argument: Argument): string {
  return `${argument.body.frame}.${input.encoding ? "wideString" : "string"}(${
    source(input, argument)
  })`;
}

function marshalPermanent(input: Text, argument: Argument): Marshalled {
  const units = argument.bind(
    "Units",
    `$.stringUnits(${source(input, argument)})`,
  );
  return {
    native: NATIVE_POINTER,
    pass: `$.permanent(${units})`,
    isFinal: true,
    length: argument.member(units, "length", "0"),
    memory: [],
    operand: () => ({
      code: `(${argument.unlessNull(copyForCall(input, argument))})`,
    }),
  };
}

/** A string as an argument. C gets a copy. */
export const STRING_IN: InputKind<Text> = {
  type: () => "string",
  nature: () => "value",
  marshal(input, argument) {
    const { body, value, name, passing: { holding, counted } } = argument;
    if (holding.keep === "permanent") return marshalPermanent(input, argument);
    const copy = holding.keep
      ? `${body.frame}.keptString(${source(input, argument)})`
      : copyForCall(input, argument);
    if (!holding.keep && !counted) {
      return {
        native: NATIVE_POINTER,
        pass: argument.unlessNull(copy),
        key: value,
        memory: [],
      };
    }
    const local = argument.bind("Copy", copy);
    const length = counted
      ? body.bind(
        `${name}Length`,
        argument.unlessNull(`${body.frame}.stringLength`, value, "0"),
      )
      : undefined;
    return holding.keep
      ? { ...argument.temporary(local), length }
      : { native: NATIVE_POINTER, pass: local, length, memory: [] };
  },
  returned: ({ encoding }, { value, label, passing: { holding } }) => ({
    type: "string | Deno.PointerValue",
    code: `$.${holding.keep ? "answerForGood" : "answerString"}(${
      withEncoding(`${value}, ${label}`, encoding)
    })`,
  }),
};

/** A string from C, which is copied. */
export const STRING_OUT: OutputKind<OutputOf<"string">> = {
  type: (output) => orNull(output, "string"),
  convert(output, raw, origin) {
    if (output.length === undefined) {
      return `$.readString(${
        withEncoding(present(output, raw, origin), output.encoding)
      })`;
    }
    const length = origin.formulas.number(output.length);
    const values = withEncoding(
      `${raw}, ${length}, ${origin.symbol}`,
      output.encoding,
    );
    return unlessNull(output, raw, `$.copyText(${values})`);
  },
};
