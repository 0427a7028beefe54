/** Guesses which arguments C may still use after the call. What it might keep is kept. */

import type { Slot } from "../../draft.ts";
import type { ClassGuess } from "../classes/classes.ts";
import {
  byGir,
  byName,
  doubt,
  type Finding,
  noteOn,
} from "../evidence/finding.ts";
import { statedKeeping } from "../evidence/lifetimes.ts";
import {
  callbackOf,
  isNumber,
  isPlainData,
  isString,
  pointsToConst,
  resolve,
  structOf,
  targetOf,
} from "../types.ts";
import {
  ADOPTING,
  CREATING,
  firstAmong,
  GETTING,
  hasAny,
  INITIALIZING,
  listOf,
  says,
  STORING,
  TAKING_BACK,
  vocabulary,
} from "../words.ts";
import { notifiedIn } from "./callbacks.ts";
import { selfOf, type Site } from "./site.ts";
import { has } from "./slots.ts";

const ASKING = vocabulary("is has get equal");
const REPLACING = vocabulary("set init initialize begin use");
const VISITING = vocabulary(`
  foreach each walk visit traverse iterate enumerate sort search find all list
  dump print export
`);
const HANDING_OVER = vocabulary("add append prepend insert push put attach");

const BACKED = vocabulary("mem memory buffer input source feed");

/** Marks the buffers, structs, callbacks and objects that have to outlive the call. */
export function inferKeeping(site: Site): void {
  const { slots, notes } = site;
  const notified = notifiedIn(slots);
  const open = slots.filter((slot) =>
    isKeepable(slot) && !notified.includes(slot.name)
  );
  const found = open.flatMap((slot) => {
    const finding = keepingOf(site, slot, open.length === 1);
    return finding ? [{ slot, finding }] : [];
  });
  const isForGood = !site.made && !selfOf(site);
  const groups = Map.groupBy(found, ({ finding }) => finding.because);
  for (const group of groups.values()) {
    const [{ finding }] = group;
    const names = listOf(group.map(({ slot }) => slot.name));
    if (!finding.value) {
      notes.push(noteOn(`C is done with ${names} when it returns`, finding));
      continue;
    }
    for (const { slot } of group) {
      slot.annotations.unshift(
        isReplaced(site, slot) ? "@keep(latest)" : "@keep",
      );
    }
    const piles = isForGood &&
      !group.every(({ slot }) => isReplaced(site, slot));
    notes.push(
      piles && !/^the (comment|\.gir)/.test(finding.because)
        ? noteOn(
          `C may go on using ${names}`,
          { ...finding, isDoubtful: true },
          "keeping",
          "with no object to end it, that is for good; if C does not, remove @keep",
        )
        : noteOn(
          `C may go on using ${names}`,
          finding,
          "transfer",
          "if C frees it too, write @consumes in place of @keep",
        ),
    );
  }
}

function keepingOf(
  site: Site,
  slot: Slot,
  isSole: boolean,
): Finding | undefined {
  const { source, library: { classes } } = site;
  const stated = source.introspection?.parameters[slot.index];
  if (stated?.scope) return byGir(stated.scope !== "call", stated.quote);
  const guess = classes.of(slot.type);
  // What is made from an object keeps it anyway.
  if (guess && site.made) return undefined;
  const said = statedKeeping(source, slot.index, isSole);
  if (said?.value) return said;
  const returned = structOf(source.result);
  if (
    returned && !isPlainData(returned) && !guess && !callbackOf(slot.type) &&
    !selfOf(site)
  ) {
    return {
      value: true,
      because: "the struct that it returns may point to it",
    };
  }
  if (isText(slot)) return undefined;
  const guessed = callbackOf(slot.type)
    ? callbackKeeping(site)
    : guess
    ? objectKeeping(site, slot, guess)
    : memoryKeeping(site, slot);
  return guessed?.value && said && !callbackOf(slot.type) ? said : guessed;
}

function callbackKeeping({ words, made }: Site): Finding {
  const visit = firstAmong(words, VISITING);
  const isLater = made !== undefined ||
    [STORING, ADOPTING, CREATING].some((verbs) => hasAny(words, verbs)) ||
    words.includes("async");
  return visit && !isLater
    ? byName(false, visit)
    : { value: true, because: "nothing says that it is only called at once" };
}

function objectKeeping(
  site: Site,
  slot: Slot,
  guess: ClassGuess,
): Finding | undefined {
  const { slots, source, library: { classes } } = site;
  const holder = classes.of(selfOf(site)?.type);
  if (!guess.isReleased || guess.isCounted || !selfOf(site)) return undefined;
  if (site.isHolder && pointsToConst(slot.type)) {
    return {
      value: true,
      because: "the receiver holds results that may point into it",
    };
  }
  // In `FcStrSetEqual`, "set" is no verb.
  const words = site.words.filter((word) =>
    !slots.some(({ type }) => classes.of(type)?.words.has(word))
  );
  const verb = firstAmong(words, STORING) ?? firstAmong(words, ADOPTING);
  if (!verb || hasAny(words, ASKING)) return undefined;
  if (pointsToConst(slot.type) || slot.type.isConst) {
    return guess !== holder && STORING.has(verb)
      ? byName(true, verb)
      : undefined;
  }
  // Arithmetic keeps neither an operand nor the context that it works in.
  if (verb === "add" && (guess === holder || guess.words.has("ctx"))) {
    return undefined;
  }
  const isLent = source.introspection !== undefined ||
    words.join(" ").includes(`${verb} 1`) ||
    holder?.uses.methods.some((each) =>
      says(each.name, TAKING_BACK) && guess.uses.takers.includes(each)
    );
  const isGiven = HANDING_OVER.has(verb) || verb === "set" && !source.about;
  return isGiven && !isLent
    ? doubt(true, `the name says "${verb}"`)
    : byName(true, verb);
}

function memoryKeeping(site: Site, slot: Slot): Finding | undefined {
  const { words, slots, source, made, library: { classes } } = site;
  const self = selfOf(site);
  const target = targetOf(slot.type)!;
  const struct = structOf(target);
  const isConst = pointsToConst(slot.type);
  const callbacks = slots.flatMap(({ type }) => callbackOf(type) ?? []);
  const isRequest = callbacks.length > 0 &&
    slots.some(({ type }) =>
      !classes.of(type) && structOf(targetOf(type)) &&
      callbacks.some(({ parameters: [first] }) =>
        first && structOf(targetOf(first.type)) === structOf(targetOf(type))
      )
    );
  if (isRequest) {
    return { value: true, because: "a callback gets the request back later" };
  }
  // A matrix or a colour is read at once.
  if (struct && isConst && isPlainData(target) && !slot.role) return undefined;
  if (made) {
    return { value: true, because: "the new object may be built on it" };
  }
  if (site.isHolder && slot.role === "counted" && isConst) {
    return {
      value: true,
      because: "the receiver holds results that may point into it",
    };
  }
  const verb = firstAmong(words, STORING) ??
    (self && !isConst ? firstAmong(words, INITIALIZING) : undefined);
  if (verb && !hasAny(words, ASKING)) {
    // Without an object, only a setter or a registry has anywhere to keep it.
    return self || !/^(create|open|begin|start)$/.test(verb)
      ? byName(true, verb)
      : undefined;
  }
  const adder = self && firstAmong(words, HANDING_OVER);
  const noun = self && !hasAny(words, GETTING) && firstAmong(words, BACKED);
  if (adder && !isConst && !isNumber(target) && !(struct && adder === "put")) {
    return byName(true, adder);
  }
  if (noun && isConst && words.includes("from")) return byName(true, noun);
  if (classes.of(source.result) && !hasAny(words, GETTING) && slot.role) {
    return self && { value: true, because: "the result may be built on it" };
  }
  // `inflateGetHeader` only notes where to write later.
  const mayWriteLater = self && struct && !isConst && words.includes("get") &&
    !source.comment.parameters[slot.index]?.direction;
  return mayWriteLater ? byName(true, "get") : undefined;
}

/** Whether the next call takes this one's place. Only a key before the value gives it a slot of its own. */
function isReplaced(site: Site, slot: Slot): boolean {
  const { words, slots, made, library: { classes } } = site;
  if (made || hasAny(words, HANDING_OVER) || structOf(site.source.result)) {
    return false;
  }
  if (!hasAny(words, REPLACING) && !words.includes("get") && !site.isHolder) {
    return false;
  }
  if (site.isHolder) return true;
  return slots.every((other) => {
    if (other === slot || other.role && other.role !== "counted") return true;
    if (/key|index|slot/i.test(other.name) && targetOf(other.type)) {
      return !words.includes("set");
    }
    return other.index < slot.index
      ? !classes.of(other.type)
      : !isNumber(other.type) && !isText(other);
  });
}

function isKeepable(slot: Slot): boolean {
  const { role, type } = slot;
  return (!role || role === "counted") && !has(slot, "@out") &&
    !has(slot, "@inout") && !has(slot, "@cursor") &&
    (["pointer", "array", "function"].includes(resolve(type).kind) ||
      isText(slot)) &&
    (callbackOf(type) !== undefined || isText(slot) ||
      !targetOf(targetOf(type)!));
}

function isText({ type, role }: Slot): boolean {
  return type.kind === "basic"
    ? /String/.test(type.name)
    : !role && isString(type);
}
