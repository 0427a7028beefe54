/** Reads `@throws` and `@success`, before their expressions can be checked. */

import type { Expression } from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import type { Terms } from "../drafts.ts";

/** The built-in conditions of `@throws`. */
export const CONDITION_WORDS = ["negative", "nonzero", "zero", "null"] as const;

/** A built-in condition. */
export type ConditionWord = typeof CONDITION_WORDS[number];

/** The built-in condition that `when` is, if it is one. */
export function conditionWord(when?: Expression): ConditionWord | undefined {
  if (when?.kind === "null") return "null";
  return CONDITION_WORDS.find((word) =>
    when?.kind === "name" && when.name === word
  );
}

/** Takes `@throws` and `@success`, if either is written. */
export function takeTerms(annotations: Annotations): Terms | undefined {
  const [when, text] = annotations.take("throws")?.values ?? [];
  const [success] = annotations.take("success")?.values ?? [];
  // Beside `@success`, which says when, a `@throws` needs only its text.
  if (success && !text && !conditionWord(when)) return { text: when, success };
  return when && { when, text, success };
}
