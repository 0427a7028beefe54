/** Reads C names as words, and lists the words that hint at what a function does. */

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
  "release close finalize cleanup deinit fini done finish discard disconnect",
);

/** Verbs that add a reference. */
export const RETAINING = vocabulary("ref reference retain incref addref");

/** Verbs that make an object out of another of its kind. */
export const COPYING = vocabulary("copy clone dup duplicate");

/** Verbs that set up memory which exists already, or make an object. */
export const INITIALIZING = vocabulary("init initialize initialise");

/** Verbs that make an object. */
export const CREATING = vocabulary(`
  new create open alloc allocate make prepare compile connect load parse spawn deserialize
  ${[...COPYING, ...INITIALIZING].join(" ")}
`);

/** Verbs that hand out something that exists already. */
export const GETTING = vocabulary(
  "get find lookup peek query next first last current default global shared",
);

/** Verbs after which C may still use the memory that it was given. */
export const STORING = vocabulary(`
  set bind register ref attach assign install use create deserialize open begin
  start submit queue enqueue
`);

/** Verbs that may put one object into another's care. */
export const ADOPTING = vocabulary(
  "set add append prepend insert push put attach replace assign register ref",
);

/** Verbs that take an object out of another's care. */
export const TAKING_BACK = vocabulary("remove detach unregister unlink");

const VERBS = [...FREEING, ...CLOSING, ...CREATING].filter((v) => v.length > 3)
  .sort((a, b) => b.length - a.length);

/** `RWread` is `RW` and `read`, though `XMLRead` is `XML` and `Read`. */
const CAPITALS_AND_VERB = new RegExp(
  `(?<![A-Z])([A-Z]{2,})(${
    VERBS.join("|")
  }|get|set|exec|read|write|seek|tell|size|clear)`,
);

/** The words and numbers of a name, as it writes them. */
export function partsOf(name: string): string[] {
  return name.replace(CAPITALS_AND_VERB, "$1_$2_")
    .match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
}

/** The lower-case words and numbers of a name: `ZSTD_createCCtx` has zstd, create, c and ctx. */
export function wordsOf(name: string): string[] {
  return partsOf(name).map((word) => word.toLowerCase());
}

/** `newstate`, `getvalue` and `loadb`, but not `newline`, `settings` or `loader`. */
const VERB_FIRST =
  /^(new|get|set|load|dump|create|connect|exec)(?!(?:d|t?ed|t?ers?|ors?|t?ings?|ions?|est|lines?|able|ute|up)$|(?<!load|dump)s$)([a-z]+)$/;
/** `fopen` and `bzclose`. */
const VERB_LAST = /^(?!re|en|un)([a-z]{1,3})(open|close)$/;
const verbalWords = new Map<string, readonly string[]>();

/** The words of a function's name, with a verb parted from what is written onto it, as in `gzopen`. */
export function verbalWordsOf(name: string): string[] {
  let words = verbalWords.get(name);
  if (!words) {
    words = wordsOf(name).flatMap((word, index) => {
      const verb = index === 0 && !VERBS.includes(word) &&
        VERBS.find((verb) =>
          word.endsWith(verb) && word.length < verb.length + 5
        );
      if (verb) return [word.slice(0, -verb.length), verb];
      return (word.match(VERB_FIRST) ?? word.match(VERB_LAST))?.slice(1) ??
        word;
    });
    verbalWords.set(name, words);
  }
  return [...words];
}

/** The first of some words that is in a vocabulary. */
export function firstAmong(
  words: Iterable<string>,
  among: ReadonlySet<string>,
): string | undefined {
  return [...words].find((word) => among.has(word));
}

/** Whether any of some words is in a vocabulary. */
export function hasAny(
  words: Iterable<string>,
  among: ReadonlySet<string>,
): boolean {
  return firstAmong(words, among) !== undefined;
}

/** Whether a function's name has one of these words. */
export function says(name: string, words: ReadonlySet<string>): boolean {
  return hasAny(verbalWordsOf(name), words);
}

/** The same, but not after a verb that makes, gets or sets: `FT_Init_FreeType` frees nothing. */
export function opensWith(name: string, verbs: ReadonlySet<string>): boolean {
  const verb = verbalWordsOf(name).find((word) =>
    verbs.has(word) || CREATING.has(word) || GETTING.has(word) || word === "set"
  );
  return verb !== undefined && verbs.has(verb);
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(names: readonly string[]): string {
  return names.length < 2
    ? names.join()
    : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}
