/** Reads headers into plain data. Nothing of libclang outlives this stage. */

import {
  childrenOf,
  type Cursor,
  CursorKind,
  Index,
  toggleCrashRecovery,
} from "../../../bindings/clang/mod.ts";
import { rulesOf } from "../../../lib/memory/placement.ts";
import { systemOf } from "../../system/target.ts";
import { ImportError } from "../error.ts";
import { byPosition, type Constant, type Header } from "../header.ts";
import { evaluateMacros, readMacro } from "./constants.ts";
import { readDeclarations } from "./declarations.ts";
import { addExpansions } from "./expressions/expansions.ts";
import { Files } from "./files.ts";
import { namesIn } from "./names.ts";
import { type CompileError, errorsOf, MAIN_FILE, parse } from "./unit.ts";

/** Headers that were read. Its `path` is that of the first, or of the first that an umbrella stands for. */
export interface Reading extends Header {
  /** Where each header that was asked for was found. */
  readonly paths: readonly string[];
  /** The standard headers that they need before them, but do not include. */
  readonly prelude: readonly string[];
  /** Every name that they declare, with all that they include, and the file that has it. */
  readonly names: ReadonlyMap<string, string>;
}

/** What some headers expect their user to have included, as `jpeglib.h` does. */
export const PRELUDE: readonly string[] = ["stddef.h", "stdint.h", "stdio.h"];
const MAX_ERRORS = 5;

/**
 * Reads `headers`, absolute paths or names on the include path, with these
 * compiler options. Throws an `ImportError` if they do not compile.
 */
export function readHeaders(
  headers: readonly string[],
  options: readonly string[],
): Reading {
  using index = Index.unownedNew();
  // Making an index takes over the signals that V8 relies on.
  toggleCrashRecovery(0);
  const reparse = (source: string) => parse(index, source, options);
  let firstErrors: CompileError[] | undefined;
  for (const prelude of [[], PRELUDE]) {
    const includes = [...prelude, ...headers]
      .map((name) => `#include <${name}>\n`).join("");
    using unit = reparse(includes);
    const errors = errorsOf(unit);
    firstErrors ??= errors;
    if (errors.length > 0) continue;
    const cursors = childrenOf(unit.getCursor());
    const files = new Files(cursors, headers.length);
    const names = namesIn(cursors, files);
    const macros = evaluateMacros(macrosIn(cursors, files), includes, reparse);
    const { declarations, bodies, ...rest } = readDeclarations(
      cursors,
      files,
      rulesOf(systemOf((name) => names.has(name))),
    );
    const all = [...declarations, ...macros].sort(byPosition);
    addExpansions(all, bodies, includes, reparse);
    return {
      path: files.main,
      paths: files.headers,
      prelude,
      names,
      declarations: all,
      ...rest,
    };
  }
  throw failure(headers, firstErrors!);
}

/** A macro that is defined twice has its last meaning. */
function macrosIn(cursors: readonly Cursor[], files: Files): Constant[] {
  const macros = cursors
    .filter((cursor) =>
      cursor.kind === CursorKind.MacroDefinition && files.isOwn(cursor)
    )
    .map((cursor) => readMacro(cursor, files));
  return [...new Map(macros.map((macro) => [macro.name, macro])).values()];
}

function failure(
  headers: readonly string[],
  errors: readonly CompileError[],
): ImportError {
  const [first] = errors;
  const isMissing = first.message.includes("file not found");
  if (isMissing && first.file === MAIN_FILE) {
    return new ImportError(
      `cannot find the header \`${headers[first.line - 1]}\``,
      "install the library's development package, or name the header's folder with -I",
    );
  }
  const lines = errors.slice(0, MAX_ERRORS)
    .map(({ file, line, column, message }) =>
      file ? `${file}:${line}:${column}: ${message}` : message
    );
  if (errors.length > MAX_ERRORS) {
    lines.push(`and ${errors.length - MAX_ERRORS} more errors`);
  }
  return new ImportError(
    `\`${headers.join("`, `")}\` does not compile as C:\n${lines.join("\n")}`,
    isMissing
      ? "name the folder of the missing header with -I"
      : "if it needs a macro, set it with -D; if it needs another header first, name that one before it",
  );
}
