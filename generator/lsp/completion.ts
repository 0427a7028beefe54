/** Offers the words that may stand at the cursor. */

import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { ANNOTATIONS, BUILT_IN_TYPES, SETTING_NAMES } from "../check/mod.ts";
import type { Token } from "../syntax/tokens.ts";
import { type Context, contextAt } from "./context.ts";
import { type SpecSymbol, symbolsOf } from "./symbols.ts";
import type { Place } from "./workspace.ts";

// deno-fmt-ignore
const KEYWORDS = [
  "library", "include", "omit", "class", "extends", "struct", "union", "enum",
  "flags", "typedef", "const", "extern", "prefix", "self",
];

/** The words that mean something only to one annotation. */
const ARGUMENT_WORDS = new Map([
  ["throws", ["negative", "nonzero", "zero", "null", "errno"]],
  ["keep", ["latest"]],
  ["async", ["exclusive"]],
  ["owned", ["free"]],
]);

const ITEM_KINDS = {
  type: CompletionItemKind.Class,
  constant: CompletionItemKind.Constant,
  function: CompletionItemKind.Function,
};

/** What may be typed at a place. The editor narrows it down by the letters so far. */
export function completionsAt(place: Place): CompletionItem[] {
  const context = contextAt(place);
  if (!context) return [];
  const { model } = place.spec.analysis;
  const items = itemsFor(context, model ? symbolsOf(model) : []);
  const labels = new Set<string>();
  return items.filter(({ label }) => !labels.has(label) && labels.add(label));
}

function itemsFor(context: Context, symbols: SpecSymbol[]): CompletionItem[] {
  const { before } = context;
  if (before.at(-1)?.text === "@") {
    return Object.entries(ANNOTATIONS).map(([label, { usage, on }]) => ({
      label,
      kind: CompletionItemKind.Property,
      detail: usage,
      documentation: { kind: "markdown", value: `Goes on ${on}.` },
    }));
  }
  const declared = ({ kind, name, doc }: SpecSymbol): CompletionItem => (
    { label: name, kind: ITEM_KINDS[kind], documentation: doc }
  );
  const annotation = enclosingAnnotation(before);
  if (annotation !== undefined) {
    return [
      ...plain(
        ARGUMENT_WORDS.get(annotation) ?? [],
        CompletionItemKind.Keyword,
      ),
      ...plain(["self", "result", "sizeof"], CompletionItemKind.Keyword),
      ...symbols.map(declared),
      ...plain(variablesAround(context), CompletionItemKind.Variable),
    ];
  }
  const brace = before.findLastIndex(({ text }) =>
    text === "{" || text === "}"
  );
  if (before[brace]?.text === "{" && before[brace - 2]?.text === "library") {
    return plain(SETTING_NAMES, CompletionItemKind.Property);
  }
  return [
    ...symbols.filter(({ kind }) => kind !== "function").map(declared),
    ...plain(BUILT_IN_TYPES, CompletionItemKind.Class),
    ...plain(KEYWORDS, CompletionItemKind.Keyword),
  ];
}

function plain(
  labels: readonly string[],
  kind: CompletionItemKind,
): CompletionItem[] {
  return labels.map((label) => ({ label, kind }));
}

function isBoundary({ text }: Token): boolean {
  return text === ";" || text === "{" || text === "}";
}

/** The name of the annotation whose parentheses are still open. */
function enclosingAnnotation(before: readonly Token[]): string | undefined {
  const open: (string | undefined)[] = [];
  for (
    let at = before.findLastIndex(isBoundary) + 1;
    at < before.length;
    at++
  ) {
    if (before[at].text === ")") open.pop();
    else if (before[at].text.endsWith("(")) {
      open.push(before[at - 2]?.text === "@" ? before[at - 1].text : undefined);
    }
  }
  return open.findLast((name) => name !== undefined);
}

/** The parameters of the declaration: the words that follow a type and end an item. */
function variablesAround({ before, after }: Context): string[] {
  const end = after.findIndex(isBoundary);
  const tokens = [
    ...before.slice(before.findLastIndex(isBoundary) + 1),
    ...end < 0 ? after : after.slice(0, end),
  ];
  return tokens.filter(({ kind }, at) =>
    kind === "word" && /^[\w*]/.test(tokens[at - 1]?.text ?? "") &&
    /^[,)[]/.test(tokens[at + 1]?.text ?? "")
  ).map(({ text }) => text);
}
