/** Explains why a spec file could not be read. */

import { basename, dirname } from "node:path";
import { UnreadableError } from "./decode.ts";
import type { Diagnostic, Span } from "./source.ts";
import { closest } from "./suggest.ts";

/** The diagnostic for the `error` of reading the file that `span` names. A missing permission is thrown on. */
export function unreadable(
  path: string,
  span: Span,
  error: unknown,
): Diagnostic {
  if (error instanceof Deno.errors.NotCapable || !(error instanceof Error)) {
    throw error;
  }
  const problem = (reason: string, hint: string): Diagnostic => ({
    span,
    message: `cannot read \`${path}\`: ${reason}`,
    hint,
  });
  if (error instanceof UnreadableError) {
    return problem(error.message, error.hint);
  }
  if (error instanceof Deno.errors.NotFound) {
    const meant = similarFile(path);
    const base = span.source.text === ""
      ? "the current folder"
      : "the file that names it";
    return problem(
      "there is no such file",
      meant ? `did you mean \`${meant}\`?` : `a path is relative to ${base}`,
    );
  }
  return problem(
    error.message.replace(/ \(os error.*/s, "").toLowerCase(),
    "check the path, and that you may read the file",
  );
}

function similarFile(path: string): string | undefined {
  try {
    const names = Array.from(Deno.readDirSync(dirname(path)), (e) => e.name)
      .filter((name) => name.endsWith(".ffi")).sort();
    const name = basename(path);
    return closest(name, names) ?? names.find((each) => each === `${name}.ffi`);
  } catch {
    return undefined;
  }
}
