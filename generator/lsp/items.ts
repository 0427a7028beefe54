/** Finds what a spec's tree has at a place. */

import type { Span } from "../source/source.ts";
import type {
  Declaration,
  LoadedSpec,
  Member,
  ParameterNode,
  TypeNode,
} from "../syntax/tree.ts";
import { startsIn } from "./positions.ts";

/** Anything that a file or a body holds. */
export type Item = Declaration | Member;

/** What a body holds, or the body of a type that is defined in place. */
export function membersOf(item: Item): readonly Item[] {
  if ("members" in item) return item.members;
  return "type" in item && item.type.kind === "inline"
    ? item.type.definition.members
    : [];
}

function flatten(items: readonly Item[]): Item[] {
  return items.flatMap((item) => [item, ...flatten(membersOf(item))]);
}

/** Every item of a spec, each before those in its body. */
export function itemsOf({ declarations }: LoadedSpec): Item[] {
  return flatten(declarations);
}

/** The items that a place is in, the innermost first. */
export function itemsAt(spec: LoadedSpec, place: Span): Item[] {
  return itemsOf(spec).filter(({ span }) => startsIn(place, span)).reverse();
}

function parametersOfType(node: TypeNode): readonly ParameterNode[] {
  if (node.kind === "pointer") return parametersOfType(node.target);
  return node.kind === "function" ? node.parameters : [];
}

/** The parameters of a function, or of the function pointer that an item declares. */
export function parametersOf(item: Item): readonly ParameterNode[] {
  if (item.kind === "function") return item.signature.parameters;
  return "type" in item ? parametersOfType(item.type) : [];
}
