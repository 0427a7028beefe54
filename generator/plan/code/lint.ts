/** Finds the lint rules that a spec's names force a file to break. */

import type { DeclarationPlan } from "../binding.ts";

function brokenBy(declaration: DeclarationPlan): string[] {
  if (declaration.kind === "enum") {
    return [
      ...declaration.functions.length > 0 ? ["no-namespace"] : [],
      ...declaration.members.length === 0 ? ["no-empty-enum"] : [],
    ];
  }
  if (declaration.kind !== "class") return [];
  const hasNew = declaration.methods.some(({ name, returnType }) =>
    name === "new" && returnType === declaration.name
  );
  return hasNew ? ["no-misused-new"] : [];
}

/** The rules to turn off in a file of these declarations, whose pieces of code are `code`. */
export function exemptionsOf(
  declarations: readonly DeclarationPlan[],
  code: readonly string[],
): string[] {
  const rules = new Set(declarations.flatMap(brokenBy));
  // The linter takes a struct or class called `Array` for JavaScript's.
  if (
    code.some((each) =>
      /(= new Array\(\);|=> new Array\(cell, held\),)$/m.test(each)
    )
  ) {
    rules.add("no-array-constructor");
  }
  return [...rules];
}
