/** Finds the typedef that describes a function which only a loader gives. */

import type { Vocabulary } from "./vocabulary.ts";

/** `PFN_vkFoo`, `PFNGLFOOPROC` and `foo_fn` all describe their function. */
const DECORATION = /^(?:pfn(.+?)(?:proc)?|(.+?)(?:fn|func|proc|ptr))t?$/;

/** By function, the names in the headers that may be such a typedef. */
export function typedefsFor(
  functions: readonly string[],
  { words }: Vocabulary,
): Map<string, string[]> {
  if (functions.length === 0) return new Map();
  const byStem = Map.groupBy(words, (word) => {
    const [, prefixed, suffixed] = letters(word).match(DECORATION) ?? [];
    return prefixed ?? suffixed;
  });
  return new Map(functions.map((name) => [
    name,
    words.has(`PFN_${name}`)
      ? [`PFN_${name}`]
      : byStem.get(letters(name)) ?? [],
  ]));
}

function letters(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}
