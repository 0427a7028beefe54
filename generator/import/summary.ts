/** Counts what a draft binds and what it does not. */

import type { Draft, Entry } from "./draft.ts";

/** A declaration that the draft has only as a comment. */
export interface Omission {
  readonly kind: "function" | "variable" | "macro" | "type";
  readonly name: string;
  readonly reason: string;
}

/** What a draft has of the library's own declarations. */
export interface Summary {
  /** The C names of the functions that are bound. */
  readonly functions: readonly string[];
  readonly classes: number;
  readonly structs: number;
  readonly enums: number;
  readonly constants: number;
  readonly variables: number;
  /** How many notes ask for a guess to be checked. */
  readonly reviews: number;
  readonly omissions: readonly Omission[];
}

const OMISSION_KINDS: Readonly<Record<string, Omission["kind"]>> = {
  function: "function",
  variable: "variable",
  constant: "macro",
};

/** Sums up a draft, given as data and as text. */
export function summarize({ entries }: Draft, text: string): Summary {
  const all = entries.flatMap((entry): Entry[] =>
    "members" in entry ? [entry, ...entry.members] : [entry]
  ).filter(({ source }) => source.isOwn);
  const count = (...kinds: Entry["kind"][]): number =>
    all.filter(({ kind }) => kinds.includes(kind)).length;
  return {
    functions: all.filter(({ kind }) => kind === "function")
      .map(({ source }) => source.name),
    classes: count("class"),
    structs: count("struct", "union"),
    enums: count("enum", "flags"),
    constants: count("constant"),
    variables: count("variable"),
    reviews: text.match(/^ *\/\/ REVIEW:/gm)?.length ?? 0,
    omissions: all.filter((entry) => entry.kind === "unbound")
      .map(({ source, reason }) => ({
        kind: OMISSION_KINDS[source.kind] ?? "type",
        name: source.name,
        reason,
      })),
  };
}
