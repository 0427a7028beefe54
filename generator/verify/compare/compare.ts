/** The comparing stage: from a spec's model and its headers' answers to findings. */

import { allFunctions, namesItsType, spell } from "../../model/facts.ts";
import type { Model, TypeModel } from "../../model/model.ts";
import { declare, quote } from "../header/spelling.ts";
import type { Header } from "../header/header.ts";
import { compareConstant, compareEnum } from "./constants.ts";
import type { Context } from "./context.ts";
import { checkConvention } from "./conventions.ts";
import { Counterparts } from "./counterparts.ts";
import { Findings } from "./findings.ts";
import { Layout } from "./layout.ts";
import { compareRecord } from "./records.ts";
import { fitsCallback } from "./signatures.ts";
import { compareFunction, compareGlobal } from "./symbols.ts";
import { fits } from "./types.ts";
import type { Versions } from "./versions.ts";

/** Compares every declaration of `model` with `header`. */
export function compare(
  model: Model,
  header: Header,
  versions: Versions,
): Findings {
  const context: Context = {
    header,
    versions,
    layout: new Layout(header.system),
    counterparts: new Counterparts(model, header),
    findings: new Findings(),
    // A used spec's own callbacks are proved with that spec, so here only a use can be wrong.
    callbacks: new Map(
      model.uses.flatMap((use) => use.model.types)
        .filter((type) => type.kind === "callback")
        .map(({ parameters }) => [parameters, true]),
    ),
    byValue: new Set(),
    allocated: new Set([
      ...model.types.filter((type) => type.kind === "record"),
      ...allFunctions(model).flatMap(({ parameters }) => parameters)
        .flatMap(({ role }) =>
          role.kind === "out" && role.place.kind === "object"
            ? role.place.class
            : []
        ),
    ]),
  };
  for (const type of model.types) compareNamed(context, type);
  for (const each of allFunctions(model)) compareFunction(context, each);
  for (const each of model.globals) compareGlobal(context, each);
  for (const each of model.constants) compareConstant(context, each);
  for (const each of model.aliases) compareAlias(context, each);
  const unpaired = compareRecords(context, model.types);
  for (const type of model.types) {
    const isUnchecked = type.kind === "callback"
      ? !context.callbacks.has(type.parameters)
      : unpaired.has(type);
    if (isUnchecked && !isNewer(context, type)) skipType(context, type);
  }
  return context.findings;
}

/** Compares what can be found by the type's name, before any use of it. */
function compareNamed(context: Context, model: TypeModel): void {
  const { header, counterparts, findings } = context;
  const { cName, span } = model;
  const actual = counterparts.of(model);
  if (model.kind === "enum") compareEnum(context, model);
  if (model.kind === "callback" && actual?.kind === "function") {
    fitsCallback(context, model, actual);
    checkConvention(context, { name: cName!, span }, header.types.get(cName!)!);
  } else if (model.kind === "callback" && actual) {
    findings.mismatch(
      span,
      `\`${cName}\` is not a function pointer in the header`,
      `the header has \`typedef ${declare(actual, cName)}\``,
    );
  } else if (cName && !header.types.has(cName) && namesItsType(model)) {
    if (isNewer(context, model)) return;
    findings.undeclared(span, "type", cName, header);
  }
}

/** Whether the headers lack a type because they are older than it is. */
function isNewer({ header, versions }: Context, model: TypeModel): boolean {
  const name = model.cName ?? model.name;
  return !header.types.has(name) && versions.excuses(model, name);
}

/** A typedef that only the spec has is checked wherever it is used. */
function compareAlias(
  context: Context,
  { name, type, span }: Model["aliases"][number],
): void {
  const actual = context.header.types.get(name);
  if (actual?.kind !== "typedef") return;
  // The typedef of a struct that is a class is not itself a pointer.
  const isBare = (type.kind === "object" || type.kind === "callback") &&
    type.bare;
  if (
    fits(context, type, actual) ||
    (isBare && fits(context, type, { kind: "pointer", target: actual }))
  ) return;
  context.findings.mismatch(
    span,
    `\`${name}\` is ${quote(actual.target)} in the header, ` +
      `not \`${spell(type)}\``,
    `the header has \`typedef ${declare(actual.target, name)}\``,
  );
}

/** Compares the types that list fields, and gives those that nothing pairs with a C type. */
function compareRecords(
  context: Context,
  types: readonly TypeModel[],
): Set<TypeModel> {
  const waiting = new Set(
    types.filter((type) => type.kind === "record" || type.kind === "class")
      .filter((type) => type.kind === "record" || type.fields.length > 0),
  );
  // Comparing one struct pairs those in its fields.
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const owner of waiting) {
      const actual = context.counterparts.of(owner);
      if (actual === undefined) continue;
      waiting.delete(owner);
      compareRecord(context, owner, actual);
    }
  }
  return waiting;
}

function skipType({ findings }: Context, model: TypeModel): void {
  const [why, hint] = model.kind === "record" && model.tag
    ? [
      "a tagged record is a way to read an array, not a C type",
      "compare its layout with the library's manual",
    ]
    : [
      "the headers have no type of this name, and none where it is used",
      "if C has this type, give it C's name for it",
    ];
  findings.skip(model.span, `\`${model.name}\``, why, hint);
}
