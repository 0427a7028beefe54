/** Guesses the user-data pointers of callbacks, and the notifiers that end their lives. */

import type { Guesses, Slot } from "../draft.ts";
import type { CType } from "../header.ts";
import type { Classes } from "./classes.ts";
import { inferLengths, isNotifier } from "./lengths.ts";
import { listOf } from "./outputs.ts";
import { warnOfRanges } from "./ranges.ts";
import { slotsOf } from "./slots.ts";
import {
  callbackOf,
  isByte,
  isInteger,
  isString,
  isVoidPointer,
  pointsToConst,
  targetOf,
} from "./types.ts";

const USER_DATA =
  /data|user|ctx|context|closure|arg|app|opaque|client|cookie|desc|payload|priv/i;
/** Names that leave no doubt, even if the pointer is set apart from the callback. */
const PLAIN_USER_DATA = /^(user|client)_?(data|ptr|arg)$/i;

/** Marks a function's callbacks as kept, and hides what only serves them. */
export function inferCallbacks(guesses: Guesses): void {
  const { slots, reviews } = guesses;
  const all = slots.filter((slot) => callbackOf(slot.type));
  const notifier = all.findLast((slot) =>
    isNotifier(slot) && slots.slice(0, slots.indexOf(slot)).some(isPayload) &&
    // `hook(void (*)(void *), void *data)` has the shape of a notifier, too.
    (slot.isNamed || !slots.slice(slots.indexOf(slot)).some(isUserData))
  );
  const callbacks = all.filter((slot) => slot !== notifier);
  const takesData = callbacks.some(({ type }) =>
    callbackOf(type)!.parameters.some((each) => isVoidPointer(each.type))
  );
  const data = slots.filter(isUserData);
  if (data.length <= callbacks.length && (takesData || notifier)) {
    for (const slot of data) hide(slot, guesses);
  }
  if (notifier) {
    const kept = callbacks.length > 0 ? callbacks : payloadOf(notifier, slots);
    const names = kept.map(({ name }) => name);
    notifier.annotations.push(`@notifier(${names.join(", ")})`);
    notifier.role = "hidden";
    reviews.push(`C calls ${notifier.name} when done with ${listOf(names)}`);
  } else if (callbacks.length > 0) {
    for (const callback of callbacks) callback.annotations.push("@keep");
    const names = listOf(callbacks.map(({ name }) => name));
    reviews.push(`C may call ${names} later; if not, remove @keep`);
  }
}

/**
 * Guesses at the parameters of a callback type that is written out in `type`.
 * `hasUserData` says that a function hides the pointer which C passes on to it.
 */
export function inferCallbackParameters(
  type: CType,
  hasUserData: boolean,
  classes: Classes,
): Guesses {
  const inner = type.kind === "pointer" ? type.target : type;
  const slots = inner.kind === "function" ? slotsOf(inner.parameters) : [];
  const guesses = { slots, reviews: [] };
  // What a callback writes through a pointer, it is left to write itself.
  const inputs = slots.filter(({ type }) =>
    !isInteger(targetOf(type)) || isByte(targetOf(type)) || pointsToConst(type)
  );
  // An allocator's size is that of the new block, not of a pointer that it gets.
  const allocates = inner.kind === "function" && isVoidPointer(inner.result);
  const sized = inputs.filter(({ type }) => !allocates || !isVoidPointer(type));
  inferLengths({ ...guesses, slots: sized }, (each) => !!classes.of(each));
  inferUserData(guesses, hasUserData);
  warnOfRanges(guesses);
  warnOfStringArrays(guesses);
  return guesses;
}

function inferUserData(guesses: Guesses, hasUserData: boolean): void {
  const pointers = guesses.slots.filter((slot) =>
    !slot.role && isVoidPointer(slot.type)
  );
  const data = hasUserData && pointers.length === 1
    ? pointers.find(isUserData)
    : pointers.find(({ name }) => PLAIN_USER_DATA.test(name));
  if (data) hide(data, guesses);
}

function warnOfStringArrays({ slots, reviews }: Guesses): void {
  for (const { role, type, name } of slots) {
    const element = targetOf(type);
    if (role || !element || !isString(element)) continue;
    reviews.push(
      `${name} comes as a raw pointer; add @terminated if it is strings that end at a NULL`,
    );
  }
}

/** The names that a `@notifier` among these slots keeps. */
export function notifiedIn(slots: readonly Slot[]): string[] {
  return slots.flatMap(({ annotations }) => annotations)
    .flatMap((text) =>
      text.match(/^@notifier\((.*)\)$/)?.[1].split(", ") ?? []
    );
}

/** Whether one of these slots was taken for user data. */
export function hidesUserData(slots: readonly Slot[]): boolean {
  return slots.some(({ annotations }) => annotations.includes("@userdata"));
}

function hide(slot: Slot, { reviews }: Guesses): void {
  slot.annotations.push("@userdata");
  slot.role = "hidden";
  reviews.push(`${slot.name} is user data, which a closure does without`);
}

/** The buffer with a length, else the `void *`, else the last pointer. */
function payloadOf(notifier: Slot, slots: readonly Slot[]): Slot[] {
  const before = slots.slice(0, slots.indexOf(notifier)).filter(isPayload);
  return [
    before.findLast(({ role }) => role === "counted") ??
      before.findLast(({ type }) => isVoidPointer(type)) ?? before.at(-1)!,
  ];
}

function isPayload(slot: Slot): boolean {
  return slot.role === "counted" ||
    !slot.role && targetOf(slot.type) !== undefined && !isNotifier(slot);
}

/** Whether a parameter is a `void *` that C seems only to pass on. */
export function isUserData({ role, type, name, isNamed }: Slot): boolean {
  return !role && isVoidPointer(type) && (!isNamed || USER_DATA.test(name));
}
