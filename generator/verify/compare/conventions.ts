/** Objects to a function that C does not call in its usual way. */

import type { Span } from "../../source/source.ts";
import type { CMember, CType } from "../header/ctype.ts";
import { partsOf } from "../header/reach.ts";
import type { Context } from "./context.ts";

/**
 * Reports `name` if it has, takes or returns a function of another convention.
 * `key` is its symbol or its field, if it is not a typedef.
 */
export function checkConvention(
  { header, findings }: Context,
  { name, span }: { name: string; span: Span },
  type: CType,
  key?: string | CMember,
): void {
  if (header.conventions.size === 0) return;
  const found = [key ?? type, ...writtenIn(type)]
    .map((each) => header.conventions.get(each));
  if (found.includes("foreign")) {
    findings.mismatch(
      span,
      `\`${name}\` involves another calling convention than C's in the header`,
      "Deno has only C's; wrap it in C, or make a pointer to such a function a `void *`",
    );
  } else if (found.includes("unknown")) {
    findings.skip(
      span,
      `the calling convention of \`${name}\``,
      "the headers use several, and its type cannot be compared",
      "see that it has no attribute such as `ms_abi`",
    );
  }
}

/** A struct answers for its own fields. */
function writtenIn(type: CType): CType[] {
  if (type.kind === "record") return [];
  return [type, ...partsOf(type).flatMap(writtenIn)];
}
