/** Lists the names that a spec declares. */

import { allFunctions, namedFields } from "../model/facts.ts";
import type { Model, TypeModel, UsedSpec } from "../model/model.ts";
import type { Span } from "../source/source.ts";

/** A name, and the declaration that it stands for. */
export interface SpecSymbol {
  readonly kind: "type" | "constant" | "function" | "member";
  readonly name: string;
  readonly span: Span;
  readonly doc?: string;
  /** The spec that it comes from, if that is another. */
  readonly use?: UsedSpec;
}

function namesOf({ name, cName }: TypeModel): string[] {
  return cName === undefined ? [name] : [name, cName.replace(/^\w+ /, "")];
}

/** The symbols of a model, which may be partial, and those that its uses bring. Of two with one name, the first is meant. */
export function symbolsOf(model: Model): SpecSymbol[] {
  const used = model.uses.flatMap((use) =>
    ownSymbolsOf(use.model).filter(({ kind }) => kind !== "function").map((
      each,
    ) => ({ ...each, use }))
  );
  return [...ownSymbolsOf(model), ...used];
}

/** What may follow `.` or `->`: the fields, and the numbers that `@sets` remembers. */
export function memberSymbolsOf(model: Model): SpecSymbol[] {
  return [model, ...model.uses.map((use) => use.model)].flatMap((each) => [
    ...each.types.flatMap((type) => "fields" in type ? namedFields(type) : [])
      .map(({ cName, span, doc }) => ({ name: cName, span, doc })),
    ...allFunctions(each).flatMap(({ sets, nameSpan }) =>
      sets.map(({ name }) => ({ name, span: nameSpan }))
    ),
  ]).map((each) => ({ ...each, kind: "member" }));
}

function ownSymbolsOf(model: Model): SpecSymbol[] {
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
