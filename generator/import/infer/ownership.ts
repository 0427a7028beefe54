/**
 * Guesses who frees what. Where a name leaves doubt, the guess is the one that
 * leaks if it is wrong: a result is borrowed, and an argument is given away or kept.
 */

import type { Guesses, Slot } from "../draft.ts";
import type { CFunction, CType } from "../header.ts";
import { notifiedIn } from "./callbacks.ts";
import type { Classes, ClassGuess } from "./classes.ts";
import { endingOf } from "./destructors.ts";
import { isPlainData, listOf } from "./outputs.ts";
import {
  callbackOf,
  isString,
  pointsToConst,
  resolve,
  structOf,
  targetOf,
} from "./types.ts";
import {
  ADOPTING,
  COPYING,
  CREATING,
  FREEING,
  GETTING,
  hasAny,
  opensWith,
  says,
  STORING,
  verbalWordsOf,
  vocabulary,
} from "./words.ts";

const STEALING = vocabulary("take steal new");
const DEALLOCATING = vocabulary("free dealloc deallocate realloc reallocate");
const ASKING = vocabulary("is has get");
const AMBIENT = vocabulary("ctx context allocator");
const NESTING = vocabulary(`
  child sibling item node element member next prev append prepend insert push
  attach replace array object list new
`);
const INITIALIZING = vocabulary("init");

/** The class of the object that a function hands to its caller, if it seems to. */
export function inferCreation(
  source: CFunction,
  { slots, reviews }: Guesses,
  outputs: readonly Slot[],
  classes: Classes,
): ClassGuess | undefined {
  const types = [source.result, ...outputs.map(({ type }) => targetOf(type)!)]
    .filter((type) => classes.of(type));
  const made = classes.of(types[0]);
  if (!made?.release) return undefined;
  const verbs = verbalWordsOf(source.name).filter((w) => !made.words.has(w));
  const has = (words: ReadonlySet<string>): boolean => hasAny(verbs, words);
  // A node usually belongs to another of its kind, or to what has a field for it.
  const isRelative = !made.retain && !has(COPYING) &&
    slots.some(({ type }) =>
      classes.of(type) === made ||
      structOf(targetOf(type))?.body?.fields.some((field) =>
        classes.of(field.type) === made
      )
    );
  if (
    types.length === 1 && !isConstView(types[0], made) && has(CREATING) &&
    !has(GETTING) && (!has(ADOPTING) || has(COPYING)) && !isRelative
  ) {
    reviews.push("the caller owns the new object");
    return made;
  }
  reviews.push(
    "the object is borrowed; if the caller must free it, start the selector with `unowned`",
  );
}

/** Marks the objects that a function frees or takes over, or goes on using. */
export function inferTransfers(
  { name }: CFunction,
  { slots, reviews }: Guesses,
  classes: Classes,
  isConstructor: boolean,
): void {
  const objects = slots.filter(({ type }) => classes.of(type));
  const ended = endedBy(name, slots, classes);
  if (ended) {
    ended.annotations.push("@consumes");
    reviews.push(`it frees ${labelOf(ended)}; if not, remove @consumes`);
  }
  const [holder, ...others] = objects;
  if (isConstructor || others.length === 0) return;
  // In `FcStrSetEqual`, "set" is no verb.
  const words = verbalWordsOf(name).filter((word) =>
    !objects.some(({ type }) => classes.of(type)!.words.has(word))
  );
  if (!hasAny(words, ADOPTING) || hasAny(words, ASKING)) return;
  for (const slot of others) {
    const guess = classes.of(slot.type)!;
    if (slot === ended || !guess.release || hasAny(guess.words, AMBIENT)) {
      continue;
    }
    if (pointsToConst(slot.type) || slot.type.isConst) {
      if (guess.retain || !hasAny(words, STORING)) continue;
      slot.annotations.push("@keep");
      reviews.push(`C may go on using ${slot.name}; if not, remove @keep`);
    } else if (
      (!guess.retain || hasAny(words, STEALING)) &&
      // Adding one number to another takes neither over.
      (guess !== classes.of(holder.type) || hasAny(words, NESTING))
    ) {
      slot.annotations.push("@consumes");
      reviews.push(`C takes ${slot.name} over; if not, remove @consumes`);
    }
  }
}

/** Marks the buffers and structs that C may still use after the call. */
export function inferKeeping(
  { name }: CFunction,
  { slots, reviews }: Guesses,
  classes: Classes,
  isConstructor: boolean,
): void {
  const notified = notifiedIn(slots);
  const hasSelf = slots.some(({ role }) => role === "self");
  const stores = isConstructor || says(name, STORING);
  const kept: string[] = [];
  for (const slot of slots) {
    if (!isMemory(slot, classes) || notified.includes(slot.name)) continue;
    const target = targetOf(slot.type)!;
    const isStruct = structOf(target) !== undefined;
    const isConst = pointsToConst(slot.type);
    // A matrix or a colour is read at once.
    if (isStruct && isConst && isPlainData(target)) continue;
    if (stores || hasSelf && !isConst && says(name, INITIALIZING)) {
      slot.annotations.push("@keep");
    } else if (hasSelf && isStruct && !isConst && says(name, GETTING)) {
      // `inflateGetHeader` only notes where to write later.
      slot.annotations.push("@keep(latest)");
    } else continue;
    kept.push(slot.name);
  }
  if (kept.length === 0) return;
  reviews.push(`C may go on using ${listOf(kept)}; if not, remove @keep`);
}

/** Whether a function frees or moves memory that it is given, which is never the binding's. */
export function freesMemory(name: string): boolean {
  return opensWith(name, DEALLOCATING);
}

/** The object that a function may free, although it is not the destructor. */
function endedBy(
  name: string,
  slots: readonly Slot[],
  classes: Classes,
): Slot | undefined {
  // `pool_free(pool, block)` frees its last pointer, whatever that is.
  const pointers = slots.filter(({ type }) => targetOf(type));
  const last = pointers.at(-1);
  const guess = classes.of(last?.type);
  const ending = guess && endingOf(name, guess.words);
  if (!ending) return undefined;
  // `table_delete(table, index)` removes a row.
  if (/^del/.test(ending.verb) && pointers.length === 1 && slots.length > 1) {
    return undefined;
  }
  if (FREEING.has(ending.verb)) return last;
  // A counted object is freed by its last reference, not by being closed.
  return !guess.retain && ending.strangers.length === 0 ? last : undefined;
}

/** A `const` that is part of the class's own typedef says nothing about one object. */
function isConstView(type: CType, { source }: ClassGuess): boolean {
  return pointsToConst(type) &&
    !(source.kind === "typedef" && pointsToConst(source.type));
}

function isMemory(slot: Slot, classes: Classes): boolean {
  const { role, type, annotations } = slot;
  return (!role || role === "counted") && !annotations.includes("@out") &&
    resolve(type).kind === "pointer" && !isString(type) && !callbackOf(type) &&
    !classes.of(type) && !targetOf(targetOf(type)!);
}

function labelOf({ role, name }: Slot): string {
  return role === "self" ? "the object" : name;
}
