/**
 * Finds the comment that belongs to a declaration.
 *
 * libclang only knows Doxygen's places for a comment, and misses both those on
 * macros and the style in which the text follows the prototype.
 */

import { tidyComment } from "./comment_text.ts";

/** A range of a file's bytes; `end` is exclusive. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Strings and characters are matched only so that they cannot open a comment. */
const COMMENT_OR_LITERAL =
  /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;

/** What may part a comment from its declaration: macros that expand to nothing, and one blank line. */
const GAP_BEFORE = /^[ \t\r]*(\n[ \t\r]*){0,2}(\w+\s+){0,3}(#\s*define\s+)?$/;
const GAP_BESIDE = /^[ \t)]*(\w+[ \t]*)?[,;]?[ \t]*$/;
const GAP_BELOW = /^[ \t)]*;?[ \t\r]*\n[ \t]*$/;

/** The comments of one file. */
export class Comments {
  readonly #text: string;
  readonly #all: Extent[] = [];

  /** `text` has one character for each byte, as libclang's offsets count bytes. */
  constructor(text: string) {
    this.#text = text;
    for (const { 0: match, index } of text.matchAll(COMMENT_OR_LITERAL)) {
      if (match[0] === "/") {
        this.#add({ start: index, end: index + match.length });
      }
    }
  }

  /** The comments above a declaration, on its last line, and indented under it, as one text. */
  around(declaration: Extent): string | undefined {
    const below = this.#below(declaration);
    return this.#join(
      this.#above(declaration),
      this.#beside(declaration),
      below && this.#hangs(below, declaration.start) ? below : undefined,
    );
  }

  /** The comments on a declaration's last line and right under it, as one text. */
  under(declaration: Extent): string | undefined {
    return this.#join(this.#beside(declaration), this.#below(declaration));
  }

  /** The comments around a parameter that lie inside its prototype. */
  within(parameter: Extent, prototype: Extent): string | undefined {
    const found = [this.#above(parameter), this.#beside(parameter)]
      .filter((each) =>
        each && each.start > prototype.start && each.end <= prototype.end
      );
    return this.#join(...found);
  }

  /** Whether this file describes its functions under their prototypes. */
  followPrototypes(prototypes: readonly Extent[]): boolean {
    const text = this.#text;
    const onlyUnder = prototypes.filter((prototype) => {
      const comment = this.#below(prototype);
      return comment &&
        /^[ \t\r]*\n[ \t\r]*\n/.test(text.slice(comment.end, comment.end + 80));
    });
    return onlyUnder.length > prototypes.length / 3;
  }

  /** A prototype up to its `;`. libclang ends one early if a macro wraps its parameters. */
  toSemicolon({ start, end }: Extent): Extent {
    const rest = /(?:\/\*[^]*?\*\/|\/\/.*|[^;{}#/])*/y;
    rest.lastIndex = end;
    rest.test(this.#text);
    return {
      start,
      end: this.#text[rest.lastIndex] === ";" ? rest.lastIndex : end,
    };
  }

  /** Whether one declaration follows another without a blank line. */
  areNeighbours(first: Extent, second: Extent): boolean {
    return !/\n\s*\n/.test(this.#text.slice(first.end, second.start));
  }

  /** A run of comments, each on the line under the last, is one comment. */
  #add(comment: Extent): void {
    const last = this.#all.at(-1);
    const continues = last &&
      /^[ \t\r]*\n[ \t]*$/.test(this.#text.slice(last.end, comment.start)) &&
      this.#column(last.start) === this.#column(comment.start);
    if (continues) this.#all.splice(-1, 1, { ...last, end: comment.end });
    else this.#all.push(comment);
  }

  #above({ start }: Extent): Extent | undefined {
    const comment = this.#all[this.#firstFrom(start) - 1];
    if (!comment || !this.#gapIs(GAP_BEFORE, comment.end, start)) return;
    const indent = this.#text
      .slice(comment.start - this.#column(comment.start), comment.start);
    const isLicence = comment === this.#all[0] &&
      /copyright|licen[cs]e/i.test(this.#source(comment));
    const isTaken = isLicence || this.#hangs(comment, start);
    return indent.trim() === "" && !isTaken ? comment : undefined;
  }

  /** Whether a comment is right under a prototype, and indented more than the line at `offset`. */
  #hangs({ start }: Extent, offset: number): boolean {
    const line = offset - this.#column(offset);
    const margin = this.#text.slice(line, offset + 1).search(/\S/);
    return this.#column(start) > margin &&
      /\);[ \t\r]*\n[ \t]*$/.test(
        this.#text.slice(Math.max(0, start - 80), start),
      );
  }

  #beside({ end }: Extent): Extent | undefined {
    const comment = this.#all[this.#firstFrom(end)];
    return comment && this.#gapIs(GAP_BESIDE, end, comment.start)
      ? comment
      : undefined;
  }

  #below({ end }: Extent): Extent | undefined {
    const comment = this.#all[this.#firstFrom(end)];
    return comment && this.#gapIs(GAP_BELOW, end, comment.start)
      ? comment
      : undefined;
  }

  #gapIs(pattern: RegExp, start: number, end: number): boolean {
    return end - start < 200 && pattern.test(this.#text.slice(start, end));
  }

  /** The index of the first comment that starts at or after an offset. */
  #firstFrom(offset: number): number {
    let low = 0;
    for (let high = this.#all.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#all[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #column(offset: number): number {
    return offset - this.#text.lastIndexOf("\n", offset) - 1;
  }

  #source({ start, end }: Extent): string {
    return this.#text.slice(start, end);
  }

  #join(...comments: (Extent | undefined)[]): string | undefined {
    const texts = comments.filter((comment) => comment !== undefined)
      .map((comment) => tidyComment(this.#source(comment)));
    return texts.filter(Boolean).join("\n\n") || undefined;
  }
}

/** C source with spaces in place of its comments, and `#` in place of its directives. */
export function codeOnly(source: string): string {
  return source
    .replace(
      COMMENT_OR_LITERAL,
      (match) => match[0] === "/" ? " ".repeat(match.length) : match,
    )
    .replace(/^[ \t]*#(\\\r?\n|.)*/gm, (line) => "#".padEnd(line.length));
}

/** C source on one line, without its comments. */
export function withoutComments(source: string): string {
  return source.replace(/\\\r?\n/g, " ")
    .replace(COMMENT_OR_LITERAL, (match) => match[0] === "/" ? " " : match)
    .replace(/\s+/g, " ").trim();
}
