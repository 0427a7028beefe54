/** Drafts the fields of a struct, union or class. */

import type { FieldEntry, Fields, Setbacks } from "../draft.ts";
import type { Field, Struct } from "../header.ts";
import { inferCallbackParameters } from "./callbacks.ts";
import type { Classes } from "./classes.ts";
import { inferLayout } from "./layout.ts";
import { isCountName } from "./lengths.ts";
import type { Obstacles } from "./obstacles.ts";
import type { Scope } from "./scope.ts";
import {
  basicName,
  callbackOf,
  isByte,
  isInteger,
  isNumber,
  isString,
  resolve,
  targetOf,
  VOID_POINTER,
} from "./types.ts";

/** What the guesses about fields draw on. */
export interface FieldContext {
  readonly classes: Classes;
  readonly obstacles: Obstacles;
  readonly setbacks: Setbacks;
}

/** The fields of a struct that has no obstacle. Their names are entered in `scope`. */
export function draftFields(
  { kind, body }: Struct,
  context: FieldContext,
  scope: Scope,
): Fields {
  const { annotations, aligned } = inferLayout(kind, body!)!;
  const all = body!.fields;
  const fields = all.map((source): FieldEntry => {
    const setbacks = context.setbacks.get(source) ?? [];
    const alignment = aligned.get(source);
    const entry = {
      source,
      selector: source.name ? scope.selectorForField(source.name) : undefined,
      type: source.type,
      annotations: alignment ? [`@aligned(${alignment})`] : [],
      reviews: [] as string[],
    };
    const obstacle = context.obstacles.ofType(source.type) ?? setbacks[1];
    if (obstacle) {
      entry.type = VOID_POINTER;
      entry.reviews.push(`a plain pointer, since ${obstacle}`);
    } else if (kind === "struct" && setbacks.length === 0) {
      const inner = inferCallbackParameters(
        source.type,
        false,
        context.classes,
      );
      if (inner.reviews.length > 0) {
        return { ...entry, callback: inner.slots, reviews: inner.reviews };
      }
      const counted = countedBy(source, all, context);
      if (counted) {
        entry.annotations.push(`@length(${counted.name})`);
        entry.reviews.push(`${source.name} is the length of ${counted.name}`);
      } else if (isUncounted(source, all, context)) {
        entry.reviews.push(
          `nothing checks the size of ${source.name}; if a field holds it, give that @length(${source.name})`,
        );
      }
    }
    return entry;
  });
  return { annotations, fields };
}

/** Whether a field points to numbers, and no other was taken for its length. */
function isUncounted(
  field: Field,
  all: readonly Field[],
  context: FieldContext,
): boolean {
  const target = targetOf(field.type);
  return resolve(field.type).kind === "pointer" && isNumber(target) &&
    basicName(target) !== "char" &&
    !all.some((count) => countedBy(count, all, context) === field);
}

/**
 * A field with a length is read as an array of that size, and the length cannot
 * be set. So only `num_items` for `items` will do, `size` right after bytes, or
 * a stream's `avail_in` for its `next_in`.
 */
function countedBy(
  count: Field,
  all: readonly Field[],
  { classes }: FieldContext,
): Field | undefined {
  if (!isInteger(count.type) || count.bitWidth !== undefined) return undefined;
  const side = count.name.match(/^avail(?:able)?(_?[a-z]+)$/i)?.[1];
  const cursor = side &&
    all.find(({ name, type }) =>
      name === `next${side}` && isByte(targetOf(type))
    );
  if (cursor) return cursor;
  const isArray = ({ type }: Field): boolean => {
    const resolved = resolve(type);
    return resolved.kind === "array"
      ? resolved.length === undefined
      : resolved.kind === "pointer" && !callbackOf(type) && !isString(type) &&
        !classes.of(type);
  };
  const naming = (array: Field): Field[] =>
    all.filter(({ name }) => isCountName(name, array.name));
  const named = all.filter(isArray).find((array) => naming(array)[0] === count);
  if (named) return /^num|count$/i.test(count.name) ? named : undefined;
  if (!/^(size|len|length|count|n)$/.test(count.name)) return undefined;
  const last = all.at(-1)!;
  if (resolve(last.type).kind === "array" && isArray(last)) {
    return count.name === "size" && !isByte(targetOf(last.type))
      ? undefined
      : last;
  }
  const before = all[all.indexOf(count) - 1];
  const target = before && isArray(before) ? targetOf(before.type) : undefined;
  return isByte(target) || basicName(target) === "void" ? before : undefined;
}
