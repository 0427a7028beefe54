/** Shows diagnostics to people. */

import type { Diagnostic, Source, Span } from "./source.ts";

/** A place in a file. Both count from 1; the column counts UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** How a diagnostic is printed. */
export interface FormatOptions {
  /** Whether to use terminal colours. The default is not to. */
  readonly color?: boolean;
}

/** A spec is wrong. The message is every diagnostic, formatted. */
export class SpecError extends Error {
  override readonly name = "SpecError";
  /** What is wrong, and where. */
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((each) => formatDiagnostic(each)).join("\n\n"));
    // Not enumerable, or an uncaught error would print the whole source text.
    Object.defineProperty(this, "diagnostics", { value: diagnostics });
  }
}

/** How much of a long line is shown on each side of the place. */
const CONTEXT = 80;
const MAX_MESSAGE = 600;

const lineStartsCache = new WeakMap<Source, number[]>();

/** Where a span starts. */
export function position(span: Span): Position {
  const starts = lineStarts(span.source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= span.start) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: span.start - starts[low] + 1 };
}

/** Formats `file:line:column: message`, the source line with a caret, and the hint. */
export function formatDiagnostic(
  { span, message, hint }: Diagnostic,
  { color = false }: FormatOptions = {},
): string {
  const paint = (code: number, text: string): string =>
    color ? `\x1b[${code}m${text}\x1b[0m` : text;
  const { line, column } = position(span);
  const place = `${printable(span.source.path)}:${line}:${column}:`;
  const lines = [`${paint(1, place)} ${printable(shortened(message))}`];
  if (span.source.text !== "") {
    const { before, marked, after } = excerpt(span, column);
    const carets = "^".repeat(Math.max(1, width(marked)));
    lines.push(
      `  ${before}${marked}${after}`.trimEnd(),
      `  ${" ".repeat(width(before))}${paint(31, carets)}`,
    );
  }
  if (hint) lines.push(`  ${paint(36, "hint:")} ${printable(shortened(hint))}`);
  return lines.join("\n");
}

function lineStarts(source: Source): number[] {
  let starts = lineStartsCache.get(source);
  if (!starts) {
    starts = [0];
    for (let at = 0; (at = source.text.indexOf("\n", at) + 1) > 0;) {
      starts.push(at);
    }
    lineStartsCache.set(source, starts);
  }
  return starts;
}

function excerpt(
  { source: { text }, start, end }: Span,
  column: number,
): { before: string; marked: string; after: string } {
  const lead = Math.min(column - 1, CONTEXT);
  const [rest] = text.slice(start, start + CONTEXT + 1).split("\n");
  const shown = rest.slice(0, CONTEXT);
  return {
    before: (lead < column - 1 ? "…" : "") +
      printable(text.slice(start - lead, start)),
    marked: printable(shown.slice(0, end - start)),
    after: printable(shown.slice(end - start)) + (shown === rest ? "" : "…"),
  };
}

/** Keeps both ends, as a message may quote a name of any length in its middle. */
function shortened(text: string): string {
  if (text.length <= MAX_MESSAGE) return text;
  return `${text.slice(0, MAX_MESSAGE / 2)}…${text.slice(-MAX_MESSAGE / 2)}`;
}

/** Replaces what a terminal would obey, hide or widen. */
function printable(text: string): string {
  return text.replaceAll("\t", "  ").replaceAll("\n", " ")
    .replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, "\uFFFD");
}

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF00-\uFF60]/u;

/** The terminal cells that a text fills. */
function width(text: string): number {
  let cells = 0;
  for (const character of text) {
    if (!/\p{Mn}/u.test(character)) cells += WIDE.test(character) ? 2 : 1;
  }
  return cells;
}
