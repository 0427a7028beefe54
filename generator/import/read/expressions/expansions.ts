/** Finds the macros and inline functions that are one expression, which a spec can write. */

import { Abandon, Cursor, GiveUp } from "../../../syntax/cursor.ts";
import { parseExpression } from "../../../syntax/expressions.ts";
import type { Expression } from "../../../syntax/tree.ts";
import type { CFunction, Constant, Declaration } from "../../header.ts";
import { resolve, targetOf } from "../../infer/types.ts";
import { isSelfContained, type Parse } from "../constants.ts";
import { NO_ATTRIBUTES } from "../evidence/attributes.ts";
import { takeApart } from "../evidence/comment_parts.ts";
import { expandAll, placeholder } from "./expand.ts";
import { basic, giveUp, Names, pointerTo, Unsettled } from "./names.ts";
import { settleParameters } from "./parameters.ts";
import { translate } from "./translate.ts";

/** A macro or an inline function, and C text that uses or repeats it. */
interface Candidate {
  readonly source: CFunction | Constant;
  readonly text: string;
}

/** How a macro passes for a statement. */
const STATEMENT = /^do ?\{([^{};]*); ?\} ?while ?\( ?0 ?\)$/;
const WORD_OR_LITERAL =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?:(?:->|\.) ?)?\w+/g;

/**
 * Sets `expansion` on inline functions and `asFunction` on macros. `bodies` has
 * what stands between a function's braces; `includes` are the lines that declare it all.
 */
export function addExpansions(
  declarations: readonly Declaration[],
  bodies: ReadonlyMap<CFunction, string>,
  includes: string,
  parse: Parse,
): void {
  const names = new Names(declarations);
  const macros = declarations.filter((each) => each.kind === "constant");
  const isWhole = isSelfContained(macros);
  // A macro may call an inline function that comes after it.
  const candidates = [
    ...[...bodies].flatMap(([source, body]) => inline(source, body)),
    ...macros.filter(({ name }) => !names.functions.has(name)).flatMap(macro),
  ].filter(({ text }) => isWhole(text));
  const texts = candidates.map(({ text }) => text);
  const expanded = expandAll(texts, [...names.values.keys()], includes, parse);
  candidates.forEach(({ source }, index) => {
    for (const text of expanded[index]) {
      try {
        return void Object.assign(source, additionTo(source, text, names));
      } catch (error) {
        if (!(error instanceof Unsettled)) throw error;
      }
    }
  });
}

function inline(source: CFunction, body: string): Candidate[] {
  const [, expression] = body.match(/^(?:return\b)? ?([^;]+);$/) ?? [];
  if (!expression || !source.obstacle || source.isVariadic) return [];
  const text = expression.replace(WORD_OR_LITERAL, (word) => {
    const index = source.parameters.findIndex(({ name }) => name === word);
    return index < 0 ? word : placeholder(index);
  });
  return [{ source, text }];
}

function macro(source: Constant): Candidate[] {
  if (!source.parameters || source.parameters.includes("...")) return [];
  const given = parameterNames(source).map((_, index) => placeholder(index));
  return [{ source, text: `${source.name}(${given.join(", ")})` }];
}

function parameterNames({ parameters }: Constant): string[] {
  return parameters?.match(/\w+/g) ?? [];
}

function additionTo(
  source: CFunction | Constant,
  text: string,
  names: Names,
): Pick<CFunction, "expansion"> | Pick<Constant, "asFunction"> {
  const statement = text.match(STATEMENT)?.[1];
  const expression = parsed(statement ?? text);
  if (source.kind === "function") {
    const types = source.parameters.map(({ type }) => type);
    return { expansion: translate(expression, types, names).expansion };
  }
  const { name, isOwn, position, doc } = source;
  const given = parameterNames(source);
  const types = settleParameters(expression, given.length, name, names);
  const { expansion, type } = translate(expression, types, names);
  const result = resolve(type).kind === "array"
    ? pointerTo(targetOf(type)!)
    : { ...type, isConst: false };
  const asFunction: CFunction = {
    kind: "function",
    ...{ name, isOwn, position, doc },
    result: statement ? basic("void") : result,
    parameters: given.map((name, index) => ({ name, type: types[index] })),
    isVariadic: false,
    source: `#define ${name}${source.parameters} ${source.source}`,
    about: doc ?? "",
    comment: takeApart(doc ?? "", given),
    nullable: [],
    isDeprecated: expansion.result?.callee.isDeprecated ?? false,
    attributes: NO_ATTRIBUTES,
    expansion,
    obstacle: "a macro with parameters exists only in C source",
  };
  return { asFunction };
}

/** A spec's expressions are C's, without those that have an effect or take an address. */
function parsed(text: string): Expression {
  // The spec's lexer would read `--x` as two signs.
  if (/\+\+|--/.test(text.replace(WORD_OR_LITERAL, "x"))) giveUp();
  const cursor = new Cursor({ path: "<macro>", text });
  try {
    const expression = parseExpression(cursor);
    const isAll = text.slice(cursor.offset).trim() === "";
    return isAll && cursor.diagnostics.length === 0 ? expression : giveUp();
  } catch (error) {
    if (error instanceof Abandon || error instanceof GiveUp) giveUp();
    throw error;
  }
}
