/** Guesses what the names of a library's functions start with. */

/** The prefix that most of these names have, and the library's own name if some have that. */
export function inferPrefixes(
  names: readonly string[],
  library: string,
): string[] {
  const main = commonPrefix(names);
  const named = `${library}_`;
  const isUsed = names.filter((name) => name.startsWith(named)).length > 1;
  return [main, isUsed && !main.startsWith(named) ? named : ""].filter(Boolean);
}

/** The first word that more than half of the names have, and any more that all of those have. */
function commonPrefix(names: readonly string[]): string {
  const groups = Map.groupBy(names, (name) => firstWord(name));
  groups.delete("");
  const [word, group] = [...groups].reduce<[string, string[]]>(
    (most, each) => each[1].length > most[1].length ? each : most,
    ["", []],
  );
  if (group.length < 2 || group.length <= names.length / 2) return "";
  // A few names share more than a prefix by chance, as in `foo_get_x` and `foo_get_y`.
  if (group.length < 8) return word;
  const rests = group.map((name) => name.slice(word.length));
  // The last letter of `WebP` would pass for the start of the next word.
  const [letter = ""] = rests[0].match(/^[A-Z](?=[A-Z])/) ?? [];
  const isShared = rests.every((rest) =>
    rest.match(/^[A-Z](?=[A-Z])/)?.[0] === letter
  );
  return word + (commonPrefixOfAll(rests) || (isShared ? letter : ""));
}

function commonPrefixOfAll(names: readonly string[]): string {
  const word = firstWord(names[0]);
  return word && names.every((name) => firstWord(name) === word)
    ? word + commonPrefixOfAll(names.map((name) => name.slice(word.length)))
    : "";
}

/** `cairo_`, `ZSTD_`, `xml`, `Brotli` or `PQ`, provided that something follows. */
function firstWord(name: string): string {
  return name.match(
    /^(?:[A-Z][A-Za-z\d]{0,3}_|[A-Z\d]+_|[a-z][a-z\d]*_|[A-Z]?[a-z\d]+(?=[A-Z])|[A-Z]{2,}(?=[A-Z][a-z])|[A-Z]{2}(?=[a-z]))(?=.)/,
  )?.[0] ?? "";
}
