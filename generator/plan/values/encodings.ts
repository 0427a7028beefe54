/** The encodings of text, in generated code. */

import type { Encoding } from "../../model/model.ts";

/** For each: the runtime's description of it, and of a pointer to such a text. */
const ENCODINGS: Record<Encoding, { encoding: string; stored: string }> = {
  utf8: { encoding: "$.utf8", stored: "$.types.string" },
  wide: { encoding: "$.wide", stored: "$.types.wideString" },
  utf16: { encoding: "$.utf16", stored: "$.types.string16" },
};

/** The runtime's description of an encoding. */
export function encodingCode(encoding: Encoding = "utf8"): string {
  return ENCODINGS[encoding].encoding;
}

/** The runtime's description of a pointer to a text, in memory. */
export function textDescriptor(encoding: Encoding = "utf8"): string {
  return ENCODINGS[encoding].stored;
}

/** The code of some arguments, and then of `encoding` unless that is the usual one. */
export function withEncoding(
  values: string,
  encoding: Encoding = "utf8",
): string {
  return encoding === "utf8" ? values : `${values}, ${encodingCode(encoding)}`;
}
