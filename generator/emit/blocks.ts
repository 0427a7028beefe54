/** Cuts printed code into the parts that the formatter lays out independently of each other. */

/** What a pair of braces holds. */
export type Contents = "statements" | "class" | "enum" | "namespace";

/** A stretch of lines. */
export type Part =
  /** Empty lines and comments, or what `deno-fmt-ignore` keeps as it is. */
  | { readonly kind: "verbatim"; readonly lines: readonly string[] }
  /** A statement or member, as a whole. */
  | { readonly kind: "code"; readonly text: string }
  /** A first line that ends in `{`, and bodies that each end in a line such as `}` or `} finally {`. */
  | {
    readonly kind: "block";
    readonly head: string;
    readonly contents: Contents;
    readonly bodies: readonly { parts: Part[]; end: string }[];
  };

/** A line, and how many more brackets it opens than it closes. */
interface Line {
  readonly text: string;
  readonly opens: number;
}

const COMMENT = /^(\/\*\*| \*|\/\/)/;
const STRING_OR_BRACKET = /"(?:[^"\\]|\\.)*"|[{([\])}]/g;
const HEAD =
  /^(export )?(class|enum|namespace|function|async function|if|for|try) /;
const MEMBER_HEAD = /^[\w$ ]+\(/;
const SEQUEL = /^(else\b|catch\b|finally\b|[ |&.?:])/;
const END = /^\}( (else|finally|catch \(\w{1,12}\)) \{)?$/;

function lineOf(text: string): Line {
  let opens = 0;
  if (!COMMENT.test(text)) {
    for (const token of text.match(STRING_OR_BRACKET) ?? []) {
      if (token.length === 1) opens += "{([".includes(token) ? 1 : -1;
    }
  }
  return { text, opens };
}

/** Where the statement or member that starts at `start` ends. */
function endOf(
  lines: readonly Line[],
  start: number,
  within: Contents,
): number {
  const last = within === "enum" ? /,$/ : /[;}]$/;
  let depth = 0;
  for (let at = start; at < lines.length; at++) {
    depth += lines[at].opens;
    if (
      depth === 0 && last.test(lines[at].text) &&
      !SEQUEL.test(lines[at + 1]?.text ?? "")
    ) return at + 1;
  }
  return lines.length;
}

/** The lines of one statement or member as a block, if they have that plain form. */
function blockOf(lines: readonly Line[], within: Contents): Part | undefined {
  const [{ text: head, opens }] = lines;
  const match = (within === "class" ? MEMBER_HEAD : HEAD).exec(head);
  if (!match || opens !== 1 || !head.endsWith(" {")) return undefined;
  const contents =
    match[2] === "class" || match[2] === "enum" || match[2] === "namespace"
      ? match[2]
      : "statements";
  const bodies = [];
  for (let at = 1, start = 1, depth = 0; at < lines.length; at++) {
    const { text, opens } = lines[at];
    if (depth > 0 || !text.startsWith("}")) {
      depth += opens;
      if (depth < 0 || at === lines.length - 1) return undefined;
    } else if (END.test(text) && lines.slice(start, at).some(isCode)) {
      if ((text === "}") !== (at === lines.length - 1)) return undefined;
      bodies.push({
        parts: partsIn(lines.slice(start, at), contents),
        end: text,
      });
      start = at + 1;
    } else return undefined;
  }
  return { kind: "block", head, contents, bodies };
}

function isCode({ text }: Line): boolean {
  return text !== "" && !COMMENT.test(text);
}

function partsIn(all: readonly Line[], within: Contents): Part[] {
  const parts: Part[] = [];
  for (let at = 0; at < all.length;) {
    const { text } = all[at];
    if (!isCode(all[at])) {
      const isNeeded = text !== "" ||
        (parts.length > 0 && Boolean(all[at + 1]?.text));
      if (isNeeded) parts.push({ kind: "verbatim", lines: [text] });
      at++;
      continue;
    }
    const isIgnored = all[at - 1]?.text === "// deno-fmt-ignore";
    const lines = all.slice(at, at = endOf(all, at, within));
    const texts = lines.map((line) => line.text);
    parts.push(
      isIgnored
        ? { kind: "verbatim", lines: texts }
        : blockOf(lines, within) ?? { kind: "code", text: texts.join("\n") },
    );
  }
  return parts;
}

/** The parts of code that has no indentation, and its comments on lines of their own. */
export function partsOf(code: string): Part[] {
  return partsIn(code.split("\n").map(lineOf), "statements");
}
