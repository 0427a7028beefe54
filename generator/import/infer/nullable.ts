/** Guesses which pointers may be NULL, from the header's attributes and comments. */

import type { Guesses, Slot } from "../draft.ts";
import type { CFunction } from "../header.ts";
import { isUserData } from "./callbacks.ts";
import { listOf } from "./outputs.ts";
import { callbackOf, targetOf } from "./types.ts";

// deno-fmt-ignore
const ORDINALS = [
  "first|1st", "second|2nd", "third|3rd", "fourth|4th", "fifth|5th",
  "sixth|6th", "seventh|7th", "eighth|8th",
];
const NULL = String.raw`(?:an? )?[%@\`]?(?:\w+_)?null\b`;

/** Marks the parameters that take `null`. */
export function inferNullable(source: CFunction, guesses: Guesses): void {
  const about = source.about.replace(/\s+/g, " ");
  const hasCallback = guesses.slots.some(({ type }) => callbackOf(type));
  // NULL is how C says "no callback", so for one any mention of it will do.
  const found = guesses.slots.filter((slot, index) =>
    isOptional(slot) && (callbackOf(slot.type) && /\bnull\b/i.test(about) ||
      hasCallback && isUserData(slot) || source.nullable.includes(index) ||
      allowsNull(about, slot, index))
  );
  for (const slot of found) slot.annotations.push("@nullable");
  if (found.length === 0) return;
  guesses.reviews.push(`${listOf(found.map(({ name }) => name))} may be NULL`);
}

function isOptional({ role, type, annotations }: Slot): boolean {
  const isPointer = targetOf(type) || callbackOf(type) || role === "counted";
  return Boolean(isPointer) && (!role || role === "counted") &&
    !annotations.includes("@out");
}

function allowsNull(about: string, slot: Slot, index: number): boolean {
  const name = slot.isNamed && slot.name.replaceAll("$", "\\$");
  const ordinal = ORDINALS[index] &&
    `(?:${ORDINALS[index]}) (?:parameter|argument)(?: to \\S+)?`;
  const subject = `\\b(?:${[name, ordinal].filter(Boolean).join("|") || "$^"})`;
  const patterns = [
    `${subject}\`?(?: (?:parameter|argument|pointer))? ?(?:is|==|(?:may|can|might)(?: also)? be) ?${NULL}`,
    name && `\\b${name}\`? is (?:an?|the) [^.;:,]*?,? or ${NULL}`,
    name &&
    `(?:[@\\\\]param(?:\\[\\w+\\])? ${name}\\b|@${name}:)[^@\\\\]*?(?:\\bor ${NULL}|(?:may|can) be ${NULL}|\\(nullable\\)|\\(allow-none\\))`,
  ];
  return patterns.some((each) => each && new RegExp(each, "i").test(about));
}
