/** Shortens a method's name by the words of its type: `txn.commit()`, `window.getSize()`. */

import { camelCase, withoutPrefix } from "../../../model/casing.ts";
import {
  CREATING,
  GETTING,
  hasAny,
  partsOf,
  vocabulary,
  wordsOf,
} from "../words.ts";

/** What a type's name may end in, and its functions' leave out. */
const ENDINGS = vocabulary("t st s rec struct ctx context handle");
/** A name that is left with one of these at either end has lost its object. */
const DANGLING = vocabulary("to from by for with of in as and on at");

const VERBS = new Set([...CREATING, ...GETTING, "set"]);

/** The name of the function `name` in the body of the type `type`. Both are as the manual has them. */
export function shortName(
  name: string,
  type: string,
  prefixes: readonly string[],
): string {
  const rest = /[a-z]/.test(name)
    ? withoutPrefix(name, prefixes)
    : withoutAnyPrefix(name.toLowerCase(), prefixes);
  const nouns = wordsOf(withoutAnyPrefix(type, prefixes));
  const stems = nouns.map((_, index) => nouns.slice(0, index + 1).join(""));
  const core = nouns.findLastIndex((noun) => !ENDINGS.has(noun));
  const parts = partsOf(rest);
  const lower = parts.map((part) => part.toLowerCase());
  const cuts = parts.flatMap((_, start) =>
    parts.flatMap((_, last) => {
      const index = stems.indexOf(lower.slice(start, last + 1).join(""));
      // At the start, any beginning of the type's name will do.
      const fits = index >= 0 && stems[index].length > 1 &&
        (start === 0 || index >= core);
      return last >= start && fits ? [{ start, last }] : [];
    })
  );
  const cut = cuts.findLast(({ start }) => start === cuts[0].start);
  if (!cut) {
    // `gzread` goes with `gzFile`.
    const [start = ""] = type.match(/^[a-z]{2,3}(?=[A-Z])/) ?? [];
    return camelCase(rest === name ? withoutPrefix(name, [start]) : rest);
  }
  const left = parts.filter((_, at) => at < cut.start || at > cut.last);
  // In `image_surface_create`, the type's word is part of another noun.
  const isCompound = cut.start > 0 &&
    !hasAny(lower.slice(0, cut.start), VERBS) &&
    hasAny(lower.slice(cut.last), VERBS);
  const isSound = !isCompound && /^[A-Za-z]/.test(left[0] ?? "") &&
    !DANGLING.has(lower[cut.start - 1]);
  return camelCase(isSound ? left.map(keepsCase).join("_") : rest);
}

/** The text that most of these C names start with, and whose loss leaves their short names. */
export function commonStart(
  names: ReadonlyMap<string, string>,
  known: readonly string[],
): string | undefined {
  const starts = [...names].flatMap(([cName, short]) => {
    const start = [...cName].map((_, at) => cName.slice(0, at)).findLast((
      each,
    ) =>
      each !== "" && cName[each.length] !== "_" &&
      camelCase(cName.slice(each.length)) === short
    );
    return start && !known.includes(start) ? [start] : [];
  });
  const [start, all] = [...Map.groupBy(starts, (each) => each)]
    .sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  return all?.length > 1 ? start : undefined;
}

/** A type's name without the library's prefix, in whichever case it has that: `MDB_txn`, `VkDevice`. */
export function withoutAnyPrefix(
  name: string,
  prefixes: readonly string[],
): string {
  const bare = name.replace(/^_+/, "");
  const spelled = prefixes.flatMap((prefix) => {
    // `lib_` also stands for the `Lib` of `LibThing`.
    const isCamel = /^[A-Z][a-z]/.test(bare) && bare[prefix.length - 1] !== "_";
    if (isCamel) prefix = prefix.replace(/_$/, "");
    const start = bare.slice(0, prefix.length);
    const isWhole = prefix.endsWith("_") || /[A-Z_]/.test(bare[prefix.length]);
    return isWhole && start.toLowerCase() === prefix.toLowerCase()
      ? [start]
      : [];
  });
  return withoutPrefix(bare, spelled);
}

/** A name that is all capitals would lose the marks between its words. */
function keepsCase(part: string, index: number): string {
  return index === 0 ? part.toLowerCase() : part;
}
