/** Offers the words that may stand at the cursor. */

import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { ANNOTATIONS, BUILT_IN_TYPES, SETTING_NAMES } from "../check/mod.ts";
import type { Model } from "../model/model.ts";
import { SHIPPED_SPECS } from "../syntax/shipped.ts";
import type { Token } from "../syntax/tokens.ts";
import { type Context, contextAt, isMember } from "./context.ts";
import { memberSymbolsOf, type SpecSymbol, symbolsOf } from "./symbols.ts";
import type { Place } from "./workspace.ts";

// deno-fmt-ignore
const KEYWORDS = [
  "library", "include", "use", "omit", "class", "extends", "struct", "union",
  "enum", "flags", "typedef", "const", "extern", "prefix", "self",
];

/** The words that mean something only to one annotation. */
const ARGUMENT_WORDS = new Map([
  ["throws", ["negative", "nonzero", "zero", "null", "errno", "GetLastError"]],
  ["status", ["errno", "GetLastError"]],
  ["invalidates", ["children"]],
  ["keep", ["latest"]],
  ["async", ["exclusive"]],
  ["owned", ["free"]],
]);

const ITEM_KINDS = {
  type: CompletionItemKind.Class,
  constant: CompletionItemKind.Constant,
  function: CompletionItemKind.Function,
  member: CompletionItemKind.Field,
};

/** What may be typed at a place. The editor narrows it down by the letters so far. */
export function completionsAt(place: Place): CompletionItem[] {
  const context = contextAt(place);
  if (!context) return [];
  const { model } = place.spec.analysis;
  const items = itemsFor(context, model);
  const labels = new Set<string>();
  return items.filter(({ label }) => !labels.has(label) && labels.add(label));
}

function itemsFor(context: Context, model?: Model): CompletionItem[] {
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
  const item = before.slice(before.findLastIndex(isBoundary) + 1);
  if (item[0]?.text === "use" && item[1]?.text !== ":") {
    return item.length === 1
      ? plain(SHIPPED_SPECS, CompletionItemKind.Module)
      : plain(["from"], CompletionItemKind.Keyword);
  }
  const symbols = model ? symbolsOf(model) : [];
  const annotation = enclosingAnnotation(item);
  if (annotation !== undefined || isInValue(item)) {
    if (isMember(context)) {
      return model ? memberSymbolsOf(model).map(declared) : [];
    }
    const words = annotation === undefined
      ? []
      : [...ARGUMENT_WORDS.get(annotation) ?? [], "result"];
    return [
      ...plain([...words, "self", "sizeof"], CompletionItemKind.Keyword),
      ...symbols.map(declared),
      ...plain(variablesAround(context), CompletionItemKind.Variable),
      ...plain(
        annotation === "size" || annotation === "length"
          ? fieldsAround(context)
          : [],
        CompletionItemKind.Field,
      ),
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

/** Whether the tokens of a declaration have reached a function's `= expression`. */
function isInValue(tokens: readonly Token[]): boolean {
  return tokens.some(({ text }, at) =>
    text === "=" && tokens[at - 1]?.text === ")"
  );
}

/** The name of the annotation whose parentheses the tokens of a declaration leave open. */
function enclosingAnnotation(before: readonly Token[]): string | undefined {
  const open: (string | undefined)[] = [];
  for (let at = 0; at < before.length; at++) {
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

/** The fields of the body that the place is in: the words outside parentheses that end a declarator. */
function fieldsAround({ before, after }: Context): string[] {
  const isBrace = ({ text }: Token) => text === "{" || text === "}";
  const start = before.findLastIndex(isBrace);
  const end = after.findIndex(isBrace);
  if (before[start]?.text !== "{") return [];
  const tokens = [
    ...before.slice(start),
    ...end < 0 ? after : after.slice(0, end),
  ];
  let depth = 0;
  return tokens.filter(({ kind, text }, at) => {
    depth = text === ";"
      ? 0
      : depth + Number(text.endsWith("(")) - Number(text === ")");
    return depth === 0 && kind === "word" &&
      /^[,;[]/.test(tokens[at + 1]?.text ?? "");
  }).map(({ text }) => text);
}
