/** Has the preprocessor expand the bodies of macros and inline functions. */

import {
  childrenOf,
  CursorKind,
  take,
} from "../../../../bindings/clang/mod.ts";
import { resolveEscapes } from "../../../syntax/quotes.ts";
import { type Parse, textOf } from "../constants.ts";

const PROBE = "fficall_text_";
const STRINGS = /"(?:[^"\\]|\\.)*"/g;

/** What stands for a parameter in an expanded text. No macro has such a name. */
export function placeholder(index: number): string {
  return `fficall_parameter_${index}`;
}

/**
 * The expansions of each text, the more readable first: one that keeps the
 * names in `kept`, and one that keeps none.
 */
export function expandAll(
  texts: readonly string[],
  kept: readonly string[],
  includes: string,
  parse: Parse,
): string[][] {
  if (texts.length === 0) return [];
  const probes = (first: number) =>
    texts.map((text, index) =>
      `static const char ${PROBE}${first + index}[] = fficall_expand(${text});`
    );
  using unit = parse([
    includes,
    "#define fficall_quote(...) #__VA_ARGS__",
    "#define fficall_expand(...) fficall_quote(__VA_ARGS__)",
    // A call from a binding comes from no line of C.
    '#define __FILE__ ""',
    "#define __LINE__ 0",
    "#undef NULL",
    ...probes(0),
    ...kept.map((name) => `#undef ${name}`),
    ...probes(texts.length),
  ].join("\n"));
  const expanded: (string | undefined)[] = [];
  for (const cursor of childrenOf(unit.getCursor())) {
    if (cursor.kind !== CursorKind.VarDecl) continue;
    const [, index] = take(cursor.getSpelling()).split(PROBE);
    const value = index ? textOf(cursor) : undefined;
    if (value?.kind !== "text") continue;
    expanded[Number(index)] = resolveEscapes(
      value.literal.slice(1, -1),
      () => {},
    );
  }
  return texts.map((_, index) => {
    const [whole, named] = [expanded[index], expanded[texts.length + index]];
    if (whole === undefined) return [];
    // A macro may make a string of a constant, which needs its value.
    const strings = new Set(whole.match(STRINGS));
    const isTrue = named && new Set(named.match(STRINGS)).isSubsetOf(strings);
    return isTrue ? [named, whole] : [whole];
  });
}
