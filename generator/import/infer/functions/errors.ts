/** Finds how a library reports failure, and states that once: on its status type, or on a typedef of `int`. */

import type { Note } from "../../draft.ts";
import type { CFunction, CType, Enum, Typedef } from "../../header.ts";
import { claimIn, phrase, proseOf } from "../evidence/prose.ts";
import {
  basicName,
  isInteger,
  isString,
  pointsToConst,
  resolve,
  structOf,
  targetOf,
  typedefsOf,
} from "../types.ts";
import { hasAny, vocabulary, wordsOf } from "../words.ts";
import { type Facts, isLifecycle, type Site, verbsOf } from "./site.ts";

const STATUS = /(err(or)?|errno|status|result|code|ret|rc)(_?[te])?$/i;
const SUCCESS = /(^|_)(ok|success|no_?err(or)?|err(or)?_none)$/i;
/** Outcomes that are neither success nor failure. */
const PROGRESS =
  /(^|_)(stream_end|done|row|more|continue|suspended|pending)$|needs?_more/i;
const WORDING =
  /strerr|(err(or)?|status|result) (to )?(str|string|message|msg|text|description|name)\b/;
const PLAIN =
  /^(\d+|get|to|err(or|no)?|status|result|(str)?err(or|str)|str(ing)?|message|msg|text)$/;
const REPORTING = vocabulary("status error err errno errcode result");
const STEPPING = vocabulary("next prev previous step");
const COMPARING = vocabulary("cmp compare");

const ZERO = String.raw`(?:0|zero|\w+_(?:OK|SUCCESS))`;
const GOOD = "(?:on|for|if|upon|in case of) (?:the \\w+ )?succe\\w+";
const BAD = String
  .raw`(?:an? )?(?:negative (?:\w+ )?(?:code|value|number)|(?:non-?zero )?error (?:code|value)|-1|< ?0)`;

/** The ways in which an `int` tells of failure, and how a comment says each. */
const CONVENTIONS = [
  {
    name: "Outcome",
    when: "nonzero",
    said:
      phrase`^(?:returns? )?${ZERO}(?: ${GOOD})?[,;]?(?: or| and| otherwise)? ${BAD}
      |^(?:returns? )?${ZERO} ${GOOD}[,;].*\berror code
      |^(?:returns? )?${BAD} on (?:failure|error),? (?:and |or )?${ZERO} ${GOOD}`,
    unless: /\b(1|positive|number of|return value|true)\b(?<!-1)/i,
  },
  {
    name: "Success",
    when: "zero",
    said:
      phrase`^(?:returns? )?1 ${GOOD}[,;]?(?: or| and)? 0 (?:on|for|if) (?:an )?(?:error|fail)`,
    unless: /-\d|negative/i,
  },
  {
    name: "Amount",
    when: "negative",
    said:
      phrase`\bor (?:an? (?:negative )?error code|-1 on (?:error|failure))|\bnegative error code`,
    unless: undefined,
  },
] as const;

/** Fewer functions than this make no habit. */
const MIN_USES = 3;

/** One error rule. */
export interface Rule {
  /** The enum or typedef that carries it. */
  readonly type: Enum | Typedef;
  readonly annotations: readonly string[];
  readonly note: Note;
  /** What replaces it where an object is made, which is then the only result. */
  readonly ofConstructors?: string;
  /** The function that words the error. */
  readonly text?: CFunction;
}

/** The error rules of one library. */
export class ErrorRules {
  readonly #facts: Facts;
  readonly #functions: readonly CFunction[];
  readonly #rules = new Map<unknown, Rule>();
  /** For the functions that return a plain `int`. */
  readonly #adopted = new Map<CFunction, Typedef>();

  constructor(facts: Facts) {
    this.#facts = facts;
    this.#functions = [...facts.functions.values()].filter((f) => f.isOwn);
    const byType = Map.groupBy(this.#functions, (f) => statusOf(f.result));
    for (const [type, { length }] of byType) {
      if (type && length >= MIN_USES) this.#ruleForType(type);
    }
    this.#rulesForInt();
  }

  /** The rule that a declaration carries. */
  on(type: unknown): Rule | undefined {
    return this.#rules.get(type);
  }

  /** Gives a function the typedef that has its rule, or exempts it from that of its type. */
  apply(site: Site): void {
    const { source, annotations, words, slots, needs } = site;
    const isExempt = isLifecycle(site) ||
      hasAny(words, STEPPING) || words.join(" ").endsWith("cursor get") ||
      slots.length <= 1 && hasAny(words.slice(-2), REPORTING);
    const typedef = this.#adopted.get(source);
    const rule = this.#rules.get(typedef ?? statusOf(source.result));
    if (site.made && rule?.ofConstructors) {
      annotations.push(rule.ofConstructors);
    }
    if (typedef && !isExempt) {
      site.result = { kind: "typedef", typedef, isConst: false };
      needs.push(typedef);
    } else if (isExempt && this.#rules.has(statusOf(source.result))) {
      annotations.push("@unchecked");
    }
  }

  #ruleForType(type: Enum | Typedef): void {
    const text = this.#wordingOf((each) => statusOf(each) === type);
    const when = type.kind === "enum"
      ? failureAmong(type, text !== undefined)
      : text && "nonzero";
    if (!when) return;
    const because = text
      ? `${text.name} words it`
      : "its name and its members say";
    this.#rules.set(type, {
      type,
      text,
      annotations: [throwing(when, text?.name)],
      ofConstructors: when === "negative"
        ? throwing("nonzero", text?.name)
        : undefined,
      note: { text: `a failure throws: this is a status, as ${because}` },
    });
  }

  #rulesForInt(): void {
    const plain = this.#functions.filter(({ result }) =>
      result.kind === "basic" && result.name === "int"
    );
    const found = this.#wordingOf((type) =>
      type.kind === "basic" && isInteger(type)
    );
    // With a word of its own, it is for the codes of one part of the library.
    const byCode =
      found && wordsOf(found.name).slice(1).every((word) => PLAIN.test(word))
        ? found
        : undefined;
    const last = byCode ? undefined : this.#lastError();
    const text = byCode ?? last?.source;
    const wording = byCode?.name ?? last?.expression;
    const said = Map.groupBy(plain, conventionOf);
    const isSilent = plain.every((each) => outcomeOf(each).length === 0);
    if (isSilent && byCode && this.#hasNegativeCodes()) {
      said.set(
        CONVENTIONS[2],
        plain.filter((each) => !hasAny(verbsOf(each, this.#facts), COMPARING)),
      );
    }
    for (const [convention, functions] of said) {
      if (!convention || functions.length < MIN_USES) continue;
      const { when } = convention;
      const type = this.#typedefOfInt(convention.name);
      const words = when === "zero" ? last?.expression : wording;
      const because = isSilent
        ? "the library's error codes are negative"
        : `the comments of ${functions.length} functions say, such as "${
          outcomeOf(functions[0])[0]
        }"`;
      this.#rules.set(type, {
        type,
        text: words ? text : undefined,
        annotations: [
          ...when === "zero" ? ["@success(1)"] : [],
          throwing(when, words),
        ],
        ofConstructors: isSilent ? throwing("nonzero", words) : undefined,
        note: { text: `a result that is ${when} throws, as ${because}` },
      });
      for (const each of functions) this.#adopted.set(each, type);
    }
  }

  /** The one function that turns a code into text. */
  #wordingOf(isCode: (type: CType) => boolean): CFunction | undefined {
    return this.#functions.filter(({ name, result, parameters }) =>
      parameters.length === 1 && isCode(parameters[0].type) &&
      basicName(targetOf(result)) === "char" &&
      (pointsToConst(result) || /strerr/.test(name)) &&
      WORDING.test(wordsOf(name).join(" "))
    ).sort((a, b) =>
      Number(/name/i.test(a.name)) - Number(/name/i.test(b.name)) ||
      a.name.length - b.name.length
    )[0];
  }

  /** The function that says what last went wrong, and the expression for its text. */
  #lastError(): { source: CFunction; expression: string } | undefined {
    for (const source of this.#functions) {
      const words = verbsOf(source, this.#facts).filter((w) => w !== "get");
      const isNamedSo = /^(last )?err(or)?( last)?( (string|message|msg))?$/
        .test(words.join(" "));
      if (!isNamedSo || source.parameters.length > 0) continue;
      const call = `${source.name}()`;
      if (isString(source.result)) return { source, expression: call };
      const field = structOf(targetOf(source.result))?.body?.fields
        .find(({ name, type }) =>
          /^(message|msg|text)$/.test(name) &&
          basicName(targetOf(type)) === "char"
        );
      if (field) return { source, expression: `${call}->${field.name}` };
    }
  }

  #hasNegativeCodes(): boolean {
    return this.#facts.declarations.some((each) =>
      each.kind === "typedef" && each.isOwn && /err/i.test(each.name) &&
      enumIn(each.type)?.members.every(({ value }) => value <= 0n)
    );
  }

  #typedefOfInt(wish: string): Typedef {
    const flat = (name: string): string => wordsOf(name).join(" ");
    const isTaken = (name: string): boolean =>
      this.#facts.declarations.some((each) => flat(each.name) === flat(name));
    let name = wish;
    for (let count = 2; isTaken(name); count++) name = wish + count;
    const type: CType = { kind: "basic", name: "int", isConst: false };
    return { kind: "typedef", name, type, isOwn: true, position: [] };
  }
}

/** The enum or typedef behind a type, if it is named as a status. */
function statusOf(type: CType): Enum | Typedef | undefined {
  const typedefs = typedefsOf(type);
  const tag = enumIn(type);
  const named = [...typedefs, ...tag ? [tag] : []]
    .find(({ name, isOwn }) => isOwn && STATUS.test(name));
  return named && (tag ?? (isInteger(type) ? named : undefined));
}

function enumIn(type: CType): Enum | undefined {
  const resolved = resolve(type);
  return resolved.kind === "tag" && resolved.tag.kind === "enum"
    ? resolved.tag
    : undefined;
}

function failureAmong({ members }: Enum, hasText: boolean): string | undefined {
  const zero = members.filter(({ value }) => value === 0n);
  if (!zero.some(({ name }) => SUCCESS.test(name))) {
    const isError = zero.some(({ name }) =>
      /(error|fail(ed|ure)?)$/i.test(name)
    );
    return isError && members.every(({ value }) => value >= 0n)
      ? "zero"
      : undefined;
  }
  // Where there are both, the commoner sign is that of the errors.
  const below = members.filter(({ value }) => value < 0n).length;
  const above = members.filter(({ value }) => value > 0n).length;
  if (below > 0) {
    return above === 0 ? "nonzero" : below >= above ? "negative" : "result > 0";
  }
  const hasProgress = members.some(({ name }) => PROGRESS.test(name));
  return hasText && !hasProgress ? "nonzero" : undefined;
}

/** The sentences that say what a function returns. */
function outcomeOf(source: CFunction): readonly string[] {
  const { result, body } = proseOf(source);
  return result.length > 0 ? result : body.filter((s) => /^returns? /i.test(s));
}

function conventionOf(
  source: CFunction,
): typeof CONVENTIONS[number] | undefined {
  const sentences = outcomeOf(source).slice(0, 1);
  if (/\b(no more|end of)\b/i.test(sentences.join())) return undefined;
  return CONVENTIONS.find(({ said, unless }) =>
    claimIn(sentences, true, said, unless)
  );
}

function throwing(when: string, text?: string): string {
  return `@throws(${text ? `${when}, ${text}` : when})`;
}
