/** Asks the compiler all that a spec needs to know of its headers. */

import { allFunctions } from "../../check/facts.ts";
import type { Constant, Model } from "../../check/model.ts";
import type { Compiler } from "../cc/compiler.ts";
import { bare, type CType } from "./ctype.ts";
import type { CValue, Header } from "./header.ts";
import { askLinkNames } from "./links.ts";
import { askTypes } from "./types.ts";
import { askValues, questionFor, type ValueQuestion } from "./values.ts";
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
  const expected = constantsOf(model);
  const typeNames = [
    ...model.types.flatMap(({ cName }) => cName ?? []),
    ...model.aliases.map(({ name }) => name),
  ];
  const answers = await askTypes(compiler, {
    types: [...new Set(typeNames)],
    constants: [...expected.keys()],
    symbols: symbolsOf(model),
  }, vocabulary);

  const constants = [...answers.constants].flatMap(([name, type]) =>
    questionFor(name, type, expected.get(name)) ?? []
  );
  const records = [
    ...namedRecords([...answers.types.values(), ...answers.symbols.values()]),
  ];
  const found = await askValues(compiler, [
    ...constants,
    ...records.map(([, name]): ValueQuestion => (
      { kind: "unsigned", expression: `_Alignof(${name})` }
    )),
  ]);
  const values = new Map<string, CValue>();
  const alignments = new Map<CType, number>();
  found.forEach((value, index) => {
    if (value === undefined) return;
    if (index < constants.length) {
      values.set(constants[index].expression, value);
    } else alignments.set(records[index - constants.length][0], Number(value));
  });
  const linkNames = await askLinkNames(compiler, [...answers.symbols.keys()]);
  return { ...vocabulary, ...answers, values, alignments, linkNames };
}

function constantsOf({ types, constants }: Model): Map<string, Constant> {
  const members = types.flatMap((type) =>
    type.kind === "enum" ? type.members : []
  );
  return new Map([
    ...members.map(({ cName, value }) => [cName, value] as const),
    ...constants.map(({ name, value }) => [name, value] as const),
  ]);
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
