/** Picks the type that a function goes with, and the parameter that is its `self`. */

import type { Slot } from "../../draft.ts";
import type { ObjectType } from "../classes/usage.ts";
import {
  isData,
  pointsToConst,
  resolve,
  structOf,
  targetOf,
} from "../types.ts";
import { CREATING, hasAny, INITIALIZING, vocabulary } from "../words.ts";
import { isOptionalType } from "./nullable.ts";
import type { Site } from "./site.ts";

const REGISTERING = vocabulary("register install");
const SETTING = vocabulary("set use");
const RESULTS = vocabulary(
  "match matches result results captures region tokens",
);

/** A parameter that could be the receiver. */
interface Candidate {
  readonly slot: Slot;
  readonly type: ObjectType;
  readonly isObject: boolean;
  /** How many letters at the start of the function's name are its type's. */
  readonly affinity: number;
}

/** Marks the object in the caller's memory that a function sets up, if it does. */
export function inferInitializer(site: Site): void {
  const { words, notes, library: { classes } } = site;
  const open = candidatesOf(site).filter(({ slot }) =>
    classes.of(slot.type)?.isInPlace && !pointsToConst(slot.type)
  );
  const target = hasAny(words, INITIALIZING)
    ? best(open)
    // A subclass without an `init` is set up by whatever creates it.
    : open.find(({ slot }) => {
      const { parent, uses } = classes.of(slot.type)!;
      return parent && slot.index > 0 && hasAny(words, CREATING) &&
        !uses.takers.some(({ name }) => /init/i.test(name)) &&
        words.length === 1;
    });
  const filled = open.find(({ slot }) =>
    slot.index > 0 &&
    site.source.comment.parameters[slot.index]?.direction === "out"
  );
  if (!target && filled) {
    filled.slot.role = "out";
    filled.slot.annotations.push("@out");
    site.made = classes.of(filled.slot.type);
    notes.push({
      text: `it sets up ${filled.slot.name}, as the comment marks it "out"`,
    });
    return;
  }
  const guess = target && classes.of(target.slot.type)!;
  // `array_init(number, …)` and `reinit` work on one that exists.
  const verb = words.filter((word) => !guess?.words.has(word))[0];
  if (!target || !(words.length === 1 ? CREATING : INITIALIZING).has(verb)) {
    return;
  }
  target.slot.role = "self";
  target.slot.annotations.push("@out");
  site.made = guess;
  site.home = target.type;
  notes.push({
    text:
      `it sets up an object in the binding's memory, as the name says "${verb}"`,
  });
}

/** Sets a function's home, and marks its `self`. */
export function inferReceiver(site: Site): void {
  if (site.home) return;
  const { slots, name, library } = site;
  const made = site.made?.source.isOwn ? site.made.source : undefined;
  const all = candidatesOf(site);
  const objects = all.filter(({ isObject }) => isObject);
  const first = all.find(({ slot }) =>
    slots.slice(0, slot.index).every(({ role }) => role === "out")
  );
  const named = best(all);
  // A `cipher_ctx` that comes first is what `cipher_init` works on, not the `cipher` after it.
  const outranks = ({ isObject, type }: Candidate): boolean =>
    !first?.isObject || isObject &&
      !library.classes.subjectOf(type).words.isSubsetOf(
        library.classes.subjectOf(first.type).words,
      );
  const holder = holderAmong(site, objects);
  const chosen = holder ??
    (named && named.affinity > (first?.affinity ?? 0) && outranks(named)
      ? named
      : first && (first.isObject || first.affinity > 0 || objects.length === 0)
      ? first
      : objects.length === 1 && !made || first
      ? objects[0]
      : undefined);
  const elsewhere = made ?? namedHomeOf(site);
  // `cairo_create(surface)` is named after what it makes, `sqlite3_prepare(db)` is not.
  const isStatic = !chosen || elsewhere !== undefined &&
      (library.affinity(name, elsewhere) > chosen.affinity &&
          (made !== undefined || chosen.slot.index > 0) ||
        made !== undefined && !chosen.isObject && chosen.affinity === 0);
  if (isStatic) {
    site.home = elsewhere;
    return;
  }
  chosen.slot.role = "self";
  site.home = chosen.type;
  site.isHolder = chosen === holder;
}

function candidatesOf(site: Site): Candidate[] {
  const { slots, words, name, library } = site;
  const { classes, canHold, affinity } = library;
  // A struct that C is given to keep is an argument, so that it can have `@keep`.
  const isHandedOver = hasAny(words, REGISTERING) ||
    slots.length === 1 && hasAny(words, SETTING) ||
    slots.some(({ type }) => isCallbackWith(type, slots[0]));
  return slots.flatMap((slot) => {
    if (slot.role) return [];
    const guess = classes.of(slot.type);
    const struct = resolve(slot.type).kind === "pointer" && !isHandedOver
      ? structOf(targetOf(slot.type))
      : undefined;
    const type = guess ? guess.source : struct && canHold(struct) && struct;
    if (!type || !type.isOwn) return [];
    // In `begin(env, parent, &made)`, the parent is an option.
    if (guess && guess === site.made && slot.index > 0) return [];
    const closeness = affinity(name, type);
    const isSetter = slot.index === 0 && !site.made &&
      !classes.of(site.source.result);
    if (isOptionalType(slot.type, library) && !closeness && !isSetter) {
      return [];
    }
    return [{ slot, type, isObject: guess !== undefined, affinity: closeness }];
  });
}

/** Whether a callback gets this struct back, which makes it a request that C holds on to. */
function isCallbackWith(type: Slot["type"], { type: request }: Slot): boolean {
  const callback = resolve(targetOf(type) ?? type);
  const struct = structOf(targetOf(request));
  const first = callback.kind === "function" && callback.parameters[0];
  return Boolean(struct && first && structOf(targetOf(first.type)) === struct);
}

/** The first of those whose type has the most of the function's name. */
function best(candidates: readonly Candidate[]): Candidate | undefined {
  return candidates.toSorted((a, b) => b.affinity - a.affinity)[0];
}

/**
 * `match(pattern, subject, results)` leaves pointers into the subject in the
 * results. Only as the receiver can those keep it alive.
 */
function holderAmong(
  { slots, made, library }: Site,
  objects: readonly Candidate[],
): Candidate | undefined {
  const hasInput = slots.some(({ role, type }) =>
    role === "counted" && isData(type) && pointsToConst(type)
  );
  if (
    made || !hasInput || !objects[0] || !pointsToConst(objects[0].slot.type)
  ) {
    return undefined;
  }
  return objects.find(({ slot }) =>
    !pointsToConst(slot.type) &&
    hasAny(library.classes.of(slot.type)!.words, RESULTS)
  );
}

/** The type that a function's name starts with, if it has no such parameter to work on. */
function namedHomeOf({ name, slots, library }: Site): ObjectType | undefined {
  const filled = slots.flatMap(({ role, type }) => {
    const struct = role === "out" && structOf(targetOf(type));
    return struct && library.canHold(struct) ? [struct] : [];
  });
  return library.homeNamedBy(name, filled);
}
