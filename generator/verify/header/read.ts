/** Asks the compiler all that a spec needs to know of its headers. */

import { allFunctions, constantsOf, visibleTypes } from "../../model/facts.ts";
import type { Model } from "../../model/model.ts";
import type { Compiler } from "../cc/compiler.ts";
import { askAddresses } from "./addresses.ts";
import { askConventions } from "./conventions.ts";
import { bare, type CType, sizeOf, targetOf } from "./ctype.ts";
import type { CValue, Header } from "./header.ts";
import { typedefsFor } from "./loaded.ts";
import { namedRecords, reachedFrom } from "./reach.ts";
import { systemOf } from "../../system/target.ts";
import { askTypes } from "./types.ts";
import { askTransparent } from "./unions.ts";
import { askNumbers, type Storage, storageOf } from "./values.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The C names of a spec's functions and variables. */
function symbolsOf(model: Model): string[] {
  const functions = allFunctions(model)
    .filter(({ callee }) => callee.kind !== "expression")
    .map(({ symbol }) => symbol);
  return [...new Set([...functions, ...model.globals.map((g) => g.cName)])];
}

/** What the headers that `compiler` sees say about `model`. */
export async function readHeader(
  model: Model,
  compiler: Compiler,
): Promise<Header> {
  const vocabulary = vocabularyOf(await compiler.preprocess());
  const system = systemOf((name) => vocabulary.macros.has(name));
  const typedefs = typedefsFor(
    allFunctions(model).filter(({ callee }) => callee.kind === "loaded")
      .map(({ symbol }) => symbol),
    vocabulary,
  );
  const typeNames = [
    ...[...typedefs.values()].flat(),
    ...visibleTypes(model).flatMap(({ cName }) => cName ?? []),
    ...model.aliases.map(({ name }) => name),
  ];
  const answers = await askTypes(compiler, {
    types: [...new Set(typeNames)],
    constants: constantsOf(model),
    symbols: symbolsOf(model),
  }, vocabulary);

  const constants = [...answers.constants];
  const reached = reachedFrom(
    [...answers.types.values(), ...answers.symbols.values()],
  );
  const records = [...namedRecords(reached)]
    .map(([record, name]) => [record, `_Alignof(${name})`] as const);
  const expressions = new Map<string, Storage>();
  for (const [, expression] of records) expressions.set(expression, "unsigned");
  for (const [name, type] of constants) {
    const storage = storageOf(type);
    if (storage) expressions.set(name, storage);
  }
  const numbers = await askNumbers(compiler, expressions);
  const { linkNames, texts } = await askAddresses(
    compiler,
    [...answers.symbols.keys()],
    constants.filter(([, type]) => isText(type)).map(([name]) => name),
    new Set(system.os === "windows" ? model.globals.map((g) => g.cName) : []),
  );
  const alignments = new Map(
    records.filter(([, expression]) => numbers.has(expression))
      .map(([record, expression]) => [record, Number(numbers.get(expression))]),
  );
  const values = new Map<string, CValue>([...numbers, ...texts]);
  const known = { ...vocabulary, ...answers, values, alignments, linkNames };
  return {
    ...known,
    system,
    loaded: new Map([...typedefs].map(([symbol, names]) => [
      symbol,
      names.flatMap((name) => answers.types.get(name) ?? []),
    ])),
    conventions: await askConventions(compiler, known, reached),
    passedAs: await askTransparent(compiler, vocabulary.code, reached),
  };
}

function isText(type: CType): boolean {
  const plain = bare(type);
  const element = plain.kind === "array" ? plain.element : targetOf(plain);
  return element !== undefined && sizeOf(element) === 1;
}
