/** Guesses which objects a function frees or takes over. It takes evidence, as a wrong guess kills the wrapper. */

import type { Slot } from "../../draft.ts";
import type { CFunction } from "../../header.ts";
import type { ClassGuess } from "../classes/classes.ts";
import {
  EMPTYING,
  endingOf,
  isAllocator,
  saidToEnd,
} from "../classes/destructors.ts";
import {
  byGir,
  byName,
  doubt,
  type Finding,
  noteOn,
} from "../evidence/finding.ts";
import { statedTransfer, synonymOf } from "../evidence/lifetimes.ts";
import { claimIn, proseOf } from "../evidence/prose.ts";
import {
  isData,
  isNumber,
  isString,
  pointsToConst,
  structOf,
  targetOf,
} from "../types.ts";
import {
  ADOPTING,
  firstAmong,
  FREEING,
  GETTING,
  hasAny,
  opensWith,
  says,
  TAKING_BACK,
  verbalWordsOf,
  vocabulary,
} from "../words.ts";
import type { Facts, Site } from "./site.ts";

const STEALING = vocabulary("take steal adopt");
const INSERTING = vocabulary("add append prepend insert push");
const HEAP_FREEING = vocabulary("free delete dealloc");
const SHARING = vocabulary("reference ref copy");
const NESTING = vocabulary("child sibling item element member");
const LINKING = vocabulary(
  "append prepend insert push add remove reverse sort",
);
const FREES_ARGUMENT =
  /^(free|close|auto_?(close|free)|take_?own|owns?_|own$|delete_?(when|on))/i;

/**
 * Settles the arguments through which C would free an object behind the
 * binding's back: a flag that asks it to, and the address of one to reuse.
 */
export function inferFixedArguments(site: Site): void {
  const { slots, notes, source, library: { classes } } = site;
  const made = classes.of(source.result);
  slots.forEach((slot, index) => {
    const { name, type } = slot;
    const object = slots[index - 1];
    if (
      isNumber(type) && FREES_ARGUMENT.test(name) &&
      classes.of(object?.type)?.isReleased
    ) {
      fix(slot, "0");
      notes.push({
        text: `${name} is 0, so that ${object.name} stays the caller's to free`,
      });
    }
  });
  const reused = slots.find(({ type }) =>
    made?.isReleased && classes.of(targetOf(type)!) === made
  );
  if (
    reused && slots.length > 1 && !site.words.includes("get") && isDecoder(site)
  ) {
    fix(reused, "NULL");
    site.made = made;
    notes.push({
      text:
        `the caller owns the result, as the function decodes into ${reused.name} only if that is not NULL`,
    });
  }
}

/** Marks `list = append(list, item)`, and says whether the function is of that kind. */
export function inferList(site: Site): boolean {
  const { slots: [list], source, words, notes, library: { classes } } = site;
  const guess = classes.of(list?.type);
  const verb = firstAmong(words, LINKING);
  const links = structOf(list && targetOf(list.type))?.body?.fields
    .filter(({ type }) => classes.of(type) === guess).map(({ name }) => name);
  const isList = guess?.isReleased && guess === classes.of(source.result) &&
    links?.includes("next") && links.every((name) => /^(next|prev)/.test(name));
  if (!isList || !verb || pointsToConst(list.type)) return false;
  list.annotations.push("@consumes", "@nullable");
  list.role = "given";
  site.made = guess;
  notes.push(noteOn(
    `it takes ${list.name}, or NULL, and returns the list in its place`,
    {
      value: true,
      because: `the type is a linked list and the name says "${verb}"`,
    },
  ));
  return true;
}

/** Marks `free(&object)`, which is not the destructor. */
export function inferIndirectEnd({ name, slots, notes, library }: Site): void {
  const slot = slots.find(({ type }) =>
    library.classes.of(targetOf(type)!)?.isReleased
  );
  if (!slot || slot.role || !opensWith(name, FREEING)) return;
  slot.annotations.push("@inout", "@consumes");
  slot.role = "given";
  notes.push({ text: `it frees ${slot.name}, as its name says` });
}

/** Marks the objects that a function frees or takes over. */
export function inferTransfers(site: Site): void {
  const { slots, notes, library, source } = site;
  const objects = slots.filter(({ type, role }) =>
    (!role || role === "self") && library.classes.of(type)
  );
  for (const slot of objects) {
    const guess = library.classes.of(slot.type)!;
    const label = slot.role === "self" ? "the object" : slot.name;
    const ended = endOf(source, slot.index, library);
    if (
      guess.isInPlace && opensWith(site.name, HEAP_FREEING) &&
      slots.length === 1
    ) {
      site.annotations.push("@private");
      notes.push({
        text: `it would free the memory of ${label}, which is the binding's`,
      });
      continue;
    }
    const others = objects.filter((each) => each.role !== "self");
    const finding = ended ??
      takeoverOf(
        site,
        slot,
        guess,
        !site.made && others.length === 1 && others[0] === slot,
      );
    if (!finding) continue;
    if (!guess.isReleased) {
      if (!finding.value || !ended) continue;
      notes.push({
        text:
          `it frees ${label}, as ${finding.because}; nothing stops a later use, since its class has no @release`,
        risk: "transfer",
      });
      continue;
    }
    if (finding.value) slot.annotations.push("@consumes");
    if (finding.value && slot.role !== "self") slot.role = "given";
    notes.push(noteOn(
      !finding.value
        ? `${label} stays the caller's`
        : ended
        ? `it frees ${label}`
        : `C takes ${label} over`,
      finding,
      "transfer",
      finding.value
        ? "if not, remove @consumes"
        : "if C frees it, add @consumes",
    ));
  }
}

/** Whether a function frees the object at `index`, where anything speaks of that. */
export function endOf(
  source: CFunction,
  index: number,
  facts: Facts,
): Finding | undefined {
  const { parameters, expansion } = source;
  const guess = facts.classes.of(parameters[index].type);
  if (!guess) return undefined;
  if (guess.release?.value === source) return byName(true, source.name);
  for (const { callee, arguments: given } of expansion?.calls ?? []) {
    const at = given.indexOf(index);
    if (
      at >= 0 && at < callee.parameters.length &&
      endOf(callee, at, facts)?.value
    ) {
      return { value: true, because: `${callee.name} does` };
    }
  }
  if (expansion) return undefined;
  // `pool_free(pool, block)` frees its last pointer, whatever that is.
  const pointers = parameters.filter(({ type }) =>
    targetOf(type) && !isString(type) && !isAllocator(type) &&
    (facts.classes.of(type) || isData(type) ||
      !pointsToConst(type) && !isNumber(targetOf(type)))
  );
  if (pointers.at(-1) !== parameters[index]) return undefined;
  const said = saidToEnd(source, index, guess.words);
  const ending = endingOf(facts.spoken.of(source.name), guess.words);
  if (said) return said.value || ending ? said : undefined;
  const synonym = synonymOf(source);
  const original = synonym && facts.functions.get(synonym.value);
  if (
    original && original.parameters.length === parameters.length &&
    !synonymOf(original) && endOf(original, index, facts)?.value
  ) return { ...synonym, value: true };
  return ending && endByName(source, guess, ending.verb, ending.strangers);
}

function endByName(
  source: CFunction,
  guess: ClassGuess,
  verb: string,
  strangers: readonly string[],
): Finding | undefined {
  if (EMPTYING.has(verb) || verb === "disconnect") return undefined;
  if (strangers.includes("get") || strangers.includes("set")) return undefined;
  if (verb === "unref" && (guess.isInPlace || source.parameters.length > 1)) {
    return undefined;
  }
  const { body } = proseOf(source);
  if (/^del/.test(verb)) {
    // `table_delete(table, index)` removes a row, and `file_delete(file)` a file.
    const isAlone = source.parameters.length === 1 && strangers.length === 0;
    return isAlone && body.length === 0 && guess.isReleased
      ? doubt(
        false,
        `its destructor is another, though the name says "${verb}"`,
      )
      : undefined;
  }

  // With other words, it has to undo a constructor that has them: `read_open`, `read_close`.
  const isMirror = guess.uses.producers.some(({ name }) =>
    strangers.every((word) => verbalWordsOf(name).includes(word))
  );
  const hasMore = source.parameters.length > 1;
  if (FREEING.has(verb)) {
    if (strangers.length === 0 || isMirror && !hasMore) {
      return byName(true, verb);
    }
    // `image_color_free(image, color)` frees a colour.
    const takesNumber = source.parameters.some(({ type }) => isNumber(type));
    return takesNumber ? undefined : doubt(true, `the name says "${verb}"`);
  }
  // A counted object is freed by its last reference, not by being closed.
  if (guess.isCounted || strangers.length > 0 && !(isMirror && hasMore)) {
    return undefined;
  }
  if (body.length === 0) return doubt(true, `the name says "${verb}"`);
  return claimIn(
    body,
    true,
    /\b(free[sd]?|destroy(s|ed)?|destructors?|deallocate[sd]?)\b/i,
    /\b(not|still|call)\b/i,
  ) ?? doubt(false, "the comment does not speak of freeing");
}

function takeoverOf(
  { source, words: all, slots, library: { classes } }: Site,
  slot: Slot,
  guess: ClassGuess,
  isSole: boolean,
): Finding | undefined {
  const stated = source.introspection?.parameters[slot.index];
  if (stated) {
    return stated.transfer === "full" ? byGir(true, stated.quote) : undefined;
  }
  if (slot.role === "self" || pointsToConst(slot.type)) return undefined;
  const said = statedTransfer(source, slot.index, isSole);
  if (said) return said;
  const zero = all.join(" ").match(/\b(set|add|push) 0\b/);
  if (zero) return byName(true, `${zero[1]}0`);
  const words = all.filter((word) => !guess.words.has(word));
  const thief = firstAmong(words, STEALING);
  const holder = classes.of(slots.find(({ role }) => role === "self")?.type);
  if (!holder || !hasAny(words, ADOPTING) && !thief) return undefined;
  if (thief && words.at(-1) === thief) return byName(true, thief);
  if (words.indexOf("new") > 0 && !classes.of(source.result)) {
    return byName(true, "new");
  }
  if (guess.isCounted) return undefined;
  const { body } = structOf(targetOf(slot.type)) ?? {};
  if (
    isSole && body?.fields.some(({ name }) => name === "parent") &&
    !hasAny(words, SHARING)
  ) {
    return doubt(true, "it has a field for its parent");
  }
  // A tree frees its nodes, but adding one number to another takes neither over.
  const part = firstAmong(words, NESTING);
  if (
    guess !== holder && !source.about && holds(holder, guess, words, classes)
  ) {
    return doubt(
      true,
      "the receiver lends such objects, and has no way to take one out",
    );
  }
  return guess === holder && part &&
      !hasAny(words, SHARING)
    ? doubt(true, `the name says "${part}", of an object of its own kind`)
    : undefined;
}

/** Whether a function reads bytes or a stream, and takes no other object of the kind that it makes. */
function isDecoder({ slots, source, library: { classes } }: Site): boolean {
  const made = classes.of(source.result);
  return slots.every(({ type }) => classes.of(type) !== made) &&
    slots.some(({ type, name }) =>
      targetOf(type) !== undefined &&
      (pointsToConst(targetOf(type)!) || /^(in|[bf]p|file|stream)$/.test(name))
    );
}

function fix(slot: Slot, value: string): void {
  slot.annotations.push(`@value(${value})`);
  slot.role = "hidden";
}

/** Whether objects go into a container, are lent from there, and never come out again. */
function holds(
  { uses: { methods } }: ClassGuess,
  item: ClassGuess,
  words: readonly string[],
  classes: Facts["classes"],
): boolean {
  const isWith = (each: CFunction): boolean =>
    item.uses.takers.includes(each) || classes.of(each.result) === item;
  const related = methods.filter(isWith);
  return words.length <= 2 && hasAny(words, INSERTING) &&
    related.some((each) =>
      classes.of(each.result) === item && says(each.name, GETTING)
    ) &&
    !related.some(({ name }) => says(name, TAKING_BACK));
}
