/** Lists the names that a spec declares. */

import { allFunctions } from "../model/facts.ts";
import type { Model, TypeModel } from "../model/model.ts";
import type { Span } from "../source/source.ts";

/** A name, and the declaration that it stands for. */
export interface SpecSymbol {
  readonly kind: "type" | "constant" | "function";
  readonly name: string;
  readonly span: Span;
  readonly doc?: string;
}

function namesOf({ name, cName }: TypeModel): string[] {
  return cName === undefined ? [name] : [name, cName.replace(/^\w+ /, "")];
}

/** The symbols of a model, which may be partial. Of two with one name, the first is meant. */
export function symbolsOf(model: Model): SpecSymbol[] {
  // A subclass shares its parent's C name.
  const isSubclass = (type: TypeModel): number =>
    Number(type.kind === "class" && type.parent !== undefined);
  const types = model.types.toSorted((a, b) => isSubclass(a) - isSubclass(b))
    .flatMap((type) => namesOf(type).map((name) => ({ ...type, name })));
  const members = model.types.flatMap((type) =>
    type.kind === "enum" ? type.members : []
  )
    .map((member) => ({ ...member, name: member.cName }));
  const functions = allFunctions(model).map(({ symbol, nameSpan, doc }) => (
    { name: symbol, span: nameSpan, doc }
  ));
  const ofKind = (kind: SpecSymbol["kind"], all: Omit<SpecSymbol, "kind">[]) =>
    all.map(({ name, span, doc }) => ({ kind, name, span, doc }));
  return [
    ...ofKind("type", [...types, ...model.aliases]),
    ...ofKind("constant", [...model.constants, ...members]),
    ...ofKind("function", functions),
  ];
}
