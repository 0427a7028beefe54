/** Counts what a draft binds and what it does not. */

import {
  type Draft,
  type Entry,
  type Fields,
  type Note,
  type Risk,
  RISKS,
} from "./draft.ts";

/** A declaration that the draft has only as a comment. */
export interface Omission {
  readonly kind: "function" | "variable" | "macro" | "type";
  readonly name: string;
  readonly reason: string;
}

/** What a draft has of the library's own declarations. */
export interface Summary {
  /** The C names of the functions that are bound to a symbol of their own. */
  readonly functions: readonly string[];
  /** Those of the macros, and of the inline, variadic and loaded functions, that are bound. */
  readonly derived: readonly string[];
  readonly classes: number;
  readonly structs: number;
  readonly enums: number;
  readonly constants: number;
  readonly variables: number;
  /** How many notes ask for a guess to be checked. */
  readonly reviews: number;
  /** The same by kind, the commonest first. */
  readonly risks: readonly { readonly kind: string; readonly count: number }[];
  /** The types whose fields the header shows, but the draft cannot declare. */
  readonly fieldless: readonly string[];
  readonly omissions: readonly Omission[];
}

const OMISSION_KINDS: Readonly<Record<string, Omission["kind"]>> = {
  function: "function",
  variable: "variable",
  constant: "macro",
};

/** Sums up a draft. */
export function summarize({ entries, spelling }: Draft): Summary {
  const every = entries.flatMap((entry): Entry[] =>
    "members" in entry ? [entry, ...entry.members] : [entry]
  );
  const all = every.filter(({ source }) => source.isOwn);
  const count = (...kinds: Entry["kind"][]): number =>
    all.filter(({ kind }) => kinds.includes(kind)).length;
  const functions = all.filter((entry) => entry.kind === "function");
  const namesOf = (isDerived: boolean): string[] => [
    ...new Set(
      functions.filter(({ form }) => (form !== undefined) === isDerived)
        .map(({ source }) => source.name),
    ),
  ];
  const risks = [...every, ...spelling.inline.values()].flatMap(notesOf)
    .flatMap(({ risk }): Risk[] => risk ? [risk] : []);
  return {
    functions: namesOf(false),
    derived: namesOf(true),
    classes: count("class"),
    structs: count("struct", "union"),
    enums: count("enum", "flags"),
    constants: count("constant"),
    variables: count("variable"),
    reviews: risks.length,
    risks: [...Map.groupBy(risks, (risk) => RISKS[risk])]
      .map(([kind, { length }]) => ({ kind, count: length }))
      .sort((a, b) => b.count - a.count),
    fieldless: all.flatMap((entry) =>
      "lostFields" in entry && entry.lostFields ? [entry.cName] : []
    ),
    omissions: all.filter((entry) => entry.kind === "unbound")
      .map(({ source, reason }) => ({
        kind: OMISSION_KINDS[source.kind] ?? "type",
        name: source.name,
        reason,
      })),
  };
}

function notesOf(entry: Entry | Fields): Note[] {
  return [
    ..."notes" in entry ? entry.notes : [],
    ..."fields" in entry ? entry.fields.flatMap(({ notes }) => notes) : [],
  ];
}
