/** Collects what is wrong with a spec. */

import { position } from "./report.ts";
import type { Diagnostic, Span } from "./source.ts";
import { closest } from "./suggest.ts";

/** Past this many, more errors help nobody, and each suggestion costs a search. */
const MOST = 200;

/** The diagnostics of one stage. */
export class Problems {
  readonly diagnostics: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  #diverted?: Diagnostic[];

  /** Records a problem, once. Returns `undefined`, so that a failing check can return it. */
  report(span: Span, message: string, hint: string): undefined {
    if (this.#diverted) {
      return void this.#diverted.push({ span, message, hint });
    }
    const key = `${span.source.path}:${span.start}:${message}`;
    if (this.#seen.has(key) || this.diagnostics.length >= MOST) return;
    this.#seen.add(key);
    this.diagnostics.push({ span, message, hint });
  }

  /** Runs `attempt`, and gives the problems that it finds in place of recording them. */
  divert<T>(attempt: () => T): { value: T; problems: Diagnostic[] } {
    const outer = this.#diverted;
    const problems = this.#diverted = [];
    const value = attempt();
    this.#diverted = outer;
    return { value, problems };
  }

  /** Records that there is no `what` called `name`, and suggests one of `known`. */
  unknown(
    span: Span,
    what: string,
    name: string,
    known: Iterable<string>,
    hint: string,
  ): undefined {
    const near = this.diagnostics.length < MOST
      ? closest(name, known)
      : undefined;
    const message = `unknown ${what} \`${name}\``;
    this.report(
      span,
      near === undefined ? message : `${message}; did you mean \`${near}\`?`,
      hint,
    );
  }

  /** Records that `name` is taken by what stands at `first`. */
  clash(span: Span, name: string, first: Span, hint: string): undefined {
    this.report(
      span,
      `the name \`${name}\` clashes with the one at ${first.source.path}:${
        position(first).line
      }`,
      hint,
    );
  }
}
