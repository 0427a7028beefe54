/** A conclusion together with its evidence, and the note that cites it. */

import type { Note, Risk } from "../../draft.ts";

/** What the evidence suggests. */
export interface Finding<Value = boolean> {
  readonly value: Value;
  /** Completes "as …". */
  readonly because: string;
  /** Whether the evidence is thin, so that a person should look. */
  readonly isDoubtful?: boolean;
}

/** The finding for a count that stands next to a pointer. */
export const BESIDE: Finding = {
  value: true,
  because: "it is a count right beside",
};

/** How many letters of a sentence a note repeats. */
const MAX_QUOTE = 110;

/** A finding that rests on a sentence of a comment, cut down to the part around `at`. */
export function byComment<Value>(
  value: Value,
  sentence: string,
  at = 0,
): Finding<Value> {
  const isLate = sentence.length > MAX_QUOTE && at > MAX_QUOTE / 3;
  const start = isLate ? sentence.lastIndexOf(" ", at - MAX_QUOTE / 3) + 1 : 0;
  const rest = sentence.slice(start).replace(/[.;:,\s]+$/, "");
  const quote = rest.length > MAX_QUOTE
    ? `${rest.slice(0, MAX_QUOTE).replace(/\s+\S*$/, "")} …`
    : rest;
  return { value, because: `the comment says "${start ? "… " : ""}${quote}"` };
}

/** A finding that rests on a word of the function's name. */
export function byName<Value>(value: Value, word: string): Finding<Value> {
  return { value, because: `the name says "${word}"` };
}

/** A finding that rests on an attribute or a macro. */
export function byHeader<Value>(value: Value, quote: string): Finding<Value> {
  return { value, because: `the header says \`${quote}\`` };
}

/** A finding that rests on the library's `.gir` file. */
export function byGir<Value>(value: Value, quote: string): Finding<Value> {
  return { value, because: `the .gir file says \`${quote}\`` };
}

/** A finding that a person should check. */
export function doubt<Value>(value: Value, because: string): Finding<Value> {
  return { value, because, isDoubtful: true };
}

/** The note for a claim. It has the `risk` and says the `remedy` only if the finding is doubtful. */
export function noteOn(
  claim: string,
  { because, isDoubtful }: Finding<unknown>,
  risk?: Risk,
  remedy?: string,
): Note {
  const text = `${claim}, as ${because}`;
  if (!isDoubtful) return { text };
  return { text: remedy ? `${text}; ${remedy}` : text, risk };
}
