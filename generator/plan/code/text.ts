/** Puts values and users' text into code, where it must stay text. */

import { isWide } from "../../model/facts.ts";
import type { Constant, Type } from "../../model/model.ts";

/** A string literal. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u00a0\u1680\u180e\u2000-\u200f\u2028-\u202f\u205f-\u2069\u3000\ufeff]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A number literal. */
export function numberLiteral(value: number | bigint): string {
  if (
    typeof value === "bigint" ||
    (Number.isFinite(value) && !Object.is(value, -0))
  ) return String(value);
  return Number.isNaN(value)
    ? "0 / 0"
    : value === 0
    ? "-0"
    : `${Math.sign(value)} / 0`;
}

/** A constant as a program would write a value of `type`. */
export function literalOf(value: Constant, type: Type): string {
  if (value === null) return "null";
  if (typeof value === "string") return quote(value);
  if (
    type.kind === "scalar" &&
    (type.scalar === "bool" || type.scalar === "intBool")
  ) return String(value !== 0n);
  const isSize = type.kind === "scalar" && type.scalar.endsWith("size") &&
    Number.isSafeInteger(Number(value));
  return numberLiteral(value) + (isWide(type) && !isSize ? "n" : "");
}

/** Controls, and the spaces and changes of direction that `deno lint` or a reader would trip over. */
const UNSEEN =
  /(?![\t\n\u0085])[\p{Cc}\p{Zs}\u180e\u200b\u202a-\u202e\u2066-\u2069\ufeff]/gu;

/** The text of a JSDoc, from a doc text and the notes that the generator adds. */
export function jsDoc(
  text: string | undefined,
  ...notes: (string | false | undefined)[]
): string | undefined {
  const lines = (text ?? "").toWellFormed().replace(UNSEEN, " ")
    .split(/[\n\u0085\u2028\u2029]/).map((line) =>
      line.trimEnd()
        .replaceAll("*/", "*\\/")
        .replace(
          /@(?=ts-|jsx|internal\b)|(?<=^[\s*]*)@(?!deprecated\b)/g,
          "&#64;",
        )
        .replace(/deno-(?=fmt-|lint-|coverage-)/g, "deno\\-")
        .replace(/^(\s*)\//, "$1\\/")
    );
  const isLink = (line: string) => /^\s*See:\s*\S/.test(line);
  const prose = lines.filter((line) => !isLink(line)).join("\n").trim();
  const links = lines.filter(isLink).map((line) =>
    line.replace(/^\s*See:\s*/, "@see ")
  );
  // After a text of one paragraph, the notes are part of that.
  const body = [prose, notes.filter(Boolean).join(" ")].filter(Boolean).join(
    /\n\s*\n|```|^\s*[-*@|]/m.test(prose) ? "\n\n" : "\n",
  );
  return [body, ...links].filter(Boolean).join("\n") || undefined;
}

/** Whether `code` uses the variable `name`. A string or a property of that name is no use. */
export function mentions(code: string, name: string): boolean {
  return code.includes(name) &&
    (code.match(/"(?:[^"\\]|\\.)*"|\.{3}|\.?[\w$]+/g)?.includes(name) ?? false);
}

/** Items with commas between them. */
export function list(items: readonly string[]): string {
  return items.join(", ");
}

/** An object literal of the entries that have a value. */
export function objectLiteral(
  entries: Record<string, string | number | boolean | undefined>,
): string {
  const present = Object.entries(entries).filter(([, value]) =>
    value !== undefined && value !== false
  );
  return `{ ${
    list(
      present.map(([key, value]) => key === value ? key : `${key}: ${value}`),
    )
  } }`;
}

/** `type` where it is followed by `[]`. */
export function arrayOf(type: string): string {
  return type.includes("|") ? `(${type})[]` : `${type}[]`;
}

/** The JSDoc tag for a `@since`, after `doc`. */
export function withSince(
  doc: string | undefined,
  since: string | undefined,
): string | undefined {
  if (since === undefined) return doc;
  return [doc, `@since ${jsDoc(since.replace(/\s+/g, " "))}`].filter(Boolean)
    .join("\n");
}
