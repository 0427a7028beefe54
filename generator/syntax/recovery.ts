/** Gets the parser going again after an error, so that one run finds them all. */

import { Abandon, type Cursor } from "./cursor.ts";
import type { Token } from "./tokens.ts";

/** Runs `parse` on one declaration. If that fails, skips to the next. */
export function recovering(cursor: Cursor, parse: () => void): void {
  const first = cursor.peek();
  const level = cursor.braces;
  try {
    parse();
  } catch (error) {
    if (!(error instanceof Abandon)) throw error;
    skipDeclaration(cursor, first, level);
  }
}

/** Consumes the `;` that ends a declaration. One missing at a line's end spoils nothing else. */
export function endDeclaration(cursor: Cursor): void {
  if (cursor.accept(";")) return;
  const { startsLine, kind, text, problems } = cursor.peek();
  const isOver = kind === "end" || text === "}" ||
    (startsLine && (kind === "word" || text === "@"));
  if (!isOver) {
    cursor.expected(
      "`;`",
      "a declaration is a type, a name and `;`; remove any macros around them",
    );
  }
  if (kind === "end" && problems.length > 0) return;
  cursor.report(cursor.here(), "missing `;`", "end the declaration with `;`");
}

function skipDeclaration(cursor: Cursor, first: Token, level: number): void {
  const indent = indentOf(first);
  while (cursor.peek().kind !== "end") {
    const token = cursor.peek();
    if (cursor.braces <= level) {
      if (token.text === "}" && level > 0) return;
      // Pharo's spelling has no `;`, so the layout has to show where it ends.
      const startsAnother = token.startsLine &&
        cursor.offset > first.span.start &&
        (token.kind === "word" || token.text === "@") &&
        indentOf(token) <= indent;
      if (startsAnother) return;
    }
    cursor.next();
    if (token.text === ";" && cursor.braces <= level) return;
  }
}

function indentOf({ span: { source, start } }: Token): number {
  return start - source.text.lastIndexOf("\n", start);
}
