/** A spec's text, and places in it. */

/** The decoded text of one spec file, with `\n` line ends. */
export interface Source {
  /** The path as messages show it. */
  readonly path: string;
  readonly text: string;
}

/** A range of a source's text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** One thing that is wrong with a spec. */
export interface Diagnostic {
  readonly span: Span;
  /** What is wrong. Starts in lower case and quotes spec text in backticks. */
  readonly message: string;
  /** What to do about it. */
  readonly hint: string;
}
