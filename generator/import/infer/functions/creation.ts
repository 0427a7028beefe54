/**
 * Guesses whether the caller must free an object that a function hands out.
 * Without evidence it is borrowed, which leaks if that is wrong.
 */

import type { Slot } from "../../draft.ts";
import type { CFunction, CType } from "../../header.ts";
import { type ClassGuess, destructorOf } from "../classes/classes.ts";
import {
  byGir,
  byHeader,
  byName,
  doubt,
  type Finding,
  noteOn,
} from "../evidence/finding.ts";
import { type Example, Habits } from "../evidence/habits.ts";
import {
  recommends,
  saysFresh,
  saysShortLived,
  sentencesOn,
  statedOwner,
} from "../evidence/lifetimes.ts";
import { claimIn, proseOf } from "../evidence/prose.ts";
import { pointsToConst, structOf, targetOf } from "../types.ts";
import {
  ADOPTING,
  COPYING,
  CREATING,
  firstAmong,
  GETTING,
  hasAny,
  INITIALIZING,
  RETAINING,
  vocabulary,
} from "../words.ts";
import { isObjectOutput } from "./outputs.ts";
import { type Facts, type Library, type Site, verbsOf } from "./site.ts";

/** What an object can be made from: `thing_from_string`. */
const SOURCES = vocabulary(
  "string str text utf file fp fd path data mem memory const bytes buffer buf",
);
/** Getters that libraries treat apart from their other functions. */
const PEEKING = vocabulary("get peek next first last current find");
const COMPUTING = vocabulary(
  "exec execute eval evaluate convert decode build generate",
);
const READING = vocabulary("read");
const DESTINATION = /^(r|ret|res|result|dst|dest|to|out\w*)$/;

/** An object that a function hands out. */
interface Product {
  readonly guess: ClassGuess;
  readonly type: CType;
  /** The parameter that it is stored in, unless it is the result. */
  readonly index?: number;
}

/** Counts who frees the objects that a library stores in a `Type **`, where its header says. */
export function ownerHabits(facts: Facts): Habits {
  const examples = [...facts.functions.values()].flatMap((source) =>
    productsOf(source, facts).flatMap((product): Example[] => {
      if (product.index === undefined || isConstView(product)) return [];
      const finding = directOwner(source, product, facts);
      return finding ? [[kindOf(source, facts), finding.value]] : [];
    })
  );
  return new Habits(examples, { examples: 3, share: 0.8 });
}

/** Decides who owns the objects that a function hands out, which are its result and `outputs`. */
export function inferCreation(site: Site, outputs: readonly Slot[]): void {
  const { source, library, notes, slots } = site;
  const products = productsOf(source, library).filter(({ index }) =>
    index === undefined || outputs.includes(slots[index])
  );
  const findings = products.map((each) => ownerOf(source, each, library));
  // A selector speaks for all of a function's objects at once.
  const isOwned = findings.every(({ value }) => value) &&
    outputs.every(({ type }) =>
      library.classes.of(targetOf(type))!.isReleased
    ) &&
    library.classes.of(source.result)?.isReleased !== false;
  if (isOwned) site.made = products[0]?.guess;
  products.forEach((product, at) => {
    const { index } = product;
    const name = index === undefined ? "the result" : slots[index].name;
    const finding = findings[at].value === isOwned
      ? findings[at]
      : doubt(false, "another of its objects is, though this one seems new");
    if (!isOwned && isConstView(product)) return;
    notes.push(noteOn(
      isOwned ? `the caller owns ${name}` : `${name} is borrowed`,
      finding,
      "ownership",
      isOwned
        ? "if C frees it too, drop `unowned` from the selector"
        : "if the caller must free it, start the selector with `unowned`",
    ));
  });
}

function productsOf(source: CFunction, { classes }: Facts): Product[] {
  const stored = source.parameters.flatMap(({ type }, index) =>
    isObjectOutput(source, index, classes)
      ? [{ type: targetOf(type)!, index }]
      : []
  );
  const isArray = source.introspection?.result.array !== undefined;
  return [...isArray ? [] : [{ type: source.result }], ...stored]
    .flatMap((each) => {
      const guess = classes.of(each.type);
      return guess?.isReleased && !guess.isInPlace ? [{ ...each, guess }] : [];
    });
}

function ownerOf(
  source: CFunction,
  product: Product,
  library: Library,
): Finding {
  const callee = source.expansion?.result?.callee;
  const inner = callee && product.index === undefined &&
    productsOf(callee, library).find(({ index }) => index === undefined);
  if (inner) {
    const { value, isDoubtful } = ownerOf(callee, inner, library);
    return { value, isDoubtful, because: `that holds for ${callee.name}` };
  }
  const direct = directOwner(source, product, library);
  if (direct) return direct;
  const words = verbsOf(source, library);
  const habit = product.index !== undefined &&
    !isRelative(source, product, library) &&
    library.owners.of(
      kindOf(source, library),
      "such out-parameters of which the header says",
    );
  if (habit) return habit;
  const getter = firstAmong(words, GETTING);
  if (getter && getter !== "lookup") {
    const isUsuallyOwned = product.index !== undefined &&
      library.owners.of("", "");
    return { ...byName(false, getter), isDoubtful: Boolean(isUsuallyOwned) };
  }
  const adder = firstAmong(words, ADOPTING);
  if (adder && library.classes.of(source.parameters[0]?.type)) {
    return byName(false, adder);
  }
  const computed = product.index === undefined &&
    !isRelative(source, product, library) &&
    computationOf(source, product, library);
  if (computed) return computed;
  if (lendsPart(source, product)) {
    return {
      value: false,
      because: "the function is named after a part of its argument",
    };
  }
  if (isSoleSource(source, product, library)) {
    return doubt(true, "nothing else makes what its destructor frees");
  }
  return doubt(false, "nothing says otherwise");
}

/** A result that is worked out, or a kind of object that is named and built from plain values. */
function computationOf(
  source: CFunction,
  { guess }: Product,
  facts: Facts,
): Finding | undefined {
  const words = verbsOf(source, facts);
  const takesObject = source.parameters.some(({ type }) =>
    facts.classes.of(type)
  );
  const verb = firstAmong(words, COMPUTING) ??
    (takesObject ? undefined : firstAmong(words, READING));
  if (verb) return doubt(true, `the name says "${verb}"`);
  const family = guess.uses.methods.filter(({ name }) =>
    name.startsWith(`${source.name}_`)
  );
  return !takesObject && family.length > 0
    ? doubt(
      true,
      `it is named as the kind of object that ${family[0].name} works on`,
    )
    : undefined;
}

/** What the header and the function's own name say. */
function directOwner(
  source: CFunction,
  product: Product,
  facts: Facts,
): Finding | undefined {
  const { guess, index } = product;
  const { introspection, attributes } = source;
  const stated = index === undefined
    ? introspection?.result
    : introspection?.parameters[index];
  if (stated) return byGir(stated.transfer !== "none", stated.quote);
  if (index === undefined && attributes.malloc) {
    return byHeader(true, attributes.malloc.quote);
  }
  if (isConstView(product)) return { value: false, because: "it is const" };

  const all = verbsOf(source, facts);
  const counted = all.join(" ").match(/\bget ([01])\b/);
  if (counted) return byName(counted[1] === "1", `get${counted[1]}`);
  const sentences = sentencesOn(source, index);
  const release = destructorOf(guess)?.name;
  const said = statedOwner(sentences) ??
    (release ? recommends(sentences, release) : undefined);
  if (said) return said;
  if (index === undefined && returnsArgument(source, guess, facts)) {
    return { value: false, because: "the function is given one to write to" };
  }
  if (isRelative(source, product, facts)) return undefined;

  const words = all.filter((word) => !guess.words.has(word));
  const origin = words[words.indexOf("from") + 1];
  const verb = firstAmong(words, CREATING) ??
    (words.includes("from") && SOURCES.has(origin) ? "from" : undefined) ??
    (guess.isCounted ? firstAmong(words, RETAINING) : undefined);
  const isAdded = hasAny(words, ADOPTING) && !hasAny(words, COPYING) &&
    words.at(-1) !== "new";
  const isGot = hasAny(words, GETTING);
  // What `signer_init(signer, &key)` sets up is the signer.
  const isAside = verb !== undefined && INITIALIZING.has(verb) && index! > 0 &&
    facts.classes.of(source.parameters[0].type) !== undefined &&
    facts.affinity(facts.spoken.of(source.name), guess.source) === 0;
  if (isAside) {
    return { value: false, because: `"${verb}" sets up the first argument` };
  }
  if (verb && !isGot && !isAdded) return byName(true, verb);
  const [summary = ""] = proseOf(source).body;
  return saysShortLived(sentences) ??
    (isAdded || isGot ? undefined : saysFresh(sentences)) ??
    (index === undefined
      ? claimIn([summary], false, /^(?:gets?|retrieves?|looks? up|finds?) /i)
      : undefined);
}

/** The kind of function whose habit counts: each getter's verb has its own. */
function kindOf(source: CFunction, facts: Facts): string {
  return firstAmong(verbsOf(source, facts), PEEKING) ?? "";
}

/** A node usually belongs to another of its kind, or to what has a field for it. */
function isRelative(
  source: CFunction,
  { guess }: Product,
  facts: Facts,
): boolean {
  const { classes } = facts;
  const body = guess.source.kind === "typedef" ? undefined : guess.source.body;
  const mayLink = body?.fields.some(({ type }) => classes.of(type) === guess) ??
    true;
  return !guess.isCounted && !hasAny(verbsOf(source, facts), COPYING) &&
    source.parameters.some(({ type }) =>
      mayLink && classes.of(type) === guess && !pointsToConst(type) ||
      !pointsToConst(type) &&
        structOf(targetOf(type))?.body?.fields.some((field) =>
          classes.of(field.type) === guess
        )
    );
}

/** `copy(to, from)` and `convert(text, ret)` give back the object that they wrote to. */
function returnsArgument(
  { parameters }: CFunction,
  guess: ClassGuess,
  { classes }: Facts,
): boolean {
  const alike = parameters.filter(({ type }) => classes.of(type) === guess);
  const written = alike.filter(({ type }) => !pointsToConst(type));
  return written.some(({ name }) => DESTINATION.test(name)) ||
    written.length === 1 && (alike.length > 1 || written[0] !== parameters[0]);
}

/** A destructor has to have something to free. */
function isSoleSource(
  source: CFunction,
  { guess }: Product,
  facts: Facts,
): boolean {
  const others = guess.uses.producers.filter((each) =>
    each !== source && !hasAny(verbsOf(each, facts), COPYING) &&
    !guess.uses.takers.includes(each)
  );
  return others.length === 0 && guess.source.isOwn &&
    guess.release?.isDoubtful !== true && guess.release !== undefined &&
    !guess.uses.takers.includes(source);
}

/** `cursor_txn(cursor)` and `commit_owner(commit)` only read a field. */
function lendsPart(
  { name, parameters }: CFunction,
  { guess, index }: Product,
): boolean {
  const noun = name.match(/[A-Z]?[a-z]+$/)?.[0].toLowerCase() ?? "";
  return index === undefined && parameters.length === 1 &&
    structOf(targetOf(parameters[0].type)) !== undefined &&
    (guess.words.has(noun) || /^(owner|parent)$/.test(noun)) &&
    !/(_to_|[a-z]To[A-Z]|2)/.test(name.slice(name.indexOf("_")));
}

/** A `const` that is part of the class's own typedef says nothing about one object. */
function isConstView({ type, guess: { source } }: Product): boolean {
  return pointsToConst(type) &&
    !(source.kind === "typedef" && pointsToConst(source.type));
}
