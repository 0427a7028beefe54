/** Tells from their names which integers count something. */

import { vocabulary, wordsOf } from "../words.ts";

const SIZE_SUFFIX =
  /^(.*?)_?(max_?)?(len|length|size|sz|count|cnt|capacity|bytes)(_?(p|ptr|max))?$/;
const COUNT_PREFIXES = ["num", "nb", "n", "cb", "sz", "len", "size"];
const UNITS = vocabulary(
  "byte bytes items elements elems memb members chars buf buffer data",
);

/** Integers that are surely something else than a size. */
const OTHER = vocabulary(`
  flag flags mode type kind format fmt option options opt op cmd command id nid
  index idx offset off pos position start end stride pitch indent level fd sock
  socket timeout time mask value val c ch char key code status error err state
  base radix bits depth width height w h x y z version order endian sign pad
  padding enc line tag class color colour seed iter which what dir whence port row column col
`);

/** Whether a name says that it counts `pointer`: `num_glyphs`, `srcSize`, `mlen`, `inl`. */
export function isCountName(name: string, pointer: string): boolean {
  // Hungarian notation: `nArg` counts `azArg`.
  const counted = flatten(pointer.replace(/^(a[pz]?|p+)(?=[A-Z])/, ""));
  const plurals = (stem: string): string[] =>
    ["", "s", "es"].map((end) => stem + end).concat(stem.replace(/y$/, "ies"));
  return counted !== "" && name === `${pointer}l` ||
    stemsOf(name).map(flatten).some((stem) =>
      stem !== "" && plurals(stem).includes(counted)
    );
}

/** Whether a name could be the length of anything: `len`, `n`, `nByte`, `size`. */
export function isBareCount(name: string): boolean {
  return stemsOf(name).some((stem) => stem === "" || UNITS.has(stem));
}

/** Whether a name ends or starts as that of a size does. */
export function isSizeName(name: string): boolean {
  return SIZE_SUFFIX.test(name.toLowerCase()) || /^(n$|n_|num)/.test(name);
}

/** Whether a name leaves it open that the integer is a size. */
export function mayBeSize(name: string): boolean {
  const words = wordsOf(name).filter((word) => !/^\d/.test(word));
  return !OTHER.has(words.at(-1) ?? "") &&
    !/^(is|has|use|do|no|free|copy)/.test(words[0] ?? "");
}

/** `dictLength` for `dictionary`, `dictSize` for `dictBuffer`, and `inlen` for `input`. */
export function abbreviates(
  count: string,
  pointer: string,
  least = 3,
): boolean {
  const name = flatten(pointer);
  // Two letters would match by chance, but for the start of the very next name.
  return stemsOf(count).map(flatten).some((stem) =>
    stem.length > 2 && name.includes(stem.replace(/y$/, "")) ||
    stem.length >= least && name.startsWith(stem) ||
    stem === "in" && name === "input"
  );
}

/** Whether a name is that of several things. */
export function isPlural(name: string): boolean {
  return /[^su]s$|^a[pz][A-Z]|argv|array|list|vec/i.test(name) &&
    !/(flags|pos|alias|bytes|bits|seconds)$|^res$/i.test(name);
}

/** What is left of a name without the part that makes it a length. */
function stemsOf(name: string): string[] {
  const lower = name.replace(/^p(?=[A-Z]\w*(Count|Size)$)/, "").toLowerCase()
    .replace(/^max_?(?=.)/, "");
  if (lower === "argc") return ["argv"];
  return [
    ...lower.match(SIZE_SUFFIX)?.slice(1, 2) ?? [],
    ...COUNT_PREFIXES.filter((prefix) => lower.startsWith(prefix))
      .map((prefix) => lower.slice(prefix.length).replace(/^_/, "")),
  ];
}

function flatten(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}
