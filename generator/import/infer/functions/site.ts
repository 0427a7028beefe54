/** What the guesses about one function work on. */

import { targetOf, VOID_POINTER } from "../types.ts";
import type { FunctionEntry, Guesses, Slot } from "../../draft.ts";
import type { CFunction, CType, Declaration, Struct } from "../../header.ts";
import {
  type Classes,
  type ClassGuess,
  holdsObjects,
} from "../classes/classes.ts";
import type { ObjectType } from "../classes/usage.ts";
import type { Habits } from "../evidence/habits.ts";
import type { Spoken } from "../names/spoken.ts";
import { verbalWordsOf } from "../words.ts";
import { slotsOf } from "./slots.ts";

/** What is known of the library before any function is looked at. */
export interface Facts {
  readonly classes: Classes;
  readonly spoken: Spoken;
  readonly prefixes: readonly string[];
  /** Those that can be bound, other libraries' helpers included, by name. */
  readonly functions: ReadonlyMap<string, CFunction>;
  readonly declarations: readonly Declaration[];
  /** Whether a struct has a body of its own in the draft. */
  canHold(struct: Struct): boolean;
  /** How many letters at the start of a function's name are those of a type. */
  affinity(name: string, type: ObjectType): number;
  /** The class, or the one of `structs`, whose name a function's starts with. */
  homeNamedBy(name: string, structs: readonly Struct[]): ObjectType | undefined;
}

/** The {@link Facts}, and what the library does as a rule. */
export interface Library extends Facts {
  /** Who frees the objects that functions hand out. */
  readonly owners: Habits;
  /** Which parameters take NULL. */
  readonly nulls: Habits;
}

/** One function while it is drafted. */
export interface Site extends Guesses {
  readonly source: CFunction;
  readonly library: Library;
  /** As the manual has it. */
  readonly name: string;
  /** The words of that name, after the library's prefix. */
  readonly words: readonly string[];
  readonly annotations: string[];
  /** What its annotations name. */
  readonly needs: Declaration[];
  result: CType;
  /** The class of the object that it hands to its caller. */
  made?: ClassGuess;
  /** The type in whose body it stands. */
  home?: ObjectType;
  /** Whether its receiver is where it leaves results about a buffer. */
  isHolder?: boolean;
  /** Whether it fills in structs, which the caller may want to supply. */
  fillsStructs?: boolean;
  form?: FunctionEntry["form"];
  /** What goes before its name, and the words that follow it. */
  verb?: string;
  suffix?: readonly string[];
  /** Its doc, where that is not the function's. */
  doc?: string;
}

/** A function about which nothing is guessed yet. */
export function siteOf(source: CFunction, library: Library): Site {
  return {
    source,
    library,
    name: library.spoken.of(source.name),
    words: verbsOf(source, library),
    slots: slotsOf(source.parameters).map((slot) =>
      holdsObjects(targetOf(slot.type), library.classes)
        ? { ...slot, type: VOID_POINTER }
        : slot
    ),
    notes: [],
    annotations: [],
    needs: [],
    result: source.result,
    form: source.expansion && "expression",
  };
}

/** The words of a function's name, after the library's prefix. */
export function verbsOf(
  source: CFunction,
  { spoken, prefixes }: Facts,
): string[] {
  const name = spoken.of(source.name);
  const prefix = prefixes.find((each) => name.startsWith(each)) ?? "";
  return verbalWordsOf(name.slice(prefix.length));
}

/** The function's receiver, once one is chosen. */
export function selfOf({ slots }: Guesses): Slot | undefined {
  return slots.find(({ role }) => role === "self");
}

/** Whether a function is a class's destructor or reference counter. */
export function isLifecycle({ annotations }: Site): boolean {
  return annotations.includes("@release") || annotations.includes("@retain");
}
