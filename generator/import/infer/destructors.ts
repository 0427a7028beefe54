/** Guesses from their names which functions end an object, and which add a reference to it. */

import type { CFunction } from "../header.ts";
import {
  CLOSING,
  FREEING,
  RETAINING,
  says,
  verbalWordsOf,
  vocabulary,
} from "./words.ts";

/** The verbs that end an object, the likeliest destructor first. */
const ENDING = [...FREEING, ...CLOSING];
const FILLERS = vocabulary("instance object obj handle context ctx struct t");
const ACQUIRING = vocabulary("acquire lock");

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
    word.length > 1 && !/^\d/.test(word) && !FILLERS.has(word) &&
    (ENDING.includes(word) || !known.has(word))
  );
  const verb = words.pop();
  return verb && ENDING.includes(verb) ? { verb, strangers: words } : undefined;
}

/**
 * Picks the destructor among the functions that take the object alone.
 * `producers` return one: `curl_easy_cleanup` goes with `curl_easy_init`.
 */
export function findDestructor(
  candidates: readonly CFunction[],
  producers: readonly CFunction[],
  known: ReadonlySet<string>,
): CFunction | undefined {
  const hasLock = candidates.some(({ name }) => says(name, ACQUIRING));
  const ranked = candidates.flatMap((source) => {
    const ending = endingOf(source.name, known);
    if (!ending || hasLock && ending.verb === "release") return [];
    // With two families of constructors, either destructor is wrong for one.
    const fits = ending.strangers.every((word) =>
      producers.length > 0 &&
      producers.every(({ name }) => verbalWordsOf(name).includes(word))
    );
    const rank = Number(source.isDeprecated) * ENDING.length +
      ENDING.indexOf(ending.verb);
    return fits ? [{ source, rank }] : [];
  });
  return ranked.sort((a, b) =>
    a.rank - b.rank || a.source.name.length - b.source.name.length
  )[0]?.source;
}

/** Picks the function that adds a reference, among those that take the object alone. */
export function findRetainer(
  candidates: readonly CFunction[],
  known: ReadonlySet<string>,
): CFunction | undefined {
  return candidates.find(({ name }) => {
    const words = verbalWordsOf(name).filter((word) => !known.has(word));
    return words.length === 1 && RETAINING.has(words[0]);
  });
}
