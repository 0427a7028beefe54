/** Constants under the names that the spec gave them. */

import { isInteger, isWide } from "../../model/facts.ts";
import type { EnumModel, Formula } from "../../model/model.ts";
import type { Module } from "../code/module.ts";
import { variableName } from "../code/names.ts";

function memberAt(type: EnumModel, index: number, module: Module): string {
  return `${module.valueOf(type)}.${
    module.context.names.membersOf(type)[index]
  }`;
}

/** Code for the first member of `type` that has this value, if any has. */
export function memberOf(
  type: EnumModel,
  value: bigint,
  module: Module,
): string | undefined {
  const index = type.members.findIndex((member) => member.value === value);
  return index < 0 ? undefined : memberAt(type, index, module);
}

/** Code for the constant or enum member that `formula` names, if that is a JavaScript number. */
export function namedNumber(
  formula: Formula,
  module: Module,
): string | undefined {
  if (formula.kind !== "constant") return undefined;
  const { name: cName, value } = formula;
  const found = cName === undefined
    ? undefined
    : module.context.names.constant(cName);
  if (found === undefined) return undefined;
  if (Array.isArray(found)) {
    const [type, index] = found;
    return type.members[index].value === value
      ? memberAt(type, index, module)
      : undefined;
  }
  return found.value === value && isInteger(found.type) && !isWide(found.type)
    ? module.use(variableName(found.name))
    : undefined;
}
