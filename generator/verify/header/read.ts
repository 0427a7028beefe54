/** Asks the compiler all that a spec needs to know of its headers. */

import { allFunctions } from "../../model/facts.ts";
import type { Model } from "../../model/model.ts";
import type { Compiler } from "../cc/compiler.ts";
import { askAddresses } from "./addresses.ts";
import { bare, type CType, sizeOf, targetOf } from "./ctype.ts";
import type { CValue, Header } from "./header.ts";
import { askTypes } from "./types.ts";
import { askNumbers, type Storage, storageOf } from "./values.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The C names of a spec's functions and variables. */
function symbolsOf(model: Model): string[] {
  const functions = allFunctions(model).map(({ symbol }) => symbol);
  return [...new Set([...functions, ...model.globals.map((g) => g.cName)])];
}

/** What the headers that `compiler` sees say about `model`. */
export async function readHeader(
  model: Model,
  compiler: Compiler,
): Promise<Header> {
  const vocabulary = vocabularyOf(await compiler.preprocess());
  const typeNames = [
    ...model.types.flatMap(({ cName }) => cName ?? []),
    ...model.aliases.map(({ name }) => name),
  ];
  const answers = await askTypes(compiler, {
    types: [...new Set(typeNames)],
    constants: constantsOf(model),
    symbols: symbolsOf(model),
  }, vocabulary);

  const constants = [...answers.constants];
  const records = [
    ...namedRecords([...answers.types.values(), ...answers.symbols.values()]),
  ].map(([record, name]) => [record, `_Alignof(${name})`] as const);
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
  );
  const alignments = new Map(
    records.filter(([, expression]) => numbers.has(expression))
      .map(([record, expression]) => [record, Number(numbers.get(expression))]),
  );
  const values = new Map<string, CValue>([...numbers, ...texts]);
  return { ...vocabulary, ...answers, values, alignments, linkNames };
}

/** The C names of a spec's constants and enum members. */
export function constantsOf({ types, constants }: Model): string[] {
  const members = types.flatMap((type) =>
    type.kind === "enum" ? type.members : []
  );
  return [
    ...members.map(({ cName }) => cName),
    ...constants.map(({ name }) => name),
  ];
}

function isText(type: CType): boolean {
  const plain = bare(type);
  const element = plain.kind === "array" ? plain.element : targetOf(plain);
  return element !== undefined && sizeOf(element) === 1;
}

/** The defined structs and unions within `roots`, each with a name that C knows it by. */
function namedRecords(roots: readonly CType[]): Map<CType, string> {
  const records = new Map<CType, string>();
  // A set's iteration also visits what is added on the way.
  const reached = new Set(roots);
  for (const type of reached) {
    const record = bare(type);
    if (record.kind === "record" && record.size !== undefined) {
      const name = type.kind === "typedef"
        ? type.name
        : record.name && `${record.keyword} ${record.name}`;
      if (name && !records.has(record)) records.set(record, name);
    }
    for (const part of partsOf(type)) reached.add(part);
  }
  return records;
}

function partsOf(type: CType): readonly CType[] {
  if ("target" in type) return [type.target];
  if (type.kind === "array") return [type.element];
  if (type.kind === "function") return [type.result, ...type.parameters];
  return type.kind === "record" ? type.members.map((each) => each.type) : [];
}
