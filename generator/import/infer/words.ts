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
  "release close finalize cleanup done finish disconnect",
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

/** The words of a function's name, with a verb parted from a short prefix, as in `gzopen`. */
export function verbalWordsOf(name: string): string[] {
  return wordsOf(name).flatMap((word, index) => {
    const verb = index === 0 && !VERBS.includes(word) &&
      VERBS.find((verb) =>
        word.endsWith(verb) && word.length < verb.length + 5
      );
    return verb ? [word.slice(0, -verb.length), verb] : [word];
  });
}

/** Whether a function's name has one of these words. */
export function says(name: string, words: ReadonlySet<string>): boolean {
  return verbalWordsOf(name).some((word) => words.has(word));
}
