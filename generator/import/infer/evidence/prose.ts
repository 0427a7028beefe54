/** Cuts a function's comment into sentences, and finds those about each of its values. */

import type { CFunction } from "../../header.ts";
import { byComment, type Finding } from "./finding.ts";

// deno-fmt-ignore
const ORDINALS = [
  "first|1st", "second|2nd", "third|3rd", "fourth|4th", "fifth|5th",
  "sixth|6th", "seventh|7th", "eighth|8th",
];

/** One function's comment, without its markup. */
export interface Prose {
  /** The sentences about the function as a whole. */
  readonly body: readonly string[];
  readonly result: readonly string[];
  /** For each parameter, the sentences under its name. */
  readonly parameters: readonly (readonly string[])[];
  /** The functions that it points to for further reading. */
  readonly seeAlso: string;
}

const SEE_ALSO = /[@\\](?:sa|see)\b.*/g;
const known = new WeakMap<CFunction, Prose>();
const inherited = new WeakMap<CFunction, CFunction>();

/** The comment of a function. */
export function proseOf(source: CFunction): Prose {
  let prose = known.get(source);
  if (prose) return prose;
  const { body, result, parameters } = source.comment;
  prose = {
    body: sentencesOf(body),
    result: sentencesOf(result),
    parameters: source.parameters.map((_, index) =>
      sentencesOf(parameters[index]?.text)
    ),
    seeAlso: source.about.match(SEE_ALSO)?.join(" ") ?? "",
  };
  known.set(source, prose);
  return prose;
}

/** The sentences of a text. Examples of code are left out, as they claim nothing. */
export function sentencesOf(text = ""): string[] {
  return text.replace(/```[^]*?```|[@\\]code\b[^]*?[@\\]endcode/g, "\n\n")
    .replace(SEE_ALSO, "\n\n")
    .replace(
      /[@\\](?:brief|note|details|remarks?|warning|description)\b:?/g,
      "\n\n",
    )
    .replace(/[@\\](?:[abcep]|ref) |[`*^]|[%#@](?=\w)|<\/?\w+>|\(\)/g, "")
    .split(/\n\s*\n|(?<=[.!?]\)?)(?<!\b(?:e\.g|i\.e|etc|vs)\.)\s+/)
    .map((sentence) => sentence.replace(/\s+/g, " ").trim())
    .filter(Boolean);
}

/** The source of a pattern for the ways in which a comment refers to a parameter. */
export function referenceTo({ parameters }: CFunction, index: number): string {
  const name = parameters[index].name.replace(/^_+/, "").replaceAll("$", "\\$");
  const ordinal = ORDINALS[index] &&
    `(?:${ORDINALS[index]}) (?:parameter|argument)(?: to \\S+)?`;
  const ways = [name && `_*${name}`, ordinal].filter(Boolean);
  return `\\b(?:${ways.join("|") || "$^"})\\b`;
}

/** The sentences under a parameter's name, and then those of the body that mention it. */
export function saidOf(source: CFunction, index: number): string[] {
  const { body, parameters } = proseOf(source);
  if (body.length === 0) return [...parameters[index]];
  const mention = new RegExp(referenceTo(source, index));
  return [...parameters[index], ...body.filter((each) => mention.test(each))];
}

/** A finding of `value` from the first sentence that has `pattern` and not `unless`. */
export function claimIn<Value>(
  sentences: readonly string[],
  value: Value,
  pattern: RegExp,
  unless?: RegExp,
): Finding<Value> | undefined {
  for (const sentence of sentences) {
    const at = sentence.search(pattern);
    if (at >= 0 && !unless?.test(sentence)) {
      return byComment(value, sentence, at);
    }
  }
}

/** A pattern that ignores case, from a template in which backslashes are as in a literal. */
export function phrase(
  template: TemplateStringsArray,
  ...parts: string[]
): RegExp {
  const source = String.raw(template, ...parts).replace(/\n\s*/g, "");
  return new RegExp(source, "i");
}

/** A macro that is one call, with that function's names for its parameters, and its comment where the macro's is silent. */
export function withCalleeComment(source: CFunction): CFunction {
  const call = source.expansion?.result;
  if (!call) return source;
  let copy = inherited.get(source);
  if (copy) return copy;
  const [own, other] = [source.comment, call.callee.comment];
  const parameters = source.parameters.map((_, index) =>
    own.parameters[index] ?? other.parameters[call.arguments.indexOf(index)]
  );
  const comment = { ...own, parameters, result: own.result ?? other.result };
  const named = source.parameters.map((each, index) => ({
    ...each,
    name: call.callee.parameters[call.arguments.indexOf(index)]?.name ||
      each.name,
  }));
  const isDistinct =
    new Set(named.map(({ name }) => name)).size === named.length;
  copy = {
    ...source,
    comment,
    parameters: isDistinct ? named : source.parameters,
  };
  inherited.set(source, copy);
  return copy;
}
