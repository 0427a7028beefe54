/** Plans as much of a broken spec as is sound. */

import { check } from "../check/mod.ts";
import type { Binding } from "../plan/binding.ts";
import { plan } from "../plan/plan.ts";
import type { Span } from "../source/source.ts";
import type { Declaration, Member } from "../syntax/tree.ts";
import { startsIn } from "./positions.ts";
import type { Spec } from "./workspace.ts";

/** Leaving a type out breaks what uses it, so it takes some rounds. */
const MAX_ROUNDS = 8;

const salvaged = new WeakMap<Spec, Binding | undefined>();

/** The plan of a spec without the declarations that have errors. */
export function salvage(spec: Spec): Binding | undefined {
  if (!salvaged.has(spec)) {
    salvaged.set(spec, spec.analysis.binding ?? planSoundPart(spec));
  }
  return salvaged.get(spec);
}

function planSoundPart({ tree }: Spec): Binding | undefined {
  let { declarations } = tree;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { model, diagnostics } = check(declarations, tree.entry);
    // Nothing that a line generates depends on a sound library block, or on any.
    const library = declarations.filter(({ kind }) => kind === "library");
    const faults = diagnostics.map(({ span }) => span).filter((fault) =>
      fault.end > 0 && !library.some(({ span }) => startsIn(fault, span))
    );
    if (faults.length === 0) return plan(model).binding;
    declarations = declarations.flatMap((each) => without(each, faults));
  }
  return undefined;
}

/** What is left of `item`. A fault costs a type only the member or annotation that it is in. */
function without<T extends Declaration | Member>(item: T, faults: Span[]): T[] {
  const isSound = ({ span }: { span: Span }): boolean =>
    !faults.some((fault) => startsIn(fault, span));
  const type = "type" in item ? item.type : undefined;
  if (type?.kind === "inline" && !type.definition.members.every(isSound)) {
    const [definition] = without(type.definition, faults);
    return [{ ...item, type: { ...type, definition } }];
  }
  if ("members" in item && !item.members.every(isSound)) {
    return [{
      ...item,
      members: item.members.flatMap((each) => without(each, faults)),
    }];
  }
  if (item.kind === "enum" && !item.enumerators.every(isSound)) {
    return [{ ...item, enumerators: item.enumerators.filter(isSound) }];
  }
  if ("annotations" in item && !item.annotations.every(isSound)) {
    return [{ ...item, annotations: item.annotations.filter(isSound) }];
  }
  return isSound(item) ? [item] : [];
}
