/** The parser's entry points: a whole file, or one signature. */

import { normalizeText } from "../source/decode.ts";
import { SpecError } from "../source/report.ts";
import type { Diagnostic, Source } from "../source/source.ts";
import { Abandon, Cursor, GiveUp } from "./cursor.ts";
import { parseDeclaration } from "./declarations.ts";
import { recovering } from "./recovery.ts";
import { parseHeading } from "./selectors.ts";
import { parsePharoSignature, parsePrototype } from "./signatures.ts";
import type { Declaration, Signature, SpecFile } from "./tree.ts";

/** A file's tree, without the declarations that could not be parsed, and what was wrong. */
export interface ParsedSpec {
  readonly file: SpecFile;
  readonly diagnostics: Diagnostic[];
}

/** Parses one file, without following its includes. */
export function parseSpec(source: Source): ParsedSpec {
  const cursor = new Cursor(source);
  const declarations: Declaration[] = [];
  try {
    while (cursor.peek().kind !== "end") {
      if (cursor.at("}")) {
        const { span } = cursor.next();
        cursor.report(span, "this `}` closes nothing", "remove it");
      } else if (!cursor.accept(";")) {
        recovering(cursor, () => parseDeclaration(cursor, declarations));
      }
    }
    cursor.next();
    cursor.diagnostics.sort((a, b) => a.span.start - b.span.start);
  } catch (error) {
    if (!(error instanceof GiveUp)) throw error;
  }
  return { file: { source, declarations }, diagnostics: cursor.diagnostics };
}

/**
 * Parses one signature: a C prototype, `#( prototype )` or `ffiCall: #( prototype )`.
 * @throws {SpecError} if the text is anything else.
 */
export function parseSignature(text: string): Signature {
  if (typeof text !== "string") {
    throw new TypeError("parseSignature: text must be a string");
  }
  const cursor = new Cursor({ path: "<signature>", text: normalizeText(text) });
  try {
    const { isPharo, annotations } = parseHeading(cursor);
    const parse = isPharo ? parsePharoSignature : parsePrototype;
    const signature = parse(cursor, annotations);
    cursor.accept(";");
    if (cursor.peek().kind !== "end") {
      cursor.expected("the end of the signature", "give one signature only");
    }
    cursor.next();
    if (cursor.diagnostics.length === 0) return signature;
  } catch (error) {
    if (!(error instanceof Abandon || error instanceof GiveUp)) throw error;
  }
  throw new SpecError(cursor.diagnostics);
}
