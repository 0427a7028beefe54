/** Turns the source of a C comment into its text. */

import { Buffer } from "node:buffer";

/** The text of a run of comments, given as one character for each byte. */
export function tidyComment(source: string): string {
  const comments = decode(source).replace(/\r\n?/g, "\n")
    .match(/\/\*[^]*?\*\/|(?:\/\/.*\s*)+/g) ?? [];
  return comments
    .flatMap((comment) =>
      comment.startsWith("//") ? lineComments(comment) : blockComment(comment)
    )
    .map((line) => /^\s*[-=*#_/~]{8,}\s*$/.test(line) ? "" : line.trimEnd())
    .join("\n").replace(/\n{3,}/g, "\n\n").trim();
}

/** Old headers are Latin-1, which any bytes are. */
export function decode(bytes: string): string {
  try {
    return new TextDecoder("utf-8", { fatal: true })
      .decode(Buffer.from(bytes, "latin1"));
  } catch {
    return bytes;
  }
}

function lineComments(source: string): string[] {
  const lines = source.trim().split("\n");
  return dedent(lines.map((line) => line.replace(/^\s*\/\/+!?<?/, "")));
}

function blockComment(source: string): string[] {
  const [first, ...rest] = source.slice(2, -2)
    .replace(/^[*!]*<?/, "").replace(/\*+$/, "").split("\n");
  const starred = rest.filter((line) => /^\s*\*/.test(line));
  const hasMargin = starred.length >= rest.filter((l) => l.trim()).length / 2;
  const lines = hasMargin ? rest.map((l) => l.replace(/^\s*\*+/, "")) : rest;
  return [first.trim(), ...dedent(lines)];
}

function dedent(lines: readonly string[]): string[] {
  const indent = lines.filter((line) => line.trim()).reduce(
    (least, line) => Math.min(least, line.search(/\S/)),
    Infinity,
  );
  return lines.map((line) => line.slice(indent));
}
