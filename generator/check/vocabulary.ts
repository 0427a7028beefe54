/** The annotations that exist, and the arguments that each takes. */

import { z } from "zod";
import type { Expression } from "../syntax/tree.ts";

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

/** Whether `written` is a call, or chooses whether to make one. */
export function isEffect(written: Expression): boolean {
  switch (written.kind) {
    case "binary":
      return ["&&", "||"].includes(written.operator) && isEffect(written.right);
    case "conditional":
      return isEffect(written.then) || isEffect(written.otherwise);
    default:
      return written.kind === "call";
  }
}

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

/** Each annotation, with the schema of its arguments. */
export const TABLE = {
  length: entry(
    some,
    "@length(buffer)",
    "an integer parameter or field, naming what it counts, or on a pointer result, with its length",
  ),
  size: entry(
    one,
    "@size(expression)",
    "a buffer or array parameter, or a pointer field",
  ),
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
  out: entry(none, "@out", "a pointer parameter, or the `self` of a class"),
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
    "a buffer, struct pointer, string, callback or object parameter, or an `@out` buffer of an `unowned…` function; with a list of objects, on a class",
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
    "a function, an enum, a typedef, or a callback type that is `@callable`",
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
    z.array(expression.refine(isEffect)).min(1),
    "@before(function(arguments)) or @before(condition && function(arguments))",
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
    "a function, a class or a callback",
  ),
  sets: entry(
    z.tuple([name.or(ofKind("member")), expression]),
    "@sets(name, expression) or @sets(object.name, expression)",
    "a function",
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
    "a function or callback that returns a number, or an enum or typedef of one",
  ),
  callable: entry(
    z.tuple([expression.optional()]),
    "@callable or @callable(address)",
    "a function pointer that C gives (a result, an `@out`, a field or a callback's parameter) or its typedef; with an address, on a function",
  ),
  threadsafe: entry(none, "@threadsafe", "a callback"),
  async: entry(
    optionalWord("exclusive"),
    "@async or @async(exclusive)",
    "a function, or a callback type that is `@callable`",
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
