/**
 * Lays out declarations as the formatter would, in a fraction of its time. Generated code
 * repeats a few statements under other names, and the formatter sees only how long a
 * name is. So it is asked once for each pattern, and the names are put into its answer.
 */

import { type Contents, type Part, partsOf } from "./blocks.ts";
import { format } from "./format.ts";

const WIDTH = 80;
const INDENT = "  ";

/** A plain string, or a name or number that is no keyword. Other strings match too, so as to be passed whole. */
const NAME = /("(?:[^"\\\n]|\\.)*"|(?<![\w$])[a-z]*[A-Z\d_][\w$]*)/;
const NAMES = new RegExp(NAME, "g");
const PLAIN = /^[ -&(-[\]-~\n]*$/;

/** What code must stand in to be read as each kind of contents. */
const WRAPPERS: Readonly<Record<Contents, string>> = {
  statements: "async function* f() {",
  class: "class C {",
  enum: "enum E {",
  namespace: "namespace N {",
};

/** Where some code stands. */
interface Place {
  readonly within: Contents;
  readonly depth: number;
}

/** The formatter's own layout of `code`, which may be the head of a block of `contents`. */
function formatAt(code: string, { within, depth }: Place, contents?: Contents) {
  const before = Array.from(
    { length: depth },
    (_, level) => level === depth - 1 ? WRAPPERS[within] : "{",
  );
  const after = before.map(() => "}");
  // An empty block is laid out in another way.
  if (contents) after.unshift(contents === "enum" ? "x," : "x;", "}");
  const lines = format([...before, code, ...after].join("\n")).split("\n");
  return lines.slice(depth, -1 - after.length).join("\n");
}

/** The layouts of one binding. */
export class Layouts {
  /** By pattern, the text around the names. */
  readonly #known = new Map<string, readonly string[]>();
  /** The patterns, without lengths, of lines that are right as they stand if they fit. */
  readonly #right = new Set<string>();

  /** The final form of printed declarations. */
  of(code: string): string {
    const lines: string[] = [];
    this.#add(lines, partsOf(code), { within: "statements", depth: 0 });
    return lines.join("\n");
  }

  #add(lines: string[], parts: readonly Part[], place: Place): void {
    const indent = INDENT.repeat(place.depth);
    for (const part of parts) {
      if (part.kind === "verbatim") {
        for (const line of part.lines) lines.push(line && indent + line);
      } else if (part.kind === "code") {
        lines.push(this.#layOut(part.text, place));
      } else {
        const { head, contents, bodies } = part;
        // The one head that is no statement without the rest.
        const isTry = head === "try {";
        lines.push(isTry ? indent + head : this.#layOut(head, place, contents));
        for (const { parts, end } of bodies) {
          this.#add(lines, parts, { within: contents, depth: place.depth + 1 });
          lines.push(indent + end);
        }
      }
    }
  }

  #layOut(code: string, place: Place, contents?: Contents): string {
    // Escapes may be rewritten, and other letters have other widths.
    if (!PLAIN.test(code)) return formatAt(code, place, contents);
    const indent = INDENT.repeat(place.depth);
    const prefix = place.within + indent;
    const line = indent.length + code.length <= WIDTH &&
      prefix + code.replace(NAMES, sortOf);
    if (line && this.#right.has(line)) return indent + code;

    const names = code.match(NAMES) ?? [];
    const pattern = prefix +
      code.replace(NAMES, (name) => sortOf(name) + name.length);
    const around = this.#known.get(pattern);
    if (around) {
      return around.map((text, at) => text + (names[at] ?? "")).join("");
    }

    const result = formatAt(code, place, contents);
    const pieces = result.split(NAME);
    if (line && result === indent + code) this.#right.add(line);
    else if (pieces.filter(isOdd).join() === names.join()) {
      this.#known.set(pattern, pieces.filter((_, at) => at % 2 === 0));
    }
    return result;
  }
}

/** A mark for a string, a number or a word, which no code has. */
function sortOf([first]: string): string {
  return first === '"'
    ? "\x01"
    : first >= "0" && first <= "9"
    ? "\x02"
    : "\x03";
}

function isOdd(_: string, at: number): boolean {
  return at % 2 === 1;
}
