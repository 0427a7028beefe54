/** Finds the pairs of pointers that bound one piece of memory. */

import type { Guesses, Slot } from "../draft.ts";
import { basicName, isString, targetOf } from "./types.ts";
import { wordsOf } from "./words.ts";

const START = /(start|begin|beg|first)$/;
const END = /^(.*)(end|limit|stop|last)$/;
/** Words that only happen to close with "end". */
const NO_END = /(app|prep|back|front|leg|fri|susp|ext|dep|^s|^bl)end$/;

/**
 * Notes each `start` and `end`, and gives their slots. No annotation ties two
 * pointers together, so C would walk from one argument's memory to the other's.
 */
export function warnOfRanges({ slots, notes }: Guesses): Slot[] {
  return slots.flatMap((end) => {
    const start = startOf(end, slots);
    if (!start) return [];
    const danger = isString(start.type) || isString(end.type)
      ? "this is unsafe, as each string is a separate copy"
      : "nothing checks that they do";
    notes.push({
      risk: "buffer",
      text:
        `if ${start.name} and ${end.name} point into the same memory, ${danger}; make both \`void *\`, and pass two subarrays of one buffer`,
    });
    return [start, end];
  });
}

/** The pointer that `end` is named after, or else the one before a plain `end`. */
function startOf(end: Slot, slots: readonly Slot[]): Slot | undefined {
  const [, stem, word] = plainName(end).match(END) ?? [];
  const element = elementOf(end);
  if (!word || !element || NO_END.test(wordsOf(end.name).at(-1)!)) return;
  const alike = slots.filter((slot) =>
    slot !== end && elementOf(slot) === element
  );
  const before = slots[slots.indexOf(end) - 1];
  if (word === "end" && stem === "" && alike.includes(before)) return before;
  return alike.find((slot) => plainName(slot).replace(START, "") === stem);
}

/** `text_end`, `pTextEnd` and `textEndPtr` are all "textend". */
function plainName({ name }: Slot): string {
  return wordsOf(name).join(" ").replace(/^(p|z) | ?(ptr|pos)$| ?p$/g, "")
    .replaceAll(" ", "");
}

/** The basic type that a plain buffer or string holds, or "". */
function elementOf({ role, type }: Slot): string {
  return !role || role === "counted" ? basicName(targetOf(type)) : "";
}
