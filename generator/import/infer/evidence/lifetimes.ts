/** Reads what comments say about who frees a value, and for how long C uses it. */

import { targetOf } from "../types.ts";
import type { CFunction } from "../../header.ts";
import type { Finding } from "./finding.ts";
import { claimIn, phrase, proseOf, referenceTo, saidOf } from "./prose.ts";

const FREE =
  "(?:free|release|destroy|unref|dispose|deallocate|delete|close|discard)";
const FREED =
  "(?:free'?d|released|destroyed|unreffed|disposed|deallocated|deleted|closed|discarded)";
const CALLER = "(?:the )?(?:caller|user|application|client|you)s?";
const MUST =
  "(?:must|should|needs? to|has to|have to|(?:is|are) (?:responsible|expected|required) (?:for|to))";
const ADVERB = String.raw`(?:\w+ly |later |also |then |always |still |ever )*`;

const NOT_FREED = phrase`\b(?:(?<!, )not|never|no need to|\w+n't)
  (?: have to| need to| attempt to| try to)? ${ADVERB}(?:be )?${ADVERB}
  (?:modif\w+ (?:it )?n?or )?(?:${FREE}|${FREED})\b`;
/** With these, a sentence says when or how to free, not whether. */
const CONDITIONAL =
  /\b(before|until|while|unless|if|directly|instead|but use)\b/i;
const CALLER_FREES = phrase`(?:owned by|belongs to) ${CALLER}\b
  |\b${CALLER} (?:owns|takes ownership|(?:now )?${MUST} ${ADVERB}(?:call \S*)?${FREE})
  |\b${MUST} (?:\w+ )?be ${ADVERB}${FREED}\b
  |\bresponsibility (?:of ${CALLER} )?to ${FREE}
  |\b${FREE} (?:it |this |them |th(?:e|is) \w+ )?(?:with|using|when done|after use)\b
  |transfer[ :]+full|\bnew reference\b|^incref\b`;
const OTHER_OWNS =
  phrase`(?<!be )(?:owned (?:internally )?by|belongs to) (?!${CALLER}\b)
  |transfer[ :]+none|\bborrowed\b|\bstatic(?:ally)? (?:allocated|string|buffer|storage)
  |\b(?:will be|is) (?:automatically ${FREED}|${FREED} (?:automatically|along with|together with))`;
const SHORT_LIVED = phrase`\b(?:valid (?:only )?|only valid )
  (?:until|as long as|for as long|while|for the (?:life|duration))
  |\binternal (?:pointer|buffer|string|storage)`;
const FRESH = phrase`\b(?:newly|freshly|new)[- ](?:allocated|created)
  |^(?:an? |the |pointer to (?:an? |the )?)new\b|\breturns? (?:an? |the )new\b
  |^(?:creates?|allocates?|constructs?) (?:an?|and) `;

/** The sentences that may speak of a parameter that C stores into, or else of the result. */
export function sentencesOn(source: CFunction, index?: number): string[] {
  const { body, result, parameters } = proseOf(source);
  const others = source.parameters.flatMap(({ type }, at) =>
    at !== index && targetOf(type) ? [referenceTo(source, at)] : []
  );
  // "The surface is not freed" speaks of an argument.
  const ofOthers = phrase`^(?:the |this )?(?:${
    others.join("|") || "$^"
  })|\boriginal\b`;
  return [
    ...index === undefined ? result : parameters[index],
    ...body.filter((each) => !NOT_FREED.test(each) || !ofOthers.test(each)),
  ];
}

/** Whether these sentences say outright that the caller frees a value, or that it must not. */
export function statedOwner(sentences: readonly string[]): Finding | undefined {
  return claimIn(sentences, false, NOT_FREED, CONDITIONAL) ??
    claimIn(sentences, true, CALLER_FREES, NOT_FREED) ??
    claimIn(sentences, false, OTHER_OWNS, phrase`\b${FREED} with\b`);
}

/** Whether they tell the caller to use the function `release`. */
export function recommends(
  sentences: readonly string[],
  release: string,
): Finding | undefined {
  const name = release.replaceAll("$", "\\$");
  return claimIn(
    sentences,
    true,
    phrase`\b(?:call|calling|use|using|with|via|by|to) (?:the )?${name}\b`,
    /\b(not|never|until|before)\b|n't\b/i,
  );
}

/** Whether they say that a value soon dies, and so is not the caller's. */
export function saysShortLived(
  sentences: readonly string[],
): Finding | undefined {
  return claimIn(sentences, false, SHORT_LIVED);
}

/** Whether they call a value new. */
export function saysFresh(sentences: readonly string[]): Finding | undefined {
  return claimIn(sentences, true, FRESH, /\b(if necessary|if needed|or get)/i);
}

/** Whether a function's comment says that it frees an object, which one of `nouns` stands for. */
export function statedEnd(
  source: CFunction,
  nouns: readonly string[],
): Finding | undefined {
  const { body } = proseOf(source);
  if (body.length === 0) return undefined;
  const noun = `(?:${
    ["object", "handle", ...nouns].join("|").replaceAll("$", "\\$")
  })`;
  return claimIn(
    body,
    false,
    phrase`\b(?:memory|${noun}) (?:itself )?(?:will|is) not (?:be )?(?:free'?d|destroyed)
      |\b(?:does|will) not (?:free|destroy) the (?:\w+ )?${noun}\b`,
  ) ?? claimIn(
    body.slice(0, 3),
    true,
    phrase`^(?:the|this) (?:\w+ )?${noun} (?:is|will be) ${ADVERB}(?:freed|destroyed|deallocated)\b
      |(?:^|^this function |\band |^use this function to )(?:frees?|destroys?|deallocates?) 
      (?:an? |the |this )?(?:(?:given|specified|previously|allocated|built|created) )*(?:\w+ )?${noun}
      (?: (?:object|handle|structure|instance|itself))?(?:$|[.,]| and | (?:allocated|created|returned) )`,
    /\b(when|if|unless|until|by the)\b/i,
  );
}

/** Whether a function's comment opens by saying that it moves a reference count this way. */
export function statedCount(
  source: CFunction,
  way: "up" | "down",
): Finding | undefined {
  const verb = way === "up"
    ? "(?:increment|increase)"
    : "(?:decrement|decrease)";
  return claimIn(
    proseOf(source).body.slice(0, 1),
    true,
    phrase`^${verb}s? (?:the )?ref(?:erence)? ?count`,
  );
}

/** The function that a comment calls this one another name for. */
export function synonymOf(source: CFunction): Finding<string> | undefined {
  const pattern =
    /\b(?:(?:synonym|alias|name) (?:for|of)|same as|(?:equivalent|identical) to) (\w+)/i;
  const sentence = proseOf(source).body[0] ?? "";
  const name = sentence.match(pattern)?.[1];
  return name
    ? claimIn([sentence], name, pattern, /\b(but|except)\b/i)
    : undefined;
}

const TAKEN = phrase`\b(?:takes?|taking|assumes?) (?:over )?(?:the )?ownership
  |\bownership (?:of [\w -]{1,30} )?(?:is |will be )?(?:transferred|passe[sd])
  |\btransfer(?:s|ring)? (?:the )?ownership|\btakes (?:the )?responsibility for\b
  |\breference count (?:of \w+ )?will not be incremented|\bsteals?\b|\bstolen\b|\bis consumed\b|transfer[ :]+full
  |\b(?:is|will be|becomes) (?:now |then )?owned by (?!${CALLER}\b)`;
const NOT_TAKEN =
  phrase`(?:\bnot|n't|\bnever|\bwithout) (?:\w+ )?(?:tak\w+|transfer\w*|steal\w*|assum\w+)\b
  |\b(?:retains?|keeps?) (?:the )?ownership|\bstill (?:owns|owned|${MUST} (?:be )?(?:${FREE}|${FREED}))`;

/** Whether a comment says that C takes an argument over. `isSole` if no other could be meant. */
export function statedTransfer(
  source: CFunction,
  index: number,
  isSole: boolean,
): Finding | undefined {
  const said = sentencesFor(source, index, isSole);
  return claimIn(said, false, NOT_TAKEN) ??
    claimIn(
      said,
      true,
      TAKEN,
      // What is "owned by the pool" does not make C take the pool.
      phrase`\b${CALLER} (?:\w+ )?tak|\b(?:returned|generated|resulting)\b
        |\b(?:by|to) (?:the )?${referenceTo(source, index).slice(0, -2)}`,
    );
}

/** Whether a comment says that ownership passes, of whatever. */
export function mentionsTransfer(source: CFunction): Finding | undefined {
  const { body, result } = proseOf(source);
  return claimIn(
    [...body, ...result],
    true,
    TAKEN,
    phrase`\bnot\b|\bowned by\b|\bto ${CALLER}|${CALLER} (?:\w+ )?tak`,
  );
}

const OUTLIVES =
  phrase`\b${MUST} (?:\w+ )?(?:remain|stay|be kept|be|exist|persist|outlive|live)
   ?(?:valid|alive|available|allocated|around|in scope)? (?:until|for as long|as long|while|for the (?:life|duration of (?!th\w+ call))|after)
  |\b(?:remains?|stays?) (?:valid|alive)\b|\boutlives?\b
  |\bnot (?:be )?(?:\w+ or )?(?:${FREE}|${FREED})\b[^.]*\b(?:before|until|while)\b
  |(?:\bnot|n't) (?:be )?(?:copied|copy|make a copy)\b|\bwithout copying\b
  |\b(?:keeps?|stores?|retains?|holds?) (?:an?|the|this) (?:pointer|reference)\b(?! to the (?:new|result))
  |\bupdated (?:after|on|with) (?:each|every)\b`;
const COPIED =
  phrase`\b(?:is|are|will be|gets?) (?:\w+ly )?(?:copied|duplicated)\b
  |\b(?:makes?|keeps?|stores?|takes?) (?:an?|its own) (?:\w+ )?copy\b
  |\b(?:may|can) (?:\w+ly )?(?:be )?(?:${FREE}|${FREED})\b[^.]*\b(?:after|once|as soon)`;

/** Whether a comment says that C goes on using an argument, or that it is done with it. */
export function statedKeeping(
  source: CFunction,
  index: number,
  isSole: boolean,
): Finding | undefined {
  const said = sentencesFor(source, index, isSole);
  const copies = phrase`\bcopies (?:the )?${referenceTo(source, index)}`;
  return claimIn(said, true, OUTLIVES, /\breturned\b|\bneed not\b/i) ??
    claimIn(said, false, COPIED, /\b(if|unless)\b/i) ??
    claimIn(said, false, copies, /\b(if|unless)\b/i);
}

function sentencesFor(
  source: CFunction,
  index: number,
  isSole: boolean,
): string[] {
  return [...saidOf(source, index), ...isSole ? proseOf(source).body : []];
}
