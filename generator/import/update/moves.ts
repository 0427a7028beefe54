/** Fits what was drafted for a fresh spec into one that a person has edited. */

import {
  camelCase,
  capitalize,
  pascalCase,
  withoutPrefix,
} from "../../model/casing.ts";
import { bareName } from "../../model/facts.ts";
import type {
  Entry,
  FunctionEntry,
  Setbacks,
  TypeEntry,
  Unbound,
} from "../draft.ts";

/** What a new function's name depends on. */
export interface Naming {
  /** The spec's. */
  readonly prefixes: readonly string[];
  /** All the generator's objections, those to names included. */
  readonly setbacks: Setbacks;
}

/** Whether the generator objects only to a name, which says nothing against the guesses. */
export function isClash(objection: string): boolean {
  return /\bclashes with\b/.test(objection);
}

/**
 * A new type, by its C name if the one that was drafted is taken. So is its parent among
 * `drafted`, which a person may have renamed.
 */
export function asType(
  entry: TypeEntry,
  drafted: readonly Entry[],
  { setbacks }: Naming,
): TypeEntry {
  const parent = drafted.filter((each) => "members" in each)
    .find(({ name }) => name === entry.parent);
  const isTaken = setbacks.get(entry.source)?.some(isClash);
  const other = pascalCase(bareName(entry.cName));
  return {
    ...entry,
    name: !isTaken ? entry.name : other === entry.name ? `${other}Type` : other,
    parent: parent ? bareName(parent.cName) : entry.parent,
  };
}

/** A function's `@release` or `@retain`, if it has one. */
export function lifecycleOf(
  { annotations }: FunctionEntry,
): string | undefined {
  return annotations.find((each) => /^@(release|retain)\b/.test(each));
}

/** A function for a scope that the spec has already. */
export function asMember(
  entry: FunctionEntry,
  { setbacks }: Naming,
): FunctionEntry | Unbound {
  const { source } = entry;
  const role = lifecycleOf(entry);
  const clashes = setbacks.get(source)?.filter(isClash) ?? [];
  const reason = role
    ? `it looks like the type's \`${role}\`, which would change what the spec's other lines mean`
    : clashes[1];
  if (reason) return { kind: "unbound", source, reason };
  return clashes.length > 0 ? renamed(entry, []) : entry;
}

/** A method whose type has no room for it, as a function that takes the object. */
export function atTop(
  entry: FunctionEntry,
  naming: Naming,
): FunctionEntry | Unbound {
  const slots = entry.slots.map((slot) =>
    slot.role === "self" ? { ...slot, role: undefined } : slot
  );
  return asMember(renamed({ ...entry, slots }, naming.prefixes), naming);
}

/** `entry` by its C name, without `prefixes`. Its selector keeps what it says of ownership and places. */
function renamed(
  entry: FunctionEntry,
  prefixes: readonly string[],
): FunctionEntry {
  const { selector = "", source } = entry;
  const name = camelCase(withoutPrefix(source.name, prefixes));
  const owning = selector.startsWith("unowned")
    ? `unowned${capitalize(name)}`
    : name;
  return {
    ...entry,
    selector: selector.endsWith("Into") ? `${owning}Into` : owning,
  };
}
