/** Counts what a library does where its header says so, to guess what it does elsewhere. */

import type { Finding } from "./finding.ts";

/** One case whose answer is known, and the kinds of case that it is an example of. */
export type Example = readonly [kind: string, value: boolean];

/** How many examples make a habit, and what share of them must agree. */
export interface Threshold {
  readonly examples: number;
  readonly share: number;
}

/** The answers to one question, by the kind of case. */
export class Habits {
  readonly #answers: Map<string, Example[]>;
  readonly #threshold: Threshold;

  constructor(examples: Iterable<Example>, threshold: Threshold) {
    this.#answers = Map.groupBy(examples, ([kind]) => kind);
    this.#threshold = threshold;
  }

  /** Whether the answer is usually yes. `cases` words the kind for a note. */
  of(kind: string, cases: string): Finding | undefined {
    const all = this.#answers.get(kind) ?? [];
    const yes = all.filter(([, value]) => value).length;
    const { examples, share } = this.#threshold;
    if (yes < examples || yes < all.length * share) return undefined;
    return {
      value: true,
      because: `that holds for ${yes} of ${all.length} ${cases}`,
    };
  }
}
