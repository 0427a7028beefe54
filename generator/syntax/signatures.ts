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
  while (skipLibrary(cursor));
  cursor.accept(".");
  return signature;
}

/** Passes over `module: LibC` or `library: 'z'`, as the spec names its own. Says whether one was there. */
function skipLibrary(cursor: Cursor): boolean {
  const { text, span, startsLine } = cursor.peek();
  if (!cursor.at(":", 1)) return false;
  if (text === "options" && cursor.at("#(", 2) && !startsLine) {
    cursor.fail(
      span,
      "Pharo's `options:` cannot be used",
      "remove it; annotations such as `@nullable` say the same",
    );
  }
  if (text !== "module" && text !== "library") return false;
  // A declaration with such a selector goes on after its first two words.
  const endsAt = (n: number) =>
    cursor.peek(n).startsLine || cursor.peek(n).kind === "end" ||
    cursor.at(".", n) || cursor.at("}", n) || cursor.at(":", n + 1);
  const { kind } = cursor.peek(2);
  const length = kind === "string" || (kind === "word" && endsAt(3))
    ? 3
    : kind === "word" && cursor.peek(3).kind === "word" && endsAt(4)
    ? 4
    : 0;
  for (let i = 0; i < length; i++) cursor.next();
  return length > 0;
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
