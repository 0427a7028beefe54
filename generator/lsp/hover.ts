/** Shows the TypeScript that the line under the cursor generates. */

import type { Hover } from "vscode-languageserver";
import { ANNOTATIONS } from "../check/mod.ts";
import type { Span } from "../source/source.ts";
import type { Declaration, Member } from "../syntax/tree.ts";
import { type Context, contextAt } from "./context.ts";
import { startsIn } from "./positions.ts";
import { previews } from "./preview.ts";
import { salvage } from "./salvage.ts";
import type { Place } from "./workspace.ts";

/** What the line generates and, on an annotation, how that is written. */
export function hoverAt(place: Place): Hover | null {
  const context = contextAt(place);
  if (!context) return null;
  const parts = [...describeAnnotation(context), ...describeLine(place)];
  if (parts.length === 0) return null;
  return { contents: { kind: "markdown", value: parts.join("\n\n") } };
}

function describeAnnotation({ before, word, after }: Context): string[] {
  const name = word?.text ?? after[1]?.text;
  const sign = word ? before.at(-1) : after[0];
  if (sign?.text !== "@" || !Object.hasOwn(ANNOTATIONS, name)) return [];
  const { usage, on } = ANNOTATIONS[name];
  return [`\`${usage.replace(" or ", "` or `")}\` goes on ${on}.`];
}

function describeLine(place: Place): string[] {
  const binding = salvage(place.spec);
  if (!binding) return [];
  const line = lineOf(place);
  // A prototype may take several lines, and its plans point to its name alone.
  const functions = place.spec.tree.declarations.flatMap(functionSpans)
    .filter((span) => startsIn(span, line) || startsIn(line, span));
  const found = previews(
    binding,
    (span) => [line, ...functions].some((each) => startsIn(span, each)),
  );
  if (found.length > 0) {
    return [
      ["```ts", ...found.map(({ code }) => code), "```"].join("\n"),
      ...found[0].doc ? [markdownOf(found[0].doc)] : [],
    ];
  }
  const isHidden = functions.some(({ source, start, end }) =>
    /@(private|release|retain|anchor)\b/.test(source.text.slice(start, end))
  );
  return isHidden
    ? ["The binding calls this itself, and does not export it."]
    : [];
}

function markdownOf(doc: string): string {
  return doc.replace(/^@see /gm, "\nSee: ")
    .replace(/^@throws \{(\w+)\}/gm, "\nThrows `$1`:");
}

function lineOf({ source, start }: Span): Span {
  const end = source.text.indexOf("\n", start);
  return {
    source,
    start: source.text.slice(0, start).lastIndexOf("\n") + 1,
    end: end < 0 ? source.text.length : end,
  };
}

function functionSpans(item: Declaration | Member): Span[] {
  if ("members" in item) return item.members.flatMap(functionSpans);
  if (item.kind === "typedef" && item.type.kind === "inline") {
    return functionSpans(item.type.definition);
  }
  return item.kind === "function" || item.kind === "typedef" ? [item.span] : [];
}
