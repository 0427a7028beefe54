/** Finds the lines of a spec after which more can be written, with no change to any line. */

import type { TypeModel } from "../../model/model.ts";
import { position } from "../../source/report.ts";
import type { Source, Span } from "../../source/source.ts";
import type { Declaration, EnumDeclaration } from "../../syntax/tree.ts";

/** A gap between two lines. */
export interface Place {
  readonly source: Source;
  /** How many lines are above it. */
  readonly after: number;
}

/** What may follow code on its line. */
const REST = /^[ \t]*(,?)[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)?(\n|$)/;

/** The end of a file. */
export function endOf(source: Source): Place {
  return { source, after: source.text.replace(/\n$/, "").split("\n").length };
}

/** The gap above the `}` of a type's body, if that starts a line. */
export function endOfBody(
  type: TypeModel,
  declarations: readonly Declaration[],
): Place | undefined {
  const definition = definitionOf(type, declarations);
  if (!definition || definition.kind === "enum") return undefined;
  const { source, end } = definition.span;
  const brace = source.text.lastIndexOf("}", end - 1);
  const start = source.text.lastIndexOf("\n", brace) + 1;
  return source.text.slice(start, brace).trim() === ""
    ? { source, after: lineAt(source, brace) - 1 }
    : undefined;
}

/** The last gap in an enum where more members move no other's value, and whether a comma is above it. */
export function endOfEnumerators(
  type: TypeModel,
  declarations: readonly Declaration[],
): Place & { readonly hasComma: boolean } | undefined {
  const definition = definitionOf(type, declarations);
  if (definition?.kind !== "enum") return undefined;
  return definition.enumerators.flatMap((_, index) =>
    gapAfter(definition, index) ?? []
  ).at(-1);
}

function gapAfter({ enumerators }: EnumDeclaration, index: number) {
  const { source, end } = enumerators[index].span;
  const next = enumerators[index + 1];
  const rest = source.text.slice(end).match(REST);
  const hasComma = rest?.[1] === ",";
  return rest && (!next || next.value && hasComma)
    ? { source, after: lineAt(source, end), hasComma }
    : undefined;
}

function definitionOf({ span }: TypeModel, all: readonly Declaration[]) {
  const found = all.find((each) => contains(each.span, span));
  const definition = found?.kind === "typedef" && found.type.kind === "inline"
    ? found.type.definition
    : found;
  switch (definition?.kind) {
    case "class":
    case "record":
    case "enum":
      // A type may also be declared in passing, inside another's body.
      return definition !== found || definition.name?.span.start === span.start
        ? definition
        : undefined;
    default:
      return undefined;
  }
}

function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start &&
    inner.end <= outer.end;
}

function lineAt(source: Source, offset: number): number {
  return position({ source, start: offset, end: offset }).line;
}
