/** Guesses which pointers may be NULL. */

import type { Slot } from "../../draft.ts";
import type { CFunction, CType } from "../../header.ts";
import type { ClassGuess } from "../classes/classes.ts";
import { isAllocator } from "../classes/destructors.ts";
import { doubt, type Finding, noteOn } from "../evidence/finding.ts";
import { type Example, Habits } from "../evidence/habits.ts";
import { statedNull } from "../evidence/nulls.ts";
import { claimIn, proseOf } from "../evidence/prose.ts";
import { callbackOf, resolve, structOf, targetOf } from "../types.ts";
import {
  CREATING,
  FREEING,
  GETTING,
  hasAny,
  listOf,
  says,
  vocabulary,
} from "../words.ts";

import type { Facts, Site } from "./site.ts";
import { has, isUserData } from "./slots.ts";

const SETTINGS = vocabulary(
  "context ctx options opts settings attr attributes",
);
const GLOBAL = vocabulary("lib library general global");
const CONFIGURING = new Set([...CREATING, ...FREEING, "set", "assign"]);

/** Counts which parameters take NULL, where the header says. */
export function nullHabits(facts: Facts): Habits {
  const examples = [...facts.functions.values()].flatMap((source) =>
    source.parameters.flatMap(({ type }, index): Example[] => {
      if (index === 0 || !targetOf(type)) return [];
      const isDocumented = proseOf(source).parameters[index].length > 0;
      const value = statedNull(source, index)?.value;
      return value !== undefined || isDocumented
        ? [[kindOf(source, index), value ?? false]]
        : [];
    })
  );
  return new Habits(examples, { examples: 1, share: 0.6 });
}

/** Why NULL is the usual argument for a class, if it seems to be. */
export function optionalClass(guess: ClassGuess): Finding | undefined {
  const { source, uses, words, hasFields, isReleased } = guess;
  if (!source.isOwn || hasFields || uses.takers.length === 0) return undefined;
  const isMade = uses.producers.some(({ name }) => !says(name, GETTING));
  const hasMethods = uses.methods.some((each) =>
    uses.takers.includes(each) && !says(each.name, CREATING)
  );
  if (!isMade && !isReleased && !hasMethods) {
    return doubt(true, "nothing here makes one");
  }
  if (!hasAny(words, SETTINGS) || !isReleased) return undefined;
  if (hasAny(words, GLOBAL)) return doubt(true, "it is a library-wide context");
  const setters = uses.methods.filter(({ name }) => says(name, CONFIGURING));
  const isPassedOn = uses.takers.length > uses.methods.length;
  return isPassedOn && setters.length >= uses.methods.length * 0.9 &&
      setters.some(({ name }) => says(name, vocabulary("set")))
    ? doubt(true, "it is a context that only holds settings")
    : undefined;
}

/** Whether NULL is the usual argument for a type. */
export function isOptionalType(type: CType, { classes }: Facts): boolean {
  const guess = classes.of(type);
  return isAllocator(type) || Boolean(guess && optionalClass(guess));
}

/** Marks the parameters that take `null`. */
export function inferNullable(site: Site): void {
  const found = site.slots.filter(isOptional).flatMap((slot) => {
    const finding = nullOf(site, slot);
    return finding?.value ? [{ slot, finding }] : [];
  });
  const groups = Map.groupBy(found, ({ finding }) => finding.because);
  for (const group of groups.values()) {
    for (const { slot } of group) slot.annotations.push("@nullable");
    site.notes.push(noteOn(
      `${listOf(group.map(({ slot }) => slot.name))} may be NULL`,
      group[0].finding,
      "nullable",
      "if not, remove @nullable",
    ));
  }
}

function nullOf(
  { source, slots, library }: Site,
  slot: Slot,
): Finding | undefined {
  const { index, type } = slot;
  const stated = statedNull(source, index);
  if (stated) return stated;
  if (callbackOf(type)) {
    // NULL is how C says "no callback", so for one any mention of it will do.
    const { body, parameters } = proseOf(source);
    return claimIn([...parameters[index], ...body], true, /\bnull\b/i);
  }
  if (isUserData(slot) && slots.some((each) => callbackOf(each.type))) {
    return { value: true, because: "C only passes it on" };
  }
  if (isAllocator(type)) return { value: true, because: "it is an allocator" };
  if (isOptionalType(type, library)) {
    return { value: true, because: "the note on its class says" };
  }
  for (const { callee, arguments: given } of source.expansion?.calls ?? []) {
    const at = given.indexOf(index);
    const inherited = callee.parameters[at] && statedNull(callee, at);
    if (inherited) return inherited;
  }
  const habit = slot.isNamed && slot.role !== "counted" &&
    library.nulls.of(
      kindOf(source, index),
      "parameters of that name and type of which the header says",
    );
  return habit ? { ...habit, isDoubtful: true } : undefined;
}

/** A parameter's name and what it points to, with the type that the function works on. */
function kindOf({ parameters }: CFunction, index: number): string {
  const tagOf = (type: CType): string => {
    const target = targetOf(type);
    const resolved = target && resolve(target);
    const struct = structOf(target);
    return struct?.position.join() ??
      (resolved?.kind === "basic" ? resolved.name : "");
  };
  const { name, type } = parameters[index];
  const isStruct = structOf(targetOf(type)) !== undefined;
  return [name, tagOf(type), isStruct ? "" : tagOf(parameters[0].type)].join();
}

function isOptional(slot: Slot): boolean {
  const { role, type } = slot;
  const isPointer = targetOf(type) || callbackOf(type) || role === "counted";
  return Boolean(isPointer) &&
    (!role || role === "counted" || role === "given") &&
    !["@out", "@inout", "@nullable"].some((name) => has(slot, name));
}
