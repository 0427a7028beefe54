/** Compares a spec's functions and variables with their declarations in C. */

import { isVoidPointer, spell } from "../../model/facts.ts";
import type { FunctionModel, NamedField } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import { bare, type CType, isConst, targetOf } from "../header/ctype.ts";
import { declare, quote } from "../header/spelling.ts";
import type { Context } from "./context.ts";
import { checkConvention } from "./conventions.ts";
import { differences } from "./signatures.ts";
import { fits, fitsElement } from "./types.ts";

/** Compares one function. An expression has nothing to compare but the functions that it calls. */
export function compareFunction(
  context: Context,
  prototype: FunctionModel,
): void {
  const { findings } = context;
  const { symbol, span, parameters, variadicFrom } = prototype;
  const declared = declarationOf(context, prototype);
  if (declared === undefined) return;
  const actual = bare(declared);
  const hint = `the header has \`${declare(actual, symbol)}\``;
  if (actual.kind !== "function") {
    const message = `\`${symbol}\` is a variable in the header, not a function`;
    return findings.mismatch(span, message, hint);
  }
  checkConvention(
    context,
    { name: symbol, span },
    calledThrough(declared, prototype),
    symbol,
  );
  const found = differences(context, {
    ...prototype,
    isCallable: prototype.result.kind === "callable",
  }, actual);
  for (const each of found) findings.mismatch(each.span, each.message, hint);
  const extra = parameters[variadicFrom ?? parameters.length];
  if (extra && found.length === 0) {
    findings.skip(
      extra.span,
      `the arguments of \`${symbol}\` after \`...\``,
      "C does not declare their types",
      "compare them with the library's manual",
    );
  }
}

function declarationOf(
  context: Context,
  prototype: FunctionModel,
): CType | undefined {
  const { header, versions, findings } = context;
  const { symbol, span, callee } = prototype;
  if (callee.kind === "expression") return undefined;
  const declared = header.symbols.get(symbol);
  if (callee.kind === "symbol") {
    return declared || !versions.excuses(prototype, symbol)
      ? lookUp(context, "function", symbol, span)
      : undefined;
  }
  const found = [declared ?? [], header.loaded.get(symbol) ?? []].flat()
    .map((type) => targetOf(type) ?? type)
    .find((type) => bare(type).kind === "function");
  if (!found && !versions.excuses(prototype, symbol)) {
    findings.skip(
      span,
      `the function \`${symbol}\``,
      "it comes from a loader, and the headers have neither its prototype nor a typedef named after it",
      "check its name, and compare it with the library's manual",
    );
  }
  return found;
}

/** A function's type without the pointers that the spec only passes on, as `void *`. */
function calledThrough(
  declared: CType,
  { parameters, resultType }: FunctionModel,
): CType {
  if (declared.kind !== "function") return declared;
  return {
    ...declared,
    result: isVoidPointer(resultType) ? { kind: "void" } : declared.result,
    parameters: declared.parameters.filter((_, index) =>
      parameters[index] && !isVoidPointer(parameters[index].type)
    ),
  };
}

/** Compares one global variable. */
export function compareGlobal(context: Context, global: NamedField): void {
  const { findings } = context;
  const { cName, type, span } = global;
  const declared = lookUp(context, "variable", cName, span);
  if (declared === undefined) return;
  const actual = bare(declared);
  const hint = `the header has \`${declare(declared, cName)}\``;
  if (!isVoidPointer(type)) {
    checkConvention(context, { name: cName, span }, declared, cName);
  }
  const isOpen = type.kind === "array" && actual.kind === "array" &&
    (type.length === undefined || actual.length === undefined);
  const agrees = isOpen
    ? fitsElement(context, type.element, actual.element)
    : fits(context, type, declared);
  if (!agrees) {
    const message = `\`${cName}\` is ${quote(declared)} in the header, ` +
      `not \`${spell(type)}\``;
    findings.mismatch(span, message, hint);
  } else if (isConst(declared) && !type.isConst && !isOpen) {
    const message = `\`${cName}\` is \`const\` in the header, ` +
      "so writing to it would crash";
    findings.mismatch(span, message, hint);
  } else if (isOpen && type.length !== undefined) {
    findings.skip(
      span,
      `the length of \`${cName}\``,
      "the header does not give it",
      "compare it with the library's manual",
    );
  }
}

/** The type of a symbol. Reports one that is missing, or that C would not link to. */
function lookUp(
  { header, findings }: Context,
  what: string,
  name: string,
  span: Span,
): CType | undefined {
  const type = header.symbols.get(name);
  const macro = header.macros.get(name);
  const linked = header.linkNames.get(name);
  if (type === undefined && macro !== undefined) {
    findings.mismatch(
      span,
      `\`${name}\` is a macro in the header, not a ${what}`,
      `bind what it stands for: \`#define ${name}${macro}\``,
    );
  } else if (type === undefined) findings.undeclared(span, what, name, header);
  else if (linked === undefined) {
    findings.mismatch(
      span,
      `\`${name}\` has no fixed address in C`,
      "a constant is declared with its value; a thread-local variable cannot be bound",
    );
  } else if (linked !== name) {
    findings.skip(
      span,
      `the symbol \`${name}\``,
      `the header's declaration describes \`${linked}\`, which C programs get in its place`,
      "the two may differ; a `define` often chooses between them",
    );
  }
  return type;
}
