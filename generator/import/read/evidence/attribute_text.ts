/** Finds the attributes in C text, also those behind macros that only another compiler expands. */

import { withoutComments } from "../comments.ts";

/** One attribute, with its name and words stripped of their underscores. */
export interface Attribute {
  readonly name: string;
  readonly arguments: readonly string[];
}

interface Definition {
  readonly parameters?: readonly string[];
  readonly body: string;
}

const LITERAL = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const DEFINE =
  /^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\(([^)]*)\))?((?:\\\r?\n|.)*)/gm;
const KEYWORD = /\b__attribute(__)?\b/;

/** The attributes that stand outside all parentheses, and so are not a parameter's. */
export function attributesIn(text: string): Attribute[] {
  const found: Attribute[] = [];
  const marks = new RegExp(`${LITERAL}|\\b__attribute(__)?\\s*\\(|\\(`, "g");
  for (let mark; (mark = marks.exec(text));) {
    if (!mark[0].endsWith("(")) continue;
    const group = groupAt(text, marks.lastIndex - 1);
    if (!group) break;
    marks.lastIndex = group.end;
    if (mark[0] === "(") continue;
    for (const item of groupAt(group.items[0] ?? "", 0)?.items ?? []) {
      found.push({
        name: plain(item.match(/^\w*/)![0]),
        arguments: groupAt(item, item.indexOf("("))?.items ?? [],
      });
    }
  }
  return found;
}

/** `__nonnull__` is `nonnull`. */
export function plain(word: string): string {
  return word.replace(/^__(\w+)__$/, "$1");
}

/** The items between the `(` at `start` and its `)`, and the offset after that. */
export function groupAt(
  text: string,
  start: number,
): { items: string[]; end: number } | undefined {
  if (text[start] !== "(") return undefined;
  const marks = new RegExp(`${LITERAL}|[(),]`, "g");
  const items: string[] = [];
  let from = marks.lastIndex = start + 1;
  for (let depth = 0, mark; (mark = marks.exec(text));) {
    if (depth === 0 && (mark[0] === "," || mark[0] === ")")) {
      items.push(text.slice(from, mark.index).trim());
      from = marks.lastIndex;
      if (mark[0] === ")") return { items: items.filter(Boolean), end: from };
    } else if (mark[0] === "(") depth++;
    else if (mark[0] === ")") depth--;
  }
}

/**
 * The macros that are attributes in some branch of an `#if`. libclang claims to
 * be GCC 4.2, so headers hide from it what later versions understand.
 */
export class AttributeMacros {
  readonly #definitions = new Map<string, Definition[]>();
  readonly #verdicts = new Map<string, boolean>();

  /** `texts` are all the files that were included. */
  constructor(texts: Iterable<string>) {
    for (const text of texts) {
      for (const [, name, list, body] of text.matchAll(DEFINE)) {
        const parameters = list?.split(",")
          .map((each) => each.trim().replace(/^\.\.\.$/, "__VA_ARGS__"));
        const others = this.#definitions.get(name) ?? [];
        this.#definitions.set(name, [...others, { parameters, body }]);
      }
    }
  }

  /** C text in which each such macro has become all its definitions. */
  expand(text: string, open: readonly string[] = []): string {
    let result = "";
    let from = 0;
    for (const { 0: word, index } of text.matchAll(/\w+/g)) {
      if (index < from || open.includes(word) || !this.#leads(word)) continue;
      const definitions = this.#definitions.get(word)!;
      const end = index + word.length;
      const call = definitions.some((each) => each.parameters)
        ? groupAt(text, end + Math.max(0, text.slice(end).search(/\S/)))
        : undefined;
      const bodies = definitions.map((each) => substitute(each, call?.items));
      result += text.slice(from, index) +
        this.expand([...new Set(bodies)].join(" "), [...open, word]);
      from = call?.end ?? end;
    }
    return result + text.slice(from);
  }

  #leads(name: string): boolean {
    const definitions = this.#definitions.get(name);
    if (!definitions || KEYWORD.test(name)) return false;
    if (!this.#verdicts.has(name)) {
      // A macro may mention itself.
      this.#verdicts.set(name, false);
      this.#verdicts.set(
        name,
        definitions.some(({ body }) =>
          KEYWORD.test(body) ||
          body.match(/\w+/g)?.some((word) => this.#leads(word))
        ),
      );
    }
    return this.#verdicts.get(name)!;
  }
}

function substitute(
  { parameters = [], body }: Definition,
  given: readonly string[] = [],
): string {
  return withoutComments(body).replace(/\w+/g, (word) => {
    const index = parameters.indexOf(word);
    if (index < 0) return word;
    const count = word === "__VA_ARGS__" ? Infinity : 1;
    return given.slice(index, index + count).join(", ");
  }).replace(/ ?## ?/g, "");
}
