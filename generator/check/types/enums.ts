/** Checks the members of enums, and picks the integer type that stores them. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import type { EnumDeclaration } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import { integer, literal, type Value } from "../formulas/arithmetic.ts";
import { evaluateInteger } from "../formulas/constants.ts";
import { isInteger, scalarOf, SCALARS, scalarType } from "../../model/facts.ts";
import type { EnumModel } from "../../model/model.ts";
import { takeTerms } from "../formulas/terms.ts";
import { Lazy, type Scope } from "../scope.ts";
import { typeOfModel } from "./lookup.ts";
import { resolveType } from "./types.ts";

/** Declares the members as constants, and returns the function that fills `model` in. */
export function declareEnumerators(
  scope: Scope,
  model: EnumModel,
  declaration: EnumDeclaration,
  sources: readonly Annotations[],
): () => void {
  let counted: { from?: Lazy<Value | undefined>; index: number } = { index: 0 };
  const versions = declaration.enumerators.map(({ annotations }) =>
    scope.annotations(annotations).since()
  );
  const definitions = declaration.enumerators.map(
    ({ name, value: written, doc }, index) => {
      // Counting from the last written value, not the neighbour, keeps the chain short.
      const { from, index: start } = counted;
      const definition = new Lazy(scope, name.text, name.span, () => {
        const base = written
          ? evaluateInteger(scope, written)
          : from
          ? from.get()?.value as bigint | undefined
          : 0n;
        if (base === undefined) return undefined;
        const value = written ? base : base + BigInt(index - start);
        return literal({ value, suffix: "", decimal: false }) ??
          integer(value, 64);
      }, undefined);
      if (written) counted = { from: definition, index };
      scope.define(scope.constants, definition);
      if (model.name === "") {
        scope.exported.push(() => {
          const result = definition.get();
          const type = scalarType(result?.bits === 64 ? "int64" : "int32");
          return result &&
            {
              name: name.text,
              type,
              value: result.value,
              doc,
              since: versions[index] ?? model.since,
              span: name.span,
            };
        });
      }
      return definition;
    },
  );

  return () => {
    model.strict = sources.some((each) => each.flag("strict"));
    const terms = sources.map(takeTerms).find((each) => each !== undefined);
    const type = typeOfModel(model);
    if (terms) scope.rules.set(model, { ...terms, name: model.name, type });
    const packed = sources.some((each) => each.flag("packed"));
    const values = definitions.map((definition) =>
      definition.get()?.value as bigint | undefined ?? 0n
    )
      .map((value) =>
        model.isFlags && value < 0n && value >= -(2n ** 31n) &&
          !declaration.base
          ? BigInt.asUintN(32, value)
          : value
      );
    model.scalar = storageOf(scope, model, declaration, values, packed);
    declaration.enumerators.forEach(({ name, doc }, index) => {
      model.members.push({
        cName: name.text,
        value: values[index],
        since: versions[index],
        doc,
        span: name.span,
      });
      if (model.name !== "" && !fits(values[index], model.scalar)) {
        scope.problems.report(
          name.span,
          `\`${name.text}\` is ${values[index]}, which does not fit this enum`,
          "an enum holds at most 32 bits; declare wider values as constants",
        );
      }
    });
  };
}

function fits(value: bigint, scalar: ScalarKey): boolean {
  const { bits, sort } = SCALARS[scalar];
  return integer(value, bits, sort === "unsigned").value === value;
}

function storageOf(
  scope: Scope,
  model: EnumModel,
  { base }: EnumDeclaration,
  values: bigint[],
  packed: boolean,
): ScalarKey {
  if (base !== undefined) {
    const type = resolveType(scope, base);
    if (isInteger(type) && SCALARS[scalarOf(type)].bits <= 32) {
      return scalarOf(type);
    }
    if (type.kind !== "invalid") {
      scope.problems.report(
        base.span,
        "an enum is stored in an integer of at most 32 bits",
        "declare wider values as constants",
      );
    }
  }
  const choices: ScalarKey[] = packed
    ? ["uint8", "int8", "uint16", "int16", "uint32"]
    : model.isFlags
    ? ["uint32"]
    : ["int32", "uint32"];
  return choices.find((scalar) =>
    values.every((value) => fits(value, scalar))
  ) ?? "int32";
}
