/** Applies the guesses to one function, and finds the type that it goes with. */

import type { FunctionEntry, Guesses, Slot } from "../draft.ts";
import type { CFunction, Struct } from "../header.ts";
import {
  hidesUserData,
  inferCallbackParameters,
  inferCallbacks,
} from "./callbacks.ts";
import type { Classes, ObjectType } from "./classes.ts";
import { hasFixedSize, inferLengths, isBareCount } from "./lengths.ts";
import { inferNullable } from "./nullable.ts";
import {
  inferObjectOutputs,
  inferOutputs,
  inferStructOutputs,
  isPlainData,
  listOf,
} from "./outputs.ts";
import {
  freesMemory,
  inferCreation,
  inferKeeping,
  inferTransfers,
} from "./ownership.ts";
import { warnOfRanges } from "./ranges.ts";
import { slotsOf } from "./slots.ts";
import {
  basicName,
  isInteger,
  isNumber,
  isString,
  resolve,
  structOf,
  targetOf,
} from "./types.ts";
import {
  CLOSING,
  FREEING,
  opensWith,
  says,
  verbalWordsOf,
  vocabulary,
} from "./words.ts";

const REGISTERING = vocabulary("register install");
const SETTING = vocabulary("set use");
const CLEANING = new Set([...FREEING, ...CLOSING, "end", "clear"]);

/** A function whose name is still to be chosen. */
export interface Plan {
  readonly entry: FunctionEntry;
  /** The type in whose body it stands. */
  readonly home?: ObjectType;
  /** Whether the caller owns what it returns. */
  readonly isConstructor: boolean;
  /** Whether it fills in structs, which the caller may want to supply. */
  readonly fillsStructs: boolean;
  /** Why binding it would be unsafe, if it would. */
  readonly refusal?: string;
}

/** What the guesses about a function draw on. */
export interface Surroundings {
  readonly classes: Classes;
  /** Whether a struct has a body of its own in the draft. */
  canHold(struct: Struct): boolean;
  /** How many letters at the start of a function's name are those of a type. */
  affinity(name: string, type: ObjectType): number;
}

/**
 * Guesses how a function is used. `isCautious` leaves out the guesses that are
 * only conveniences, for when the generator has refused them.
 */
export function planFunction(
  source: CFunction,
  around: Surroundings,
  isCautious: boolean,
): Plan {
  const { name, result } = source;
  const { classes } = around;
  const guesses: Guesses = { slots: slotsOf(source.parameters), reviews: [] };
  const lifecycle = planLifecycle(source, guesses, classes);
  if (lifecycle) return lifecycle;

  const frees = freesMemory(name);
  if (!isCautious && !frees) inferLengths(guesses, (t) => !!classes.of(t));
  const outputs = inferObjectOutputs(guesses, classes);
  const made = inferCreation(source, guesses, outputs, classes);
  const isConstructor = made !== undefined;
  const home = chooseHome(source, guesses.slots, made?.source, around);
  inferTransfers(source, guesses, classes, isConstructor);
  if (home && !classes.get(home)) warnOfCleanup(source, guesses);
  inferCallbacks(guesses);
  let fillsStructs = false;
  if (!isCautious && !frees) {
    inferOutputs(name, guesses, isConstructor);
    fillsStructs = !isConstructor && inferStructOutputs(name, guesses, classes);
    inferNullable(source, guesses);
    inferInlineCallbacks(guesses, classes);
  }
  inferKeeping(source, guesses, classes, isConstructor);

  const annotations = frees ? warnOfFreeing(guesses, classes) : [];
  if (!frees) warnOfBuffers(guesses);
  if (basicName(targetOf(result)) === "char" && !isString(result)) {
    guesses.reviews.push(
      "the result is copied as a string and not freed; add @owned if the caller must",
    );
  }
  const entry = { kind: "function", source, annotations, ...guesses } as const;
  const refusal = outputs.length > 0 && opensWith(name, FREEING)
    ? "it frees an object through a pointer to its pointer, which no annotation can say"
    : undefined;
  return { entry, home, isConstructor, fillsStructs, refusal };
}

function inferInlineCallbacks(
  { slots, reviews }: Guesses,
  classes: Classes,
): void {
  const hasUserData = hidesUserData(slots);
  for (const slot of slots.filter(({ role }) => !role)) {
    const inner = inferCallbackParameters(slot.type, hasUserData, classes);
    if (inner.reviews.length === 0) continue;
    slot.callback = inner.slots;
    reviews.push(...inner.reviews.map((each) => `in ${slot.name}, ${each}`));
  }
}

/** A destructor or a reference counter needs no other guess. */
function planLifecycle(
  source: CFunction,
  { slots }: Guesses,
  classes: Classes,
): Plan | undefined {
  const guess = classes.of(slots[0]?.type);
  if (!guess || guess.release !== source && guess.retain !== source) return;
  const [annotation, review] = guess.release === source
    ? ["@release", "this is the destructor"]
    : ["@retain", "this adds a reference"];
  slots[0].role = "self";
  return {
    entry: {
      kind: "function",
      source,
      annotations: [annotation],
      slots,
      reviews: [review],
    },
    home: guess.source,
    isConstructor: false,
    fillsStructs: false,
  };
}

/** Picks the type that a function goes with, and marks its `self`. */
function chooseHome(
  { name }: CFunction,
  slots: readonly Slot[],
  made: ObjectType | undefined,
  { classes, canHold, affinity }: Surroundings,
): ObjectType | undefined {
  const [first] = slots;
  // A struct that C is given to keep is an argument, so that it can have `@keep`.
  const isHandedOver = says(name, REGISTERING) ||
    slots.length === 1 && says(name, SETTING);
  const struct = first && !first.role && !isHandedOver &&
      resolve(first.type).kind === "pointer"
    ? structOf(targetOf(first.type))
    : undefined;
  const objects = slots.filter(({ type }) => classes.of(type)?.source.isOwn);
  const [slot, type] = struct && !classes.get(struct) && canHold(struct)
    ? [first, struct]
    : objects[0] === first || objects.length === 1 && !made
    ? [objects[0], classes.of(objects[0]?.type)?.source]
    : [];
  if (!slot || !type) return made;
  // `cairo_create(surface)` is named after what it makes, `sqlite3_prepare(db)` is not.
  if (made && affinity(name, made) > affinity(name, type)) return made;
  slot.role = "self";
  return type;
}

/** A struct has no destructor, so what C allocated for it is the program's to free. */
function warnOfCleanup({ name }: CFunction, { slots, reviews }: Guesses): void {
  const [self] = slots;
  if (slots.length !== 1 || self.role !== "self") return;
  if (isPlainData(targetOf(self.type)!)) return;
  if (!CLEANING.has(verbalWordsOf(name).at(-1)!)) return;
  reviews.push(
    "a struct has no destructor; if this frees what it holds, the program must call it",
  );
}

/** Gives the function's annotations: one that could only free a temporary copy is not exported. */
function warnOfFreeing(
  { slots, reviews }: Guesses,
  classes: Classes,
): string[] {
  const freed = slots.filter(({ role, type }) =>
    !role && targetOf(type) && !classes.of(type)
  );
  const isCopied = ({ type }: Slot): boolean =>
    isString(type) || basicName(targetOf(targetOf(type)!)) === "char";
  if (slots.length === 1 && freed.some(isCopied)) {
    reviews.push("it frees strings, so it is only for @owned to name");
    return ["@private"];
  }
  if (freed.length > 0) {
    const names = listOf(freed.map(({ name }) => name));
    reviews.push(`if it frees ${names}, pass only what the library allocated`);
  }
  return [];
}

function warnOfBuffers(guesses: Guesses): void {
  const { slots, reviews } = guesses;
  const bounds = warnOfRanges(guesses);
  slots.forEach(({ role, type, name }, index) => {
    const next = slots[index + 1];
    if (role || !isString(type) || !next || next.role) return;
    if (!isInteger(next.type) || next.isNamed && !isBareCount(next.name)) {
      return;
    }
    reviews.push(`if ${next.name} is the length of ${name}, add @length`);
  });
  for (const { role, type, name } of slots) {
    const target = targetOf(type);
    if (role || !target || !targetOf(target)) continue;
    reviews.push(
      `${name} is an array of pointers; add @out if C stores one there`,
    );
  }
  const others = slots.filter((slot) => !bounds.includes(slot));
  const names = others.filter(({ role, type }) =>
    !role && !hasFixedSize(type) && !isString(type) &&
    (isNumber(targetOf(type)) ||
      basicName(targetOf(type)) === "void")
  ).map(({ name }) => name);
  if (names.length === 0) return;
  reviews.push(
    `nothing checks the size of ${listOf(names)}; add @size, @length or @out`,
  );
}
