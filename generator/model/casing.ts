/** Turns C names into TypeScript's spelling. */

function words(name: string): string[] {
  return name.split(/[^A-Za-z0-9]+/).filter((word) => word !== "");
}

/** `word` with its first letter in upper case. */
export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `word` as the start of a camelCase name: `XMLParse` gives `xmlParse`. */
export function decapitalize(word: string): string {
  return word.replace(
    /^[A-Z][A-Z0-9]+(?=[A-Z][a-z]|$)|^[A-Z]+(?![a-z])|^[A-Z]/,
    (start) => start.toLowerCase(),
  );
}

/** `get_matrix` gives `getMatrix`. Leading underscores stay: C has both `exit` and `_exit`. */
export function camelCase(name: string): string {
  const [first = "", ...rest] = words(
    /[a-z]/.test(name) ? name : name.toLowerCase(),
  );
  const joined = name.match(/^_*/)![0] + decapitalize(first) +
    rest.map(capitalize).join("");
  // Without its `$`, a name may be empty or start with a digit.
  return joined.replace(/^(?![A-Za-z_])/, "_");
}

/** `font_face` gives `FontFace`. */
export function pascalCase(name: string): string {
  const parts = words(
    /[a-z]/.test(name) || !name.includes("_") ? name : name.toLowerCase(),
  );
  return parts.map(capitalize).join("").replace(/^(?![A-Za-z])/, "_");
}

/** `ImageSurface` gives `image_surface`. */
export function snakeCase(name: string): string {
  return words(
    name.replace(/([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3_$2$4"),
  ).join("_").toLowerCase();
}

/** `name` without the longest of `prefixes` that leaves a name behind. */
export function withoutPrefix(
  name: string,
  prefixes: readonly string[],
): string {
  const fitting = prefixes.filter((prefix) =>
    name.startsWith(prefix) && /^_?[A-Za-z]/.test(name.slice(prefix.length))
  );
  const length = Math.max(0, ...fitting.map((prefix) => prefix.length));
  return length === 0 ? name : name.slice(length).replace(/^_/, "");
}

/** The TypeScript name of a type that was pasted from C. */
export function typeName(cName: string, prefixes: readonly string[]): string {
  return pascalCase(
    withoutPrefix(cName.replace(/^_+(?=.)|(?<=.)_t$/g, ""), prefixes),
  );
}
