/** Hands the annotations at one place to the checks that they apply to. */

import type { z } from "zod";
import type { Problems } from "../source/problems.ts";
import type { Span } from "../source/source.ts";
import type { Annotation, Expression } from "../syntax/tree.ts";
import { type AnnotationName, ANNOTATIONS, TABLE } from "./vocabulary.ts";

/** An annotation whose arguments have the right form. */
export interface Use<Name extends AnnotationName> {
  readonly values: z.infer<typeof TABLE[Name]["schema"]>;
  readonly span: Span;
}

/** A written annotation, and whether any check has taken it. */
interface Entry extends Annotation {
  isTaken: boolean;
}

/** The annotations at one place. Checks take those that apply; what is left is an error. */
export class Annotations {
  #left: readonly Entry[];

  private constructor(
    private readonly entries: readonly Entry[],
    private readonly problems: Problems,
  ) {
    this.#left = entries;
  }

  /** Reads what is `written`, and reports the unknown ones at once. */
  static of(written: readonly Annotation[], problems: Problems): Annotations {
    const entries = written.flatMap((annotation) =>
      Object.hasOwn(TABLE, annotation.name.text)
        ? { ...annotation, isTaken: false }
        : problems.unknown(
          annotation.span,
          "annotation",
          `@${annotation.name.text}`,
          Object.keys(TABLE).map((each) => `@${each}`),
          "docs/annotations.md lists them all",
        ) ?? []
    );
    return new Annotations(entries, problems);
  }

  /** All of them, taken or not. */
  get written(): readonly Annotation[] {
    return this.entries;
  }

  /** Those that `keep` accepts, for a second reading. What either reading takes is no error. */
  again(keep: (each: Annotation) => boolean = () => true): Annotations {
    return new Annotations(this.entries.filter(keep), this.problems);
  }

  /** These, and those of `base` that none of these replaces. */
  over(base: Annotations): Annotations {
    const names = this.entries.map(({ name }) => name.text);
    const rest = base.entries.filter(({ name }) => !names.includes(name.text));
    return new Annotations([...this.entries, ...rest], this.problems);
  }

  /** Whether one is written and not yet taken. */
  has(name: AnnotationName): boolean {
    return this.#left.some((annotation) => annotation.name.text === name);
  }

  /** Takes every use of an annotation that may be repeated, or those that `keep` accepts. */
  takeAll<Name extends AnnotationName>(
    name: Name,
    keep: (each: Annotation) => boolean = () => true,
  ): Use<Name>[] {
    // Most places have no annotations, and are asked for dozens.
    if (this.#left.length === 0) return [];
    const found = this.#left.filter((each) =>
      each.name.text === name && keep(each)
    );
    this.#left = this.#left.filter((each) => !found.includes(each));
    return found.flatMap((entry) => {
      entry.isTaken = true;
      const parsed = TABLE[name].schema.safeParse(entry.arguments);
      return parsed.success
        ? { values: parsed.data as Use<Name>["values"], span: entry.span }
        : this.problems.report(
          entry.span,
          `\`@${name}\` has the wrong arguments`,
          `write \`${TABLE[name].usage.replace(" or ", "` or `")}\``,
        ) ?? [];
    });
  }

  /** Takes an annotation, if it is written and `keep` accepts it. */
  take<Name extends AnnotationName>(
    name: Name,
    keep?: (each: Annotation) => boolean,
  ): Use<Name> | undefined {
    const [first, second] = this.takeAll(name, keep);
    if (second) {
      this.problems.report(
        second.span,
        `\`@${name}\` is written twice`,
        "remove one",
      );
    }
    return first;
  }

  /** Takes an annotation without arguments, and says whether it was written. */
  flag(name: AnnotationName): boolean {
    return this.take(name) !== undefined;
  }

  /** Takes an annotation that lists objects here, whatever arguments it has elsewhere. */
  objects(name: "exclusive" | "keep"): readonly Expression[] | undefined {
    const found = this.#left.filter((each) => each.name.text === name);
    this.#left = this.#left.filter((each) => !found.includes(each));
    for (const entry of found) {
      entry.isTaken = true;
      if (entry.arguments.length > 0) continue;
      this.problems.report(
        entry.span,
        `\`@${name}\` lists the objects that it means here`,
        `write, for example, \`@${name}(get_target(object))\`, or move it to ${
          name === "keep" ? "a parameter" : "a method"
        }`,
      );
    }
    return found.length > 0
      ? found.flatMap((each) => each.arguments)
      : undefined;
  }

  /** Takes a `@callable` that has no address, and says whether it was written. */
  callable(): boolean {
    return this.take("callable", (each) => each.arguments.length === 0) !==
      undefined;
  }

  /** Takes `@since`, and gives its version. */
  since(): string | undefined {
    return this.take("since")?.values[0].value;
  }

  /** Takes `@nullable` and `@nonnull`. Either may restate what holds without it. */
  nullability(): { nullable: boolean; nonnull: boolean } {
    const [nullable, nonnull] = [this.flag("nullable"), this.take("nonnull")];
    if (nullable && nonnull) {
      this.problems.report(
        nonnull.span,
        "`@nonnull` contradicts `@nullable`",
        "remove one",
      );
    }
    return { nullable, nonnull: nonnull !== undefined };
  }

  /** Drops the rest without a word, after an error that explains them. */
  abandon(): void {
    for (const entry of this.#left) entry.isTaken = true;
    this.#left = [];
  }

  /** Reports those that nothing took. */
  finish(): void {
    for (const { name: { text }, span, isTaken } of this.entries) {
      if (isTaken) continue;
      this.problems.report(
        span,
        `\`@${text}\` does not apply here`,
        `it goes on ${ANNOTATIONS[text].on}`,
      );
    }
  }
}
