/** The annotations that exist, and the arguments that each takes. */

import { z } from "zod";
import type { Span } from "../source/source.ts";
import type { Annotation, Expression } from "../syntax/tree.ts";
import type { Problems } from "../source/problems.ts";

function ofKind<K extends Expression["kind"]>(kind: K) {
  return z.custom<Extract<Expression, { kind: K }>>((value) =>
    (value as Expression | undefined)?.kind === kind
  );
}

const VERSION = /^\w[\w.+ -]*$/;

const expression = z.custom<Expression>((value) => value !== undefined);
const name = ofKind("name");
const none = z.tuple([]);
const one = z.tuple([expression]);
const some = z.array(expression).min(1);
const optionalWord = (word: string) =>
  z.tuple([name.refine((value) => value.name === word).optional()]);

interface Entry<Schema> {
  readonly schema: Schema;
  readonly usage: string;
  readonly on: string;
}

function entry<Schema>(
  schema: Schema,
  usage: string,
  on: string,
): Entry<Schema> {
  return { schema, usage, on };
}

const TABLE = {
  length: entry(
    some,
    "@length(buffer)",
    "an integer parameter or field, naming what it counts, or on a pointer result, with its length",
  ),
  size: entry(one, "@size(expression)", "a buffer or array parameter"),
  filled: entry(one, "@filled(expression)", "an `@out` buffer or array"),
  terminated: entry(
    none,
    "@terminated",
    "a returned array of strings or objects",
  ),
  copy: entry(
    none,
    "@copy",
    "a returned struct pointer, or an array whose length is declared",
  ),
  plain: entry(
    none,
    "@plain",
    "a returned array of numbers whose length is declared",
  ),
  owned: entry(
    z.tuple([name]),
    "@owned(free)",
    "a returned string, struct pointer or array of known length; for an object, start the selector with `unowned`",
  ),
  field: entry(z.tuple([name]), "@field(items)", "a returned struct pointer"),
  out: entry(none, "@out", "a pointer parameter"),
  inout: entry(none, "@inout", "a pointer parameter"),
  cursor: entry(none, "@cursor", "a pointer to a buffer's pointer"),
  nullable: entry(none, "@nullable", "a pointer parameter or result"),
  default: entry(
    one,
    "@default(constant)",
    "a number or string parameter, or a callback with a result",
  ),
  value: entry(one, "@value(expression)", "a parameter"),
  userdata: entry(none, "@userdata", "a `void *` parameter"),
  permanent: entry(
    none,
    "@permanent",
    "a string or callback parameter, or a callback that returns a string",
  ),
  keep: entry(
    optionalWord("latest"),
    "@keep or @keep(latest)",
    "a buffer, struct pointer, string, callback or object parameter, or an `@out` buffer of an `unowned…` function",
  ),
  notifier: entry(
    z.array(name).min(1),
    "@notifier(parameter)",
    "a function pointer parameter",
  ),
  consumes: entry(none, "@consumes", "an object parameter"),
  throws: entry(
    z.tuple([expression, expression.optional()]),
    "@throws(when) or @throws(when, text)",
    "a function",
  ),
  status: entry(
    z.tuple([expression.optional()]),
    "@status(text)",
    "a method or field of a class",
  ),
  unchecked: entry(none, "@unchecked", "a function"),
  nonnull: entry(none, "@nonnull", "a pointer parameter or result"),
  requires: entry(
    z.tuple([expression, ofKind("string").optional()]),
    "@requires(expression, 'message')",
    "a function, or the typedef of a callback",
  ),
  before: entry(
    z.array(ofKind("call")).min(1),
    "@before(function(arguments))",
    "a function",
  ),
  strict: entry(
    none,
    "@strict",
    "an enum, or a number parameter, field or typedef",
  ),
  exclusive: entry(
    z.array(expression),
    "@exclusive or @exclusive(object, …)",
    "a function or a class",
  ),
  sets: entry(
    z.tuple([name, expression]),
    "@sets(name, expression)",
    "a method of a class, or an `unowned…` function",
  ),
  release: entry(
    none,
    "@release",
    "a method of a class; what cleans a struct up is a plain method",
  ),
  retain: entry(none, "@retain", "a method of a class"),
  independent: entry(none, "@independent", "an `unowned…` function"),
  invalidates: entry(
    optionalWord("children"),
    "@invalidates or @invalidates(children)",
    "a method of a class",
  ),
  footprint: entry(
    one,
    "@footprint(expression)",
    "a class or an `unowned…` function",
  ),
  anchor: entry(none, "@anchor", "a method of a class"),
  tag: entry(
    z.array(expression),
    "@tag or @tag(constant)",
    "a method of a class or an integer field of a struct, or with constants on a subclass or a struct in a union",
  ),
  when: entry(one, "@when(expression)", "a subclass"),
  span: entry(none, "@span", "one integer field of a struct that has a `@tag`"),
  records: entry(z.tuple([name]), "@records(Struct)", "a field of a class"),
  failure: entry(
    one,
    "@failure(constant)",
    "a callback that returns a number or pointer",
  ),
  success: entry(
    one,
    "@success(constant)",
    "a callback that returns a number or pointer",
  ),
  threadsafe: entry(none, "@threadsafe", "a callback"),
  async: entry(
    optionalWord("exclusive"),
    "@async or @async(exclusive)",
    "a function",
  ),
  since: entry(
    z.tuple([ofKind("string").refine(({ value }) => VERSION.test(value))]),
    "@since('1.2')",
    "a function, constant, enum member or type",
  ),
  private: entry(none, "@private", "a function or field"),
  packed: entry(
    z.tuple([expression.optional()]),
    "@packed or @packed(n)",
    "a struct, union, enum or field",
  ),
  aligned: entry(
    z.tuple([expression.optional()]),
    "@aligned(n)",
    "a struct, union or field",
  ),
};

/** The name of an annotation. */
export type AnnotationName = keyof typeof TABLE;

/** How each annotation is written, and what it may stand on. */
export const ANNOTATIONS: Readonly<
  Record<string, { readonly usage: string; readonly on: string }>
> = TABLE;

/** An annotation whose arguments have the right form. */
export interface Use<Name extends AnnotationName> {
  readonly values: z.infer<typeof TABLE[Name]["schema"]>;
  readonly span: Span;
}

/** The annotations at one place. Checks take those that apply; what is left is an error. */
export class Annotations {
  readonly #left: Annotation[] = [];

  /** Reports the unknown ones at once. */
  constructor(
    written: readonly Annotation[],
    private readonly problems: Problems,
  ) {
    for (const annotation of written) {
      const { text } = annotation.name;
      if (Object.hasOwn(TABLE, text)) this.#left.push(annotation);
      else {
        const known = Object.keys(TABLE).map((each) => `@${each}`);
        problems.unknown(
          annotation.span,
          "annotation",
          `@${text}`,
          known,
          "docs/annotations.md lists them all",
        );
      }
    }
  }

  /** Whether one is written and not yet taken. */
  has(name: AnnotationName): boolean {
    return this.#left.some((annotation) => annotation.name.text === name);
  }

  /** Takes every use of an annotation that may be repeated. */
  takeAll<Name extends AnnotationName>(name: Name): Use<Name>[] {
    const uses: Use<Name>[] = [];
    for (
      let index;
      (index = this.#left.findIndex((each) => each.name.text === name)) >= 0;
    ) {
      const [{ arguments: values, span }] = this.#left.splice(index, 1);
      const parsed = TABLE[name].schema.safeParse(values);
      if (parsed.success) {
        uses.push({ values: parsed.data as Use<Name>["values"], span });
      } else {this.problems.report(
          span,
          `\`@${name}\` has the wrong arguments`,
          `write \`${TABLE[name].usage}\``,
        );}
    }
    return uses;
  }

  /** Takes an annotation, if it is written. */
  take<Name extends AnnotationName>(name: Name): Use<Name> | undefined {
    const [first, second] = this.takeAll(name);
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
    this.#left.length = 0;
  }

  /** Reports those that nothing took. */
  finish(): void {
    for (const { name: { text }, span } of this.#left.splice(0)) {
      this.problems.report(
        span,
        `\`@${text}\` does not apply here`,
        `it goes on ${ANNOTATIONS[text].on}`,
      );
    }
  }
}
