/** Shows the TypeScript that the line under the cursor generates. */

import type { Hover } from "vscode-languageserver";
import { ANNOTATIONS } from "../check/mod.ts";
import type { Span } from "../source/source.ts";
import { type Context, contextAt } from "./context.ts";
import { itemsAt, itemsOf } from "./items.ts";
import { startsIn } from "./positions.ts";
import { previews } from "./preview.ts";
import { salvage } from "./salvage.ts";
import { symbolsOf } from "./symbols.ts";
import type { Place } from "./workspace.ts";

/** The built-in types whose names do not say all. */
const TYPE_NOTES: ReadonlyMap<string, string> = new Map([
  ["String", "UTF-8 text that ends at a NUL."],
  ["String16", "UTF-16 text that ends at a NUL, on every platform."],
  [
    "WideString",
    "`wchar_t` text that ends at a NUL: UTF-16 on Windows, and UTF-32 elsewhere.",
  ],
]);

/** What the line generates, and what the annotation, `use` or name under the cursor is. */
export function hoverAt(place: Place): Hover | null {
  const context = contextAt(place);
  const parts = describeUse(place) ??
    (context
      ? [
        ...describeAnnotation(context),
        ...describeName(context, place),
        ...describeLine(place),
      ]
      : []);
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

function describeUse(place: Place): string[] | undefined {
  const { tree, analysis: { model } } = place.spec;
  const [item] = itemsAt(tree, place);
  const use = model?.uses.find(({ span }) => span === item?.span);
  if (use === undefined) return undefined;
  const { library: { name, doc }, types } = use.model;
  const module = use.module === undefined
    ? "the binding that ships with fficall"
    : `\`${use.module}\``;
  const names = types.map((type) => `\`${type.name}\``).join(", ") || "none";
  return [
    ...doc ? [doc] : [],
    `The types of \`${name}\`, from ${module}: ${names}.`,
  ];
}

/** A name that this spec does not declare has no line here that would show it. */
function describeName({ word, before }: Context, place: Place): string[] {
  const { model } = place.spec.analysis;
  if (!word || !model || before.at(-1)?.text === "@") return [];
  const symbol = symbolsOf(model).find(({ name }) => name === word.text);
  const note = symbol ? undefined : TYPE_NOTES.get(word.text);
  if (note) return [`\`${word.text}\` is ${note}`];
  if (symbol?.use === undefined) return [];
  const { name, kind, use, doc } = symbol;
  return [
    `\`${name}\` is a ${kind} of \`${use.model.library.name}\`. ${doc ?? ""}`
      .trim(),
  ];
}

function describeLine(place: Place): string[] {
  const binding = salvage(place.spec);
  if (!binding) return [];
  const line = lineOf(place);
  // A prototype may take several lines, and its plans point to its name alone.
  const functions = itemsOf(place.spec.tree)
    .filter((item) =>
      item.kind === "function" ||
      (item.kind === "typedef" && item.type.kind !== "inline")
    )
    .map(({ span }) => span)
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
  const text = functions.map(({ source, start, end }) =>
    source.text.slice(start, end)
  ).join();
  if (/@(private|release|retain|anchor)\b/.test(text)) {
    return ["The binding calls this itself, and does not export it."];
  }
  return /\btypedef\b/.test(text) && /@(throws|success)\b/.test(text)
    ? [
      "Each function that returns this type throws by this rule, unless it has `@throws` or `@unchecked`.",
    ]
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
