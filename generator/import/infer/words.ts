/** Reads C names as words, and lists the words that hint at what a function does. */

/** The lower-case words and numbers of a name: `ZSTD_createCCtx` has zstd, create, c and ctx. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [])
    .map((word) => word.toLowerCase());
}

/** A set of the words in a text. */
export function vocabulary(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

/** Verbs that all but surely end an object, the most general first. */
export const FREEING = vocabulary(
  "unref decref destroy free delete dispose dealloc deallocate del",
);

/** Verbs that end an object in some libraries, and only a phase of it in others. */
export const CLOSING = vocabulary(
  "release close finalize cleanup deinit done finish disconnect",
);

/** Verbs that add a reference. */
export const RETAINING = vocabulary("ref reference retain incref addref");

/** Verbs that make an object out of another of its kind. */
export const COPYING = vocabulary("copy clone dup duplicate");

/** Verbs that make an object. */
export const CREATING = vocabulary(`
  new create open alloc allocate make init prepare compile connect load parse
  ${[...COPYING].join(" ")}
`);

/** Verbs that hand out something that exists already. */
export const GETTING = vocabulary(
  "get find lookup peek query next first last current default global shared",
);

/** Verbs after which C may still use the memory that it was given. */
export const STORING = vocabulary(
  "set bind register ref attach assign install use create deserialize",
);

/** Verbs that may put one object into another's care. */
export const ADOPTING = vocabulary(
  "set add append prepend insert push put attach replace assign register ref",
);

const VERBS = [...FREEING, ...CLOSING, ...CREATING].filter((v) => v.length > 3);

const CAPITALS_AND_VERB = new RegExp(`^([A-Z]{2,})(${VERBS.join("|")})`);

/** The words of a function's name, with a verb parted from a short prefix, as in `gzopen` and `PQconnectdb`. */
export function verbalWordsOf(name: string): string[] {
  const [first, ...rest] = wordsOf(name.replace(CAPITALS_AND_VERB, "$1_$2_"));
  const verb = first && !VERBS.includes(first) &&
    VERBS.find((verb) =>
      first.endsWith(verb) && first.length < verb.length + 5
    );
  if (verb) return [first.slice(0, -verb.length), verb, ...rest];
  return first ? [first, ...rest] : [];
}

/** Whether any of some words is in a vocabulary. */
export function hasAny(
  words: Iterable<string>,
  among: ReadonlySet<string>,
): boolean {
  return [...words].some((word) => among.has(word));
}

/** Whether a function's name has one of these words. */
export function says(name: string, words: ReadonlySet<string>): boolean {
  return hasAny(verbalWordsOf(name), words);
}

/** The same, but not after a verb that makes or gets: `FT_Init_FreeType` frees nothing. */
export function opensWith(name: string, verbs: ReadonlySet<string>): boolean {
  const verb = verbalWordsOf(name).find((word) =>
    verbs.has(word) || CREATING.has(word) || GETTING.has(word)
  );
  return verb !== undefined && verbs.has(verb);
}
