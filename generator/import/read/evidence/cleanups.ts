/** Finds the destructors that a header names for the compiler's `cleanup` attribute. */

import type { Cleanup } from "../../evidence.ts";
import type { CFunction, Tag, Typedef } from "../../header.ts";
import { resolve, targetOf } from "../../infer/types.ts";

/** A macro that is given a type and a function, and perhaps an empty value. */
const USE =
  /^(\w+) ?\( ?(?:(?:struct|union) )?(\w+)[ *]*, ?(\w+) ?(?:,[^,]+)?\)$/;
const PURPOSE = /clean|auto|free|defer|scope|delet|destr/i;

/** `uses` are the header's uses of macros, as written. */
export function cleanupsIn(
  uses: readonly string[],
  types: readonly (Typedef | Tag)[],
  functionNamed: (name: string) => CFunction | undefined,
): Cleanup[] {
  return uses.flatMap((quote) => {
    const [, macro, typeName, name] = quote.match(USE) ?? [];
    if (!macro || !PURPOSE.test(macro)) return [];
    const type = types.find((each) => each.name === typeName);
    const release = type && functionNamed(name);
    return release && takesOnePointer(release) ? { type, release, quote } : [];
  });
}

/** Whether a function has the shape of a destructor. */
function takesOnePointer({ parameters }: CFunction): boolean {
  const target = parameters.length === 1 && targetOf(parameters[0].type);
  return !!target && resolve(target).kind !== "function";
}
