/** Guesses the user-data pointers of callbacks, and the notifiers that end their lives. */

import { claimIn, sentencesOf } from "../evidence/prose.ts";
import type { Guesses, Slot } from "../../draft.ts";
import type { CFunction, CType } from "../../header.ts";
import type { Classes } from "../classes/classes.ts";
import { byGir, noteOn } from "../evidence/finding.ts";
import { warnOfRanges } from "../ranges.ts";
import {
  basicName,
  callbackOf,
  isByte,
  isData,
  isInteger,
  isString,
  isVoidPointer,
  pointsToConst,
  targetOf,
} from "../types.ts";
import { listOf } from "../words.ts";
import { inferLengths } from "./lengths.ts";
import { isNotifier, isUserData, slotsOf } from "./slots.ts";
import { widen } from "./texts.ts";

/** Names that leave no doubt, even if the pointer is set apart from the callback. */
const PLAIN_USER_DATA = /^(user|client)_?(data|ptr|arg)$/i;

const TERMINATED =
  /\bnull[- ]terminated (array|list)|\bterminated (by|with) (an? )?(0|null)/i;

/** Hides the parameters that only serve a function's callbacks. */
export function inferCallbacks(guesses: Guesses, source: CFunction): void {
  const { slots, notes } = guesses;
  const all = slots.filter((slot) => !slot.role && callbackOf(slot.type));
  const stated = source.introspection?.parameters ?? [];
  const named = stated.find(({ destroy }) =>
    all.some((slot) => slot.index === destroy && isNotifier(slot))
  );
  const candidate = named
    ? slots[named.destroy!]
    : all.findLast((slot) =>
      isNotifier(slot) && slots.slice(0, slot.index).some(isPayload) &&
      // `hook(void (*)(void *), void *data)` has the shape of a notifier, too.
      (slot.isNamed || !slots.slice(slot.index).some(isUserData)) &&
      // Beside a `malloc` or a `copy`, a `free` is called for each block.
      !all.some(({ type }) => isVoidPointer(callbackOf(type)!.result))
    );
  // In `set_destructor(object, free)`, it is for what the object is given later.
  const hasPayload = slots.some((slot) =>
    candidate && slot.index < candidate.index && isPayload(slot) &&
    (slot.index > 0 || isData(slot.type) || targetOf(source.result))
  );
  const notifier = hasPayload || all.length > 1 ? candidate : undefined;
  const callbacks = all.filter((slot) => slot !== notifier);
  const takesData = callbacks.some(({ type }) =>
    callbackOf(type)!.parameters.some((each) => isVoidPointer(each.type))
  );
  const data = slots.filter(isUserData);
  if (data.length <= callbacks.length && (takesData || notifier)) {
    for (const slot of data) hide(slot, guesses);
  }
  if (!notifier) return;
  const kept = callbacks.length > 0 ? callbacks : payloadOf(notifier, slots);
  const names = kept.map(({ name }) => name);
  notifier.annotations.push(`@notifier(${names.join(", ")})`);
  notifier.role = "hidden";
  notes.push(noteOn(
    `C calls ${notifier.name} when done with ${listOf(names)}`,
    named
      ? byGir(true, named.quote)
      : { value: true, because: "it has the shape and place of a destructor" },
  ));
}

/** Guesses at the parameters of the callbacks that are written out in a function's. */
export function inferInlineCallbacks(
  { slots, notes }: Guesses,
  classes: Classes,
): void {
  const hasUserData = hidesUserData(slots);
  for (const slot of slots.filter(({ role }) => !role)) {
    const inner = inferCallbackParameters(slot.type, hasUserData, classes);
    if (inner.notes.length === 0) continue;
    slot.callback = inner.slots;
    for (const { text, risk } of inner.notes) {
      notes.push({ text: `in ${slot.name}, ${text}`, risk });
    }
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
  doc = "",
): Guesses {
  const inner = type.kind === "pointer" ? type.target : type;
  const slots = inner.kind === "function" ? slotsOf(inner.parameters) : [];
  const guesses = { slots, notes: [] };
  // What a callback writes through a pointer, it is left to write itself.
  const inputs = slots.filter(({ type }) =>
    !isInteger(targetOf(type)) || isByte(targetOf(type)) || pointsToConst(type)
  );
  // An allocator's size is that of the new block, not of a pointer that it gets.
  const allocates = inner.kind === "function" && isVoidPointer(inner.result);
  const sized = inputs.filter(({ type }) => !allocates || !isVoidPointer(type));
  inferLengths({ ...guesses, slots: sized }, (each) => !!classes.of(each));
  inferUserData(guesses, hasUserData);
  if (inner.kind === "function") inferReturnedBuffer(guesses, inner.result);
  warnOfRanges(guesses);
  inferStringArrays(guesses, doc);
  widen(guesses);
  return guesses;
}

/** `ssize_t read(void *user, const void **data)` hands C a buffer. */
function inferReturnedBuffer({ slots, notes }: Guesses, result: CType): void {
  const [slot, ...others] = slots.filter(({ role, type }) => {
    const stored = targetOf(type);
    return !role && stored && !pointsToConst(type) && isData(stored) &&
      pointsToConst(stored) && !isString(stored);
  });
  if (!slot || others.length > 0 || !/size_t|long/.test(basicName(result))) {
    return;
  }
  slot.annotations.push("@out", "@length(result)");
  slot.role = "out";
  notes.push({
    text: `it returns the buffer ${slot.name}, as its result is a size`,
  });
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

function inferStringArrays({ slots, notes }: Guesses, doc: string): void {
  for (const { role, type, name, annotations } of slots) {
    const element = targetOf(type);
    if (role || !element || !isString(element)) continue;
    const said = claimIn(
      sentencesOf(doc).filter((each) => each.includes(name)),
      true,
      TERMINATED,
    );
    if (said) {
      annotations.push("@terminated");
      notes.push(noteOn(`${name} ends at a NULL`, said));
      continue;
    }
    notes.push({
      text:
        `${name} comes as a raw pointer; add @terminated if it is strings that end at a NULL`,
    });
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

function hide(slot: Slot, { notes }: Guesses): void {
  slot.annotations.push("@userdata");
  slot.role = "hidden";
  notes.push({
    text: `${slot.name} is user data, which a closure does without`,
  });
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
