/** Converts between offsets in a source and the protocol's lines and columns. */

import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Source, Span } from "../source/source.ts";

const documents = new WeakMap<Source, TextDocument>();

/** The editor's own document will not do, as its offsets count any `\r`. */
function documentOf(source: Source): TextDocument {
  if (!documents.has(source)) {
    documents.set(source, TextDocument.create("", "ffi", 0, source.text));
  }
  return documents.get(source)!;
}

/** The range that a span covers. */
export function rangeOf({ source, start, end }: Span): Range {
  const document = documentOf(source);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** The offset of a position. */
export function offsetOf(source: Source, position: Position): number {
  return documentOf(source).offsetAt(position);
}

/** Whether `inner` starts within `outer`, or right at its end. */
export function startsIn(inner: Span, outer: Span): boolean {
  return inner.source === outer.source && inner.start >= outer.start &&
    inner.start <= outer.end;
}
