/** Finds the end of a quoted text, and works out its value. */

/**
 * How a text is read: a `doc` spans lines, an `escaped` text has C's backslash
 * escapes, and in a `verbatim` one a backslash is itself, as in a Windows path.
 */
export type QuoteMode = "doc" | "escaped" | "verbatim";

/** A quoted text. */
export interface Quoted {
  /** What stands between the quotes, with doubled quotes made single. */
  readonly body: string;
  readonly end: number;
  readonly closed: boolean;
}

/** Web pages and word processors curl quotes, so those work too. */
const CLOSERS = new Map([["'", "'"], ['"', '"'], ["‘", "’"], ["“", "”"]]);

/** The straight quote that a character stands for, if it opens a text. */
export function quoteOf(character: string): "'" | '"' | undefined {
  if (character === "'" || character === "‘") return "'";
  return character === '"' || character === "“" ? '"' : undefined;
}

/** Reads the text whose opening quote is at `start`. */
export function scanQuoted(
  text: string,
  start: number,
  mode: QuoteMode,
): Quoted {
  const opener = text[start];
  const closer = CLOSERS.get(opener);
  // In C, "a""b" is two strings.
  const doubles = opener === closer && !(mode === "escaped" && opener === '"');
  let body = "";
  let from = start + 1;
  let inner = 0;
  let at = from;
  for (; at < text.length && (text[at] !== "\n" || mode === "doc"); at++) {
    if (text[at] === "\\" && mode === "escaped") at++;
    else if (text[at] !== closer) inner += text[at] === opener ? 1 : 0;
    else if (inner > 0) inner--;
    else if (doubles && text[at + 1] === closer) {
      body += text.slice(from, ++at);
      from = at + 1;
    } else {
      return { body: body + text.slice(from, at), end: at + 1, closed: true };
    }
  }
  const end = Math.min(at, text.length);
  return { body: body + text.slice(from, end), end, closed: false };
}

/** Says how to close the text that starts at `start`. */
export function unclosedHint(text: string, start: number, end: number): string {
  const closer = CLOSERS.get(text[start]);
  if (closer === "’" || closer === "”") {
    return `it opens with the curly quote ${text[start]}; use straight quotes`;
  }
  const curly = text.slice(start, end).match(closer === "'" ? /’/ : /”/);
  return curly
    ? `the curly quote ${curly[0]} does not close it; write ${closer}`
    : `end it with ${closer}`;
}

// deno-fmt-ignore
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07", b: "\b", e: "\x1b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v",
  "\\": "\\", "'": "'", '"': '"', "?": "?", "\n": "",
};

const ESCAPE =
  /((?:\\x[\da-fA-F]{1,2}|\\[0-3][0-7]{2}|\\[0-7]{1,2}){1,4096})|\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;

/** Resolves C's escapes. One that C lacks goes to `onUnknown`. */
export function resolveEscapes(
  body: string,
  onUnknown: (escape: string) => void,
): string {
  return body.replace(ESCAPE, (whole, bytes?: string, rest: string = "") => {
    if (bytes) return decodeByteEscapes(bytes);
    if (rest in SIMPLE_ESCAPES) return SIMPLE_ESCAPES[rest];
    const code = parseInt(rest.slice(1), 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    onUnknown(whole);
    return whole;
  });
}

/** Bytes that spell UTF-8 mean that text; any other byte, such as '\xff', is its own code. */
function decodeByteEscapes(escapes: string): string {
  const bytes = escapes.split("\\").slice(1).map((digits) =>
    digits[0] === "x" ? parseInt(digits.slice(1), 16) : parseInt(digits, 8)
  );
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })
      .decode(Uint8Array.from(bytes));
  } catch {
    return String.fromCharCode(...bytes);
  }
}
