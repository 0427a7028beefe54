/** Collects the names in preprocessed headers, so that the compiler is asked only about those. */

/** The names that the headers use. */
export interface Vocabulary {
  /** What the preprocessor made of the headers. */
  readonly preprocessed: string;
  /** The headers without their directives. */
  readonly code: string;
  /** Every identifier outside the directives. */
  readonly words: ReadonlySet<string>;
  /** Each tag, with its keyword: `stat` gives `struct stat`. */
  readonly tags: ReadonlyMap<string, string>;
  /** What follows each macro's name in its definition. A function-like one starts with `(`. */
  readonly macros: ReadonlyMap<string, string>;
}

const DIRECTIVE = /^#.*/gm;
const DEFINITION = /^#(define|undef) ([\w$]+)(.*)/gm;
const TAG =
  /\b(struct|union|enum)\s+(?:__attribute__\s*\(\(.*?\)\)+\s*)*([\w$]+)/g;

/** The vocabulary of the output of `cc -E -dD`. */
export function vocabularyOf(preprocessed: string): Vocabulary {
  const macros = new Map<string, string>();
  for (const [, directive, name, rest] of preprocessed.matchAll(DEFINITION)) {
    if (directive === "define") macros.set(name, rest.trimEnd());
    else macros.delete(name);
  }
  const code = preprocessed.replace(DIRECTIVE, "");
  const tags = new Map<string, string>();
  for (const [, keyword, tag] of code.matchAll(TAG)) {
    tags.set(tag, `${keyword} ${tag}`);
  }
  return {
    preprocessed,
    code,
    words: new Set(code.match(/[A-Za-z_$][\w$]*/g)),
    tags,
    macros,
  };
}
