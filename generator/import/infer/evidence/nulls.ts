/** Reads what a header says about which arguments may be NULL. */

import type { CFunction } from "../../header.ts";
import { byGir, byHeader, type Finding } from "./finding.ts";
import { claimIn, phrase, proseOf, referenceTo } from "./prose.ts";

const NULL = String.raw`(?:an? )?(?:\w+_)?null\b(?![- ](?:terminat|byte|char))`;
const MAY =
  "(?:may|can|might|could)(?: also| optionally| safely)? be(?: passed as| set to| left)?";

const FORBIDDEN =
  phrase`(?:\b(?:must|may|should|shall|can) ?(?:not|never)|n't) be ${NULL}
  |\b(?:must|should|shall) be (?:an? )?non-?null`;
/** For the text under a parameter's name, where the subject goes without saying. */
const ALLOWED = phrase`\b(?:or|${MAY}|pass|passing|use|specify) ${NULL}
  |\b(?:if|when|unless) (?:it |this |this \w+ )?(?:is )?(?:not |non-?)?${NULL}
  |(?:^|[(,;] ?)${NULL} (?:to|for|if|means|is|will|uses|indicates|gives)\b
  |\((?:nullable|allow-none|optional)\)|^(?:an? )?optional\b`;
/** What C leaves in an out-parameter says nothing of the argument. */
const OF_THE_OUTCOME = /\b(error|failure|fails|returned|returns)\b/i;

/** Whether the `.gir` file, an attribute or the comment says that a parameter takes NULL. */
export function statedNull(
  source: CFunction,
  index: number,
): Finding | undefined {
  const stated = source.introspection?.parameters[index];
  if (stated) return byGir(stated.nullable, stated.quote);
  if (source.attributes.nonnull.includes(index)) {
    return byHeader(false, "nonnull");
  }
  if (source.nullable.includes(index)) {
    return { value: true, because: "the header's attributes allow it" };
  }
  const { body, parameters } = proseOf(source);
  if (source.about === "" && parameters[index].length === 0) return undefined;
  const own = parameters[index];
  const subject = `${
    referenceTo(source, index)
  }(?: (?:parameter|argument|pointer))?`;
  const named =
    phrase`${subject} ?(?:is(?: not)?|==|!=|${MAY}) ?(?:non-?)?${NULL}
    |${subject} is (?:an?|the) [^.;:,]*?,? or ${NULL}
    |\b(?:pass|passing|with) ${NULL} (?:pointer )?(?:for |as )?(?:the )?${subject}
    |^${subject}[^.]*\b(?:it|which) ${MAY} ${NULL}
    |${subject} (?:is optional|need only be|(?:must be|is) (?:only )?(?:supplied|given|required|needed) (?:only )?(?:when|if))`;
  const isRefused = phrase`\b(?:undefined|crash|error|fails?|invalid)\b`;
  return claimIn(own, false, FORBIDDEN, /\b(if|unless|when)\b/i) ??
    claimIn(own, true, ALLOWED, OF_THE_OUTCOME) ??
    claimIn([...own, ...body], true, named, isRefused);
}
