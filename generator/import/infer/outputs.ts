/** Guesses which pointers C writes a single value through. */

import type { Guesses, Slot } from "../draft.ts";
import type { CType } from "../header.ts";
import type { Classes } from "./classes.ts";
import { hasFixedSize, isBareCount } from "./lengths.ts";
import {
  basicName,
  isByte,
  isInteger,
  isNumber,
  pointsToConst,
  resolve,
  structOf,
  targetOf,
} from "./types.ts";
import { GETTING, says, vocabulary, wordsOf } from "./words.ts";

/**
 * C overruns a single value that it takes for an array, so a pointer to numbers
 * stays a buffer unless its name is known to mean one number.
 */
const SCALARS = vocabulary(`
  len length size count num number index idx offset pos position width height
  depth stride x y z w h r dx dy radius angle scale red green blue alpha min max
  major minor patch micro version error err errnum errcode status code result
  ret flags flag type kind mode id value val written read consumed used needed
  required remaining total pending inch time line column
`);
const MESSAGES = /err|msg|tail|end|out|rest|result|name|value|^pz/i;
const READING = vocabulary(
  `${[...GETTING].join(" ")} extents status info read`,
);

/** Marks the out-parameters of a function that are numbers or strings. */
export function inferOutputs(
  name: string,
  guesses: Guesses,
  isConstructor: boolean,
): void {
  const { slots, reviews } = guesses;
  const outs: string[] = [];
  const inouts: string[] = [];
  for (const slot of slots) {
    if (!isWritable(slot)) continue;
    const isText = basicName(targetOf(targetOf(slot.type)!)) === "char";
    if (isText ? !isOneString(slot) : !isOneNumber(slot, slots)) continue;
    const isWriteOnly = isText || says(name, READING) || soundsLikeOutput(slot);
    // A new object may go on updating the number, as with `open_memstream`.
    if (isConstructor && !isWriteOnly) continue;
    slot.annotations.push(isWriteOnly ? "@out" : "@inout");
    slot.role = "out";
    (isWriteOnly ? outs : inouts).push(slot.name);
    if (isText && !pointsToConst(targetOf(slot.type)!)) {
      reviews.push(`${slot.name} is not freed; add @owned if the caller must`);
    }
  }
  if (outs.length > 0) reviews.push(`C writes one value to ${listOf(outs)}`);
  if (inouts.length > 0) {
    reviews.push(
      `C updates one value in ${listOf(inouts)}; use @out if it only writes`,
    );
  }
}

/** Marks each `Type **` that receives one object, and gives those slots. */
export function inferObjectOutputs(guesses: Guesses, classes: Classes): Slot[] {
  const found = guesses.slots.filter((slot, index) => {
    const next = guesses.slots[index + 1];
    const isArray = isPlural(slot) ||
      isInteger(next?.type) && isBareCount(next.name);
    return isWritable(slot) && classes.of(targetOf(slot.type)) && !isArray;
  });
  for (const slot of found) {
    slot.annotations.push("@out");
    slot.role = "out";
    guesses.reviews.push(`C stores one object in ${slot.name}`);
  }
  return found;
}

/** Marks the structs that a getter fills in, and says whether it has any. */
export function inferStructOutputs(
  name: string,
  guesses: Guesses,
  classes: Classes,
): boolean {
  if (!says(name, READING)) return false;
  const found = guesses.slots.filter((slot) =>
    isWritable(slot) && isPlainData(targetOf(slot.type)!) &&
    structOf(targetOf(slot.type)) && !classes.of(slot.type)
  );
  for (const slot of found) {
    slot.annotations.push("@out");
    slot.role = "out";
    guesses.reviews.push(`C fills in ${slot.name}`);
  }
  return found.length > 0;
}

/** Whether a type is numbers through and through, with no pointer inside. */
export function isPlainData(type: CType): boolean {
  const resolved = resolve(type);
  if (resolved.kind === "array") return isPlainData(resolved.element);
  return structOf(type)?.body?.fields.every(({ type }) => isPlainData(type)) ??
    isNumber(type);
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(names: readonly string[]): string {
  return names.length < 2
    ? names.join()
    : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

function isWritable({ role, type }: Slot): boolean {
  return !role && resolve(type).kind === "pointer" && !pointsToConst(type) &&
    !hasFixedSize(type);
}

function isOneString(slot: Slot): boolean {
  return slot.isNamed && MESSAGES.test(slot.name) && !isPlural(slot);
}

function isOneNumber(slot: Slot, slots: readonly Slot[]): boolean {
  const target = targetOf(slot.type);
  if (!isNumber(target) || isByte(target)) return false;
  const element = basicName(target);
  // Beside a stray count or an input of its own type, it is a vector.
  const isVector = slots.some((other) =>
    !other.role && (isInteger(other.type) && isBareCount(other.name) ||
      element !== "" && pointsToConst(other.type) &&
        basicName(targetOf(other.type)) === element)
  );
  if (element === "size_t" && !isPlural(slot)) return true;
  if (isVector || !slot.isNamed) return false;
  const words = wordsOf(slot.name).filter((word) =>
    !/^(\d+|p|ptr|out)$/.test(word)
  );
  const last = words.at(-1) ?? "";
  return SCALARS.has(last) || /len$|^c[xy]$/.test(last) ||
    !isPlural(slot) && (/^p[ni]?[A-Z]/.test(slot.name) && isInteger(target) &&
          !/buf|data|array|out/i.test(slot.name) ||
        element === "" || element === "bool");
}

function soundsLikeOutput({ name }: Slot): boolean {
  return !/pos|offset/.test(name) &&
    /^p[ni]?[A-Z]|(^|_)(out|p)(_|$)|err|len$|written|result/.test(name);
}

function isPlural({ name }: Slot): boolean {
  return /[^su]s$|^a[pz][A-Z]|argv|array|list/.test(name) &&
    !/flags$|pos$/.test(name);
}
