/** Gives parameters the names by which annotations can refer to them. */

import type { Slot } from "../draft.ts";
import type { Parameter } from "../header.ts";

/** Names that mean something else in a parameter list or in an annotation. */
const SPEC_WORDS = /^(self|result|nil|NULL|null|true|false|errno)$/;

/** The parameters, ready for guesses. */
export function slotsOf(parameters: readonly Parameter[]): Slot[] {
  return parameters.map(({ name, type }, index) => {
    // libc reserves its parameters' names with underscores.
    const bare = name.replace(/^_+(?=[A-Za-z])/, "");
    const isClash = bare !== name && parameters.some((p) => p.name === bare);
    const chosen = name === "" || isClash ? `arg${index + 1}` : bare;
    return {
      name: SPEC_WORDS.test(chosen) ? `${chosen}Arg` : chosen,
      isNamed: name !== "",
      type,
      annotations: [],
    };
  });
}
