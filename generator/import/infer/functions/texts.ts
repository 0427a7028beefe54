/** Recognises the pointers that are strings, though not of `char`. */

import type { Guesses } from "../../draft.ts";
import type { CType } from "../../header.ts";
import {
  basicName,
  builtIn,
  pointsToConst,
  targetOf,
  typedefsOf,
} from "../types.ts";

const STRINGS: ReadonlyMap<string, string> = new Map([
  ["wchar_t", "WideString"],
  ["char16_t", "String16"],
]);

/** The string type for a pointer to wide characters, or to bytes that a typedef calls characters. */
export function textOf(type: CType): CType | undefined {
  const target = targetOf(type);
  const names = [
    ...typedefsOf(target).map(({ name }) => name),
    basicName(target),
  ];
  const name = names.map((each) => STRINGS.get(each)).find(Boolean);
  if (name) return builtIn(name);
  const isText = basicName(target) === "unsigned char" &&
    names.slice(0, -1).some((each) =>
      /(?<!u_?|unsigned_?)char|utf8/i.test(each)
    );
  return isText ? builtIn("String") : undefined;
}

/** Makes strings of the parameters that point to such characters, which are constant. */
export function widen({ slots, notes }: Guesses): void {
  for (const slot of slots) {
    if (slot.role && slot.role !== "counted") continue;
    const wide = pointsToConst(slot.type) && textOf(slot.type);
    if (!wide || slot.annotations.some((each) => each.startsWith("@size"))) {
      continue;
    }
    if (slot.role && basicName(wide) === "String") continue;
    slot.type = wide;
    notes.push({
      text: `${slot.name} is a text, as its type is one of characters`,
    });
  }
}
