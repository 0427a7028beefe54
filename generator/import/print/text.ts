/** Writes texts, comments and docs, so that nothing in them can pass for a declaration. */

import type { Note } from "../draft.ts";

/** The width that lines are kept to where they can be. */
export const WIDTH = 100;

/** A setting's value. Inside it a backslash is itself, and a quote is doubled. */
export function quote(text: string): string {
  return `'${oneLine(text).replaceAll("'", "''")}'`;
}

/** A text as `//` comments, wrapped at spaces. */
export function comment(text: string, hang = ""): string[] {
  const lines = [""];
  for (const word of oneLine(text).split(/ +/)) {
    const line = lines.at(-1)!;
    if (line === "" || line.length + word.length < WIDTH - 8) {
      lines[lines.length - 1] = `${line} ${word}`;
    } else lines.push(` ${hang}${word}`);
  }
  return lines.map((line) => `//${line}`);
}

/** The notes on some guesses. Those with a risk ask a person to check. */
export function noteLines(notes: readonly Note[]): string[] {
  return notes.flatMap(({ text, risk }) =>
    comment(`${risk ? "REVIEW" : "Note"}: ${text}.`, "  ")
  );
}

/** A doc comment. */
export function docLines(doc: string | undefined): string[] {
  if (!doc) return [];
  const lines = doc.replaceAll("*/", "* /").split("\n").map(printable);
  return lines.length === 1
    ? [`/** ${lines[0]} */`]
    : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** A text with nothing in it that ends a line. */
export function oneLine(text: string): string {
  return printable(text.replace(/[\n\t]/g, " "));
}

function printable(line: string): string {
  return line.replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, " ");
}
