/** Reads macros and `static const` variables, and has the compiler work out their values. */

import {
  childrenOf,
  type Cursor,
  CursorKind,
  EvaluationKind,
  take,
  type TranslationUnit,
  TypeKind,
} from "../../../bindings/clang/mod.ts";
import { resolveEscapes } from "../../syntax/quotes.ts";
import type { Constant, Value } from "../header.ts";
import type { Files } from "./files.ts";
import { BASIC_NAMES } from "./types.ts";
import { errorsOf, MAIN_FILE } from "./unit.ts";

/** Parses C source with the header's options. */
export type Parse = (source: string) => TranslationUnit;

/** Statements, and values that differ from one run, place or compiler to the next. */
const NOT_A_CONSTANT =
  /[{};]|\b__(DATE|TIME|TIMESTAMP|FILE|LINE|COUNTER|VERSION|GNUC\w*|clang\w*)__\b/;
/** The warnings for a value that C leaves undefined, and that the compiler makes up. */
const UNDEFINED = [
  "shift-count-overflow",
  "shift-count-negative",
  "shift-overflow",
  "integer-overflow",
  "division-by-zero",
  "literal-range",
  "unused-value",
];
const PROBE = "fficall_probe_";

/** Reads a macro's definition, but not yet its value. */
export function readMacro(cursor: Cursor, files: Files): Constant {
  const name = take(cursor.getSpelling());
  const rest = files.sourceOf(cursor).slice(name.length);
  const parameters = rest.match(/^\([^)]*\)/)?.[0];
  const source = rest.slice(parameters?.length).trim();
  return {
    kind: "constant",
    name,
    parameters,
    source,
    ...files.describe(cursor),
  };
}

/** Reads a `static const` variable as a constant, if its value is a number or a text. */
export function readStatic(cursor: Cursor, files: Files): Constant | undefined {
  const value = cursor.getType().getCanonical().isConst()
    ? valueOf(cursor)
    : undefined;
  return value && {
    kind: "constant",
    name: take(cursor.getSpelling()),
    source: files.sourceOf(cursor).replace(/^[^=]*= ?/, ""),
    value,
    ...files.describe(cursor),
  };
}

/** Gives each macro that is a number or a text its value. `includes` are the lines that define them. */
export function evaluateMacros(
  macros: readonly Constant[],
  includes: string,
  parse: Parse,
): Constant[] {
  const values = new Map<string, Value | undefined>();
  let pending = candidatesAmong(macros);
  // Another library's macro can still swallow the probes after it, which get another turn.
  while (pending.length > 0) {
    values.set(pending[0], undefined);
    for (const [name, value] of probe(pending, includes, parse)) {
      values.set(name, value);
    }
    pending = pending.filter((name) => !values.has(name));
  }
  return macros.map((macro) => ({ ...macro, value: values.get(macro.name) }));
}

/** The macros that may be expressions. One that is not would derail the parser for those after it. */
function candidatesAmong(macros: readonly Constant[]): string[] {
  const isSound = isSelfContained(
    macros,
    (code) => NOT_A_CONSTANT.test(code) || hasCommaOperator(code),
  );
  return macros.filter(({ name, parameters, source }) =>
    parameters === undefined && source !== "" && isSound(name)
  ).map(({ name }) => name);
}

/** C allows none in a constant, but clang takes the last value. */
function hasCommaOperator(code: string): boolean {
  const areCalls: boolean[] = [];
  for (const [mark, callee] of code.matchAll(/([\w)] ?)?\(|[,)]/g)) {
    if (mark.startsWith(")")) areCalls.pop();
    if (mark.endsWith("(")) areCalls.push(callee !== undefined);
    else if (mark === "," && areCalls.at(-1) === false) return true;
  }
  return false;
}

/** A test that C text, and each of `macros` in it, closes its brackets and has nothing forbidden. */
export function isSelfContained(
  macros: readonly Constant[],
  isForbidden?: (code: string) => boolean,
): (text: string) => boolean {
  const sources = new Map(macros.map(({ name, source }) => [name, source]));
  const verdicts = new Map<string, boolean>();
  const isSound = (text: string): boolean => {
    const code = text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, "0");
    return !isForbidden?.(code) &&
      code.split(/[([]/).length === code.split(/[)\]]/).length &&
      (code.match(/\w+/g) ?? []).every(isSoundName);
  };
  const isSoundName = (name: string): boolean => {
    if (sources.has(name) && !verdicts.has(name)) {
      // A macro may mention itself.
      verdicts.set(name, true);
      verdicts.set(name, isSound(sources.get(name)!));
    }
    return verdicts.get(name) ?? true;
  };
  return isSound;
}

/** Declares a variable for each macro, one on each line, and reads those that the parser saw. */
function probe(
  names: readonly string[],
  includes: string,
  parse: Parse,
): Map<string, Value | undefined> {
  const head = includes +
    UNDEFINED.map((name) => `#pragma clang diagnostic error "-W${name}"\n`)
      .join("");
  // Without parentheses, a list such as `1, 2` is an error rather than 2.
  const probes = names.map((name) =>
    `static const __typeof__((${name})) ${PROBE}${name} = ${name};\n`
  );
  using unit = parse(head + probes.join(""));
  const firstLine = head.split("\n").length;
  const values = new Map<string, Value | undefined>();
  for (const { file, line } of errorsOf(unit)) {
    if (file === MAIN_FILE) values.set(names[line - firstLine], undefined);
  }
  for (const cursor of childrenOf(unit.getCursor())) {
    if (cursor.kind !== CursorKind.VarDecl) continue;
    const [, name] = take(cursor.getSpelling()).split(PROBE);
    if (name && !values.has(name)) values.set(name, valueOf(cursor));
  }
  return values;
}

function valueOf(variable: Cursor): Value | undefined {
  const canonical = variable.getType().getCanonical();
  const { kind } = canonical.kind === TypeKind.Enum
    ? canonical.getDeclaration().getIntegerType().getCanonical()
    : canonical;
  const type = BASIC_NAMES.get(kind);
  if (!type) return textOf(variable);
  using result = variable.unownedEvaluate();
  if (result?.getKind() === EvaluationKind.Int) {
    const value = result.isUnsignedInt()
      ? result.getAsUnsigned()
      : result.getAsLongLong();
    return { kind: "integer", type, value };
  }
  if (result?.getKind() !== EvaluationKind.Float) return undefined;
  const value = result.getAsDouble();
  return Number.isFinite(value) ? { kind: "float", type, value } : undefined;
}

/** The text that a variable starts as. libclang's evaluator would cut it at its first NUL. */
export function textOf(variable: Cursor): Value | undefined {
  let cursor = childrenOf(variable).at(-1);
  while (
    cursor?.kind === CursorKind.ParenExpr ||
    cursor?.kind === CursorKind.UnexposedExpr
  ) cursor = childrenOf(cursor)[0];
  if (cursor?.kind !== CursorKind.StringLiteral) return undefined;
  const literal = take(cursor.getSpelling()).replace(/^u8/, "");
  const text = resolveEscapes(literal.slice(1, -1), () => {});
  const isUtf8 = literal.startsWith('"') && !text.includes("\0") &&
    BigInt(new TextEncoder().encode(text).length + 1) ===
      cursor.getType().getSizeOf();
  return isUtf8 ? { kind: "text", literal } : undefined;
}
