/** Finds what a spec names and its headers no longer have. */

import { allFunctions, bareName, namesItsType } from "../../model/facts.ts";
import type { Model } from "../../model/model.ts";
import { position } from "../../source/report.ts";
import type { Span } from "../../source/source.ts";

/** A C name in a spec that the headers lack. */
export interface Gone {
  readonly name: string;
  /** The file and the line that have it. */
  readonly path: string;
  readonly line: number;
}

/** What `model` has beyond the headers' `names`. What is marked `@since` may be yet to come. */
export function goneFrom(
  model: Model,
  names: ReadonlyMap<string, unknown>,
): Gone[] {
  const dated = model.types.filter(({ since }) => since !== undefined);
  const excused = new Set<unknown>(dated.flatMap((type) => [
    ...type.kind === "callback" ? [] : type.functions,
    ...type.kind === "enum" ? type.members : [],
  ]));
  const isDue = (each: { since?: string }) => !each.since && !excused.has(each);
  const named: (readonly [string, Span])[] = [
    ...allFunctions(model).filter(isDue)
      .filter(({ callee }) => callee.kind === "symbol")
      .map(({ symbol, span }) => [symbol, span] as const),
    ...model.constants.filter(isDue)
      .map(({ name, span }) => [name, span] as const),
    ...[
      ...model.globals,
      ...model.types.flatMap((type) => type.kind === "enum" ? type.members : [])
        .filter(isDue),
      ...model.types.filter(isDue).filter(namesItsType),
    ].map(({ cName, span }) => [bareName(cName!), span] as const),
  ];
  return named.filter(([name]) => !names.has(name))
    .map(([name, span]) => ({
      name,
      path: span.source.path,
      line: position(span).line,
    }))
    .sort((a, b) => a.path.localeCompare(b.path, "en") || a.line - b.line);
}
