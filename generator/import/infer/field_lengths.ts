/**
 * Guesses which fields give the length of which. A field with a length is read
 * as an array of that size, and the length cannot be set, so the names must fit well.
 */

import type { Field } from "../header.ts";
import type { Classes } from "./classes/classes.ts";
import { isCountName, isPlural } from "./functions/counts.ts";
import {
  basicName,
  callbackOf,
  isByte,
  isData,
  isInteger,
  isNumber,
  isString,
  resolve,
  targetOf,
} from "./types.ts";
import { wordsOf } from "./words.ts";

/** For each field of a struct that is a length, the field that it counts. */
export function lengthsIn(
  all: readonly Field[],
  classes: Classes,
): Map<Field, Field> {
  return new Map(all.flatMap((count) => {
    const counted = countedBy(count, all, classes);
    return counted ? [[count, counted] as const] : [];
  }));
}

function countedBy(
  count: Field,
  all: readonly Field[],
  classes: Classes,
): Field | undefined {
  if (!isInteger(count.type) || count.bitWidth !== undefined) return undefined;
  const side = count.name.match(/^avail(?:able)?(_?[a-z]+)$/i)?.[1];
  const cursor = side &&
    all.find(({ name, type }) =>
      name === `next${side}` && isByte(targetOf(type))
    );
  if (cursor) return cursor;
  const isArray = (field?: Field): field is Field => {
    if (!field) return false;
    const resolved = resolve(field.type);
    return resolved.kind === "array"
      ? resolved.length === undefined
      : resolved.kind === "pointer" && !callbackOf(resolved) &&
        !isString(resolved) && !classes.of(field.type);
  };
  const isNumberOf = /^(num|n_)|count$/i.test(count.name);
  const named = all.filter(isArray).find((array) =>
    isCountName(count.name, array.name) &&
    all.find(({ name }) => isCountName(name, array.name)) === count
  );
  if (named) return isNumberOf || isBytes(named) ? named : undefined;
  const at = all.indexOf(count);
  const [before, after] = [all[at - 1], all[at + 1]];
  if (isNumberOf && isArray(after) && sharesNoun(count, after)) return after;

  const other = all.length === 2 ? before ?? after : undefined;
  if (
    isArray(other) && isData(other.type) &&
    /^[a-z]{1,2}_?(size|len)$/.test(count.name)
  ) return other;
  const own = ownNameOf(count, all);
  if (!/^(size|len|length|count|n)$/.test(own)) return undefined;
  const last = all.at(-1)!;
  if (resolve(last.type).kind === "array" && isArray(last)) {
    return own === "size" && !isByte(targetOf(last.type)) ? undefined : last;
  }
  const fits = (field: Field): boolean =>
    isData(field.type) || own === "count" && isPlural(field.name);
  if (isArray(before) && fits(before)) return before;
  return all.length === 2 && isArray(after) && fits(after) ? after : undefined;
}

/** Whether a field points to numbers or to memory, and no other was taken for its length. */
export function isUncounted(
  field: Field,
  lengths: ReadonlyMap<Field, Field>,
): boolean {
  const target = targetOf(field.type);
  return resolve(field.type).kind === "pointer" &&
    (isNumber(target) || basicName(target) === "void") &&
    basicName(target) !== "char" &&
    !lengths.values().some((counted) => counted === field);
}

/** `height * stride`, for the pixels of a struct that has those. */
export function imageSizeOf(
  { name, type }: Field,
  all: readonly Field[],
): string | undefined {
  const integer = (pattern: RegExp): string | undefined =>
    all.find((each) => isInteger(each.type) && pattern.test(each.name))?.name;
  const rows = integer(/^(h|height|rows)$/i);
  const stride = integer(
    /^(pitch|(row_?)?stride|bytes_?per_?(line|row)|row_?bytes)$/i,
  );
  return rows && stride && isData(type) &&
      /^(pixels|buffer|data|bits)$/i.test(name)
    ? `${rows} * ${stride}`
    : undefined;
}

/** Beside a `char *`, a size may be a capacity, and the text is more use as a string. */
function isBytes({ type }: Field): boolean {
  return isData(type) && basicName(targetOf(type)) !== "char";
}

/** `enabledLayerCount` and `ppEnabledLayerNames`; `bindCount` and `pBinds`. */
function sharesNoun(count: Field, array: Field): boolean {
  const noun = wordsOf(count.name).filter((w) => !/^(num|n|count)$/.test(w)).at(
    -1,
  );
  const words = wordsOf(array.name);
  return noun !== undefined && isPlural(array.name) &&
    words.some((word) => word.startsWith(noun.replace(/[ys]$/, "")));
}

/** A name without the prefix that all its neighbours have, as in `mv_size` and `mv_data`. */
function ownNameOf({ name }: Field, all: readonly Field[]): string {
  const [prefix = ""] = name.match(/^[a-z]+_/) ?? [];
  return all.every((each) => each.name.startsWith(prefix))
    ? name.slice(prefix.length)
    : name;
}
