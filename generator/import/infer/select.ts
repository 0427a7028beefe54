/** Chooses the declarations that a draft has: those that the filters let through, and the types that they need. */

import type { Declaration } from "../header.ts";

/** Patterns for C names, in which `*` stands for any text and `?` for one character. */
export interface Filters {
  /** If any is given, a name has to match one. */
  readonly only: readonly string[];
  readonly exclude: readonly string[];
}

/** Whether the filters let a name through. */
function passes(name: string, { only, exclude }: Filters): boolean {
  return (only.length === 0 || matches(name, only)) && !matches(name, exclude);
}

/** Whether a name matches one of the patterns. */
export function matches(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => {
    const source = pattern.replace(/[^\w*?]/g, "\\$&")
      .replace(/\*+/g, ".*").replaceAll("?", ".");
    return new RegExp(`^${source}$`).test(name);
  });
}

/** The library's declarations that pass the filters, and all that `needs` leads to from them. */
export function select(
  declarations: readonly Declaration[],
  filters: Filters,
  needs: (source: Declaration) => readonly Declaration[],
): Set<Declaration> {
  const selected = new Set(
    declarations.filter((source) =>
      source.isOwn && namesOf(source).some((name) => passes(name, filters))
    ),
  );
  // A set's iterator also visits what is added on the way.
  for (const source of selected) {
    for (const needed of needs(source)) selected.add(needed);
  }
  return selected;
}

/** An enum is chosen by its tag or by a member. A struct without a tag comes with what names it. */
export function namesOf(source: Declaration): string[] {
  const members = source.kind === "enum" ? source.members : [];
  return [source, ...members].map(({ name }) => name).filter(Boolean);
}
