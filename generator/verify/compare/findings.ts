/** Collects what a comparison finds. */

import type { Diagnostic, Span } from "../../source/source.ts";
import { closest } from "../../source/suggest.ts";
import type { Header } from "../header/header.ts";

/** What is wrong with a spec, and what no header could confirm. */
export class Findings {
  /** Where the spec and C disagree, or C lacks what the spec names. */
  readonly mismatches: Diagnostic[] = [];
  /** What was neither proved nor disproved, with the reason. */
  readonly unchecked: Diagnostic[] = [];

  /** Records a disagreement. */
  mismatch(span: Span, message: string, hint: string): void {
    add(this.mismatches, { span, message, hint });
  }

  /** Records that `what` could not be checked, and `why`. */
  skip(span: Span, what: string, why: string, hint: string): void {
    add(this.unchecked, { span, message: `unchecked: ${what}: ${why}`, hint });
  }

  /** Records that the headers do not declare `name` as a `what`. */
  undeclared(span: Span, what: string, name: string, header: Header): void {
    const meant = header.words.has(name)
      ? undefined
      : closest(name, [...header.words, ...header.macros.keys()]);
    this.mismatch(
      span,
      `the headers declare no ${what} \`${name}\``,
      meant
        ? `did you mean \`${meant}\`?`
        : "check its name, and the library's `header` and `define` settings",
    );
  }
}

/** A type may be reached by many ways, but each place is reported once. */
function add(list: Diagnostic[], diagnostic: Diagnostic): void {
  const { span, message } = diagnostic;
  if (!list.some((each) => each.span === span && each.message === message)) {
    list.push(diagnostic);
  }
}
