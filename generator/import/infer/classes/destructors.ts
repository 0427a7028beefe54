/** Finds the functions that end an object, and the one that adds a reference to it. */

import type { CFunction, CType } from "../../header.ts";
import { byName, doubt, type Finding } from "../evidence/finding.ts";
import { statedCount, statedEnd } from "../evidence/lifetimes.ts";
import { proseOf } from "../evidence/prose.ts";
import type { Spoken } from "../names/spoken.ts";
import {
  basicName,
  callbackOf,
  isNumber,
  structOf,
  targetOf,
  typedefsOf,
} from "../types.ts";
import {
  CLOSING,
  CREATING,
  FREEING,
  RETAINING,
  says,
  verbalWordsOf,
  vocabulary,
  wordsOf,
} from "../words.ts";
import type { Uses } from "./usage.ts";

/** Verbs that more often empty an object than end it. */
export const EMPTYING = vocabulary("clear end");

/** The verbs that end an object, the likeliest destructor first. */
const ENDING = [...FREEING, ...CLOSING, ...EMPTYING];
const FILLERS = vocabulary(
  "instance object obj handle context ctx struct t all up",
);
const ACQUIRING = vocabulary("acquire lock");
/** Of two functions that free an object, the one that keeps its work is not the destructor. */
const SAVING = vocabulary("commit save submit flush");

/** A type, as far as the search for its destructor needs it. */
export interface Subject {
  /** The words of its C names and of the library's prefixes. */
  readonly words: ReadonlySet<string>;
  readonly uses: Uses;
  readonly spoken: Spoken;
}

/** How a function's name speaks of ending an object. */
export interface Ending {
  readonly verb: string;
  /** The words before the verb that name neither the library nor the type. */
  readonly strangers: readonly string[];
}

/**
 * Reads a name such as `ZSTD_freeCCtx` or `sqlite3_close_v2`. `known` has the
 * words of the type and the library. `cairo_close_path` ends a path, not its
 * context, so other words may not follow the verb.
 */
export function endingOf(
  name: string,
  known: ReadonlySet<string>,
): Ending | undefined {
  const words = verbalWordsOf(name).filter((word) =>
    ENDING.includes(word) || isTelling(word, known)
  );
  const verb = words.pop();
  return verb && ENDING.includes(verb) ? { verb, strangers: words } : undefined;
}

/** The words of a name that are neither a type's, the library's nor padding. */
export function ownWordsOf(name: string, known: ReadonlySet<string>): string[] {
  return verbalWordsOf(name).filter((word) => isTelling(word, known));
}

/** Whether a comment says that a function frees its parameter at `index`, an object with these words. */
export function saidToEnd(
  source: CFunction,
  index: number,
  words: ReadonlySet<string>,
): Finding | undefined {
  const { name, type } = source.parameters[index];
  const names = [type, targetOf(type)].flatMap(typedefsOf)
    .map((each) => each.name);
  const nouns = [name, ...names, ...words].filter(({ length }) => length > 1);
  return statedEnd(source, nouns);
}

/** Whether a parameter lets the caller replace `malloc`, which hardly any does. */
export function isAllocator(type: CType): boolean {
  const struct = structOf(targetOf(type));
  const names = [struct?.name, typedefsOf(targetOf(type))[0]?.name];
  return struct !== undefined &&
    /alloc(ator|ation_?callbacks|_?funcs)(_[st])?\b/i.test(names.join(" "));
}

/** Whether a parameter is the function that C calls once it has closed an object of `type`. */
export function isCloseCallback(parameter: CType, type: CType): boolean {
  const callback = callbackOf(parameter);
  const struct = structOf(targetOf(type));
  return struct !== undefined && callback?.parameters.length === 1 &&
    basicName(callback.result) === "void" &&
    structOf(targetOf(callback.parameters[0].type)) === struct;
}

/** The functions that could be a type's destructor, the likeliest first. */
export function findDestructors(subject: Subject): Finding<CFunction>[] {
  const { uses, spoken, words } = subject;
  const candidates = uses.methods.filter(takesObjectAlone);
  const hasLock = candidates.some(({ name }) => says(name, ACQUIRING));
  const ranked = candidates.flatMap((source) => {
    const name = spoken.of(source.name);
    const said = saidToEnd(source, 0, words) ?? statedCount(source, "down");
    const ending = endingOf(name, words);
    const verb = ending && fits(ending, subject)
      ? ending.verb
      : mirroredVerbOf(name, subject);
    if (said?.value === false || hasLock && verb === "release") return [];
    // With two families of constructors, either destructor is wrong for one.
    if (!verb && (!said || ending)) return [];
    const isSure = said !== undefined || FREEING.has(verb!);
    const rank = [
      Number(source.isDeprecated),
      Number(source.expansion !== undefined),
      Number(says(name, SAVING)),
      Number(verb !== "unref" && !statedCount(source, "down")),
      isSure ? -mentionsOf(source, uses) : 0,
      verb ? ENDING.indexOf(verb) : ENDING.length,
      Number(targetOf(targetOf(source.parameters[0].type)!) !== undefined),
      name.length,
    ];
    const finding = said ??
      (EMPTYING.has(verb!)
        ? doubt(true, `the name says "${verb}", and no other speaks of freeing`)
        : byName(true, verb!));
    return [{ finding: { ...finding, value: source }, rank }];
  });
  return ranked.sort((a, b) => {
    const first = a.rank.findIndex((each, index) => each !== b.rank[index]);
    return first < 0 ? 0 : a.rank[first] - b.rank[first];
  }).map(({ finding }) => finding);
}

/** Picks the function that adds a reference. */
export function findRetainer(
  { uses, words, spoken }: Subject,
): CFunction | undefined {
  return uses.methods.find((source) => {
    const { name, parameters } = source;
    const own = verbalWordsOf(spoken.of(name))
      .filter((word) => !words.has(word) && word !== "up");
    return parameters.length === 1 && own.length === 1 &&
      (RETAINING.has(own[0]) || statedCount(source, "up"));
  });
}

function isTelling(word: string, known: ReadonlySet<string>): boolean {
  return word.length > 1 && !/^\d/.test(word) && !FILLERS.has(word) &&
    !known.has(word);
}

function takesObjectAlone({ result, parameters }: CFunction): boolean {
  const [self, ...rest] = parameters;
  return (isNumber(result) || basicName(result) === "void") &&
    rest.every(({ type }) =>
      isAllocator(type) || rest.length === 1 && isCloseCallback(type, self.type)
    );
}

/** `curl_easy_cleanup` fits what `curl_easy_init` makes. */
function fits({ strangers }: Ending, { uses, spoken }: Subject): boolean {
  return strangers.every((word) =>
    uses.producers.length > 0 &&
    uses.producers.every(({ name }) =>
      verbalWordsOf(spoken.of(name)).includes(word)
    )
  );
}

/** The verb of a name that is a constructor's but for that verb: `X_Init_Engine`, `X_Done_Engine`. */
function mirroredVerbOf(
  name: string,
  { uses, spoken }: Subject,
): string | undefined {
  const words = wordsOf(name);
  const at = words.findIndex((word) => FREEING.has(word) || CLOSING.has(word));
  const isMirror = ({ name }: CFunction): boolean => {
    const other = wordsOf(spoken.of(name));
    return other.length === words.length &&
      other.every((word, index) =>
        index === at ? CREATING.has(word) : word === words[index]
      );
  };
  const { producers } = uses;
  return at >= 0 && producers.length > 0 && producers.every(isMirror)
    ? words[at]
    : undefined;
}

/** How many of the functions that make an object point to this one. */
function mentionsOf({ name }: CFunction, { producers }: Uses): number {
  return producers.filter((each) => {
    const { body, seeAlso } = proseOf(each);
    return [seeAlso, ...body].some((text) => text.includes(name));
  }).length;
}
