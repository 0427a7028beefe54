/** Parses a signature that stands alone or inside Pharo's `#( … )`. */

import type { Cursor } from "./cursor.ts";
import { type Declarator, parseDeclarator } from "./declarators.ts";
import { parseSpecifiers } from "./specifiers.ts";
import type { Token } from "./tokens.ts";
import type { Annotation, Signature } from "./tree.ts";

/** Parses `#( signature )`, and the `.` that may end a Pharo statement. */
export function parsePharoSignature(
  cursor: Cursor,
  annotations: readonly Annotation[],
): Signature {
  const hint = "Pharo's spelling is `selector ffiCall: #( signature )`";
  cursor.expect("#(", hint);
  const signature = parsePrototype(cursor, annotations);
  cursor.accept(";");
  cursor.expect(")", hint);
  cursor.accept(".");
  return signature;
}

/** Parses a C prototype, without its `;`. */
export function parsePrototype(
  cursor: Cursor,
  annotations: readonly Annotation[],
): Signature {
  const first = cursor.peek();
  const specifiers = parseSpecifiers(cursor, "type");
  const declarator = parseDeclarator(cursor, specifiers, "required");
  return signatureOf(cursor, first, declarator, annotations) ?? cursor.expected(
    "a function's parameters",
    "a signature looks like `int abs(int n)`",
  );
}

/** The signature of the declarator just parsed, if it declares a function. */
export function signatureOf(
  cursor: Cursor,
  first: Token,
  { name, type, parameters, annotations }: Declarator,
  leading: readonly Annotation[],
): Signature | undefined {
  if (!name || !parameters || type.kind !== "function") return undefined;
  return {
    name: name.text,
    nameSpan: name.span,
    annotations: [...leading, ...annotations],
    result: type.result,
    parameters,
    span: cursor.spanFrom(first),
  };
}
