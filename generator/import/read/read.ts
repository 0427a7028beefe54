/** Reads a header into plain data. Nothing of libclang outlives this stage. */

import {
  childrenOf,
  type Cursor,
  CursorKind,
  Index,
  Linkage,
  take,
  toggleCrashRecovery,
} from "../../../bindings/clang/mod.ts";
import { ImportError } from "../error.ts";
import {
  byPosition,
  type Constant,
  type Declaration,
  type Header,
} from "../header.ts";
import { evaluateMacros, readMacro, readStatic } from "./constants.ts";
import { Files } from "./files.ts";
import { readFunctions, readVariable } from "./functions.ts";
import { TypeReader } from "./types.ts";
import { type CompileError, errorsOf, MAIN_FILE, parse } from "./unit.ts";

/** A header that was read. */
export interface Reading extends Header {
  /** The standard headers that it needs before it, but does not include. */
  readonly prelude: readonly string[];
}

/** What some headers expect their user to have included, as `jpeglib.h` does. */
const PRELUDE = ["stddef.h", "stdint.h", "stdio.h"];
const MAX_ERRORS = 5;

/**
 * Reads `header`, an absolute path or a name on the include path, with these
 * compiler options. Throws an `ImportError` if it does not compile.
 */
export function readHeader(
  header: string,
  options: readonly string[],
): Reading {
  using index = Index.unownedNew();
  // Making an index takes over the signals that V8 relies on.
  toggleCrashRecovery(0);
  let firstErrors: CompileError[] | undefined;
  for (const prelude of [[], PRELUDE]) {
    const includes = [...prelude, header]
      .map((name) => `#include <${name}>\n`).join("");
    using unit = parse(index, includes, options);
    const errors = errorsOf(unit);
    firstErrors ??= errors;
    if (errors.length > 0) continue;
    const cursors = childrenOf(unit.getCursor());
    const files = new Files(cursors);
    const own = cursors.filter((cursor) => files.isOwn(cursor));
    const macros = evaluateMacros(
      macrosIn(own, files),
      includes,
      (source) => parse(index, source, options),
    );
    const declarations = [...declarationsIn(own, files), ...macros];
    return {
      path: files.header,
      prelude,
      declarations: declarations.sort(byPosition),
    };
  }
  throw failure(header, firstErrors!);
}

/** A macro that is defined twice has its last meaning. */
function macrosIn(cursors: readonly Cursor[], files: Files): Constant[] {
  const macros = cursors
    .filter((cursor) => cursor.kind === CursorKind.MacroDefinition)
    .map((cursor) => readMacro(cursor, files));
  return [...new Map(macros.map((macro) => [macro.name, macro])).values()];
}

function declarationsIn(
  cursors: readonly Cursor[],
  files: Files,
): Declaration[] {
  const types = new TypeReader(files);
  const variables = new Map<string, Declaration>();
  const functions = new Map<string, Cursor>();
  for (const cursor of cursors) {
    switch (cursor.kind) {
      case CursorKind.TypedefDecl:
        types.typedef(cursor);
        break;
      case CursorKind.StructDecl:
      case CursorKind.UnionDecl:
      case CursorKind.EnumDecl:
        types.tag(cursor);
        break;
      case CursorKind.FunctionDecl: {
        const name = take(cursor.getSpelling());
        if (!functions.has(name)) functions.set(name, cursor);
        break;
      }
      case CursorKind.VarDecl: {
        const isStatic = cursor.getLinkage() === Linkage.Internal;
        const variable = isStatic && readStatic(cursor, files) ||
          readVariable(cursor, files, types);
        variables.set(variable.name, variable);
      }
    }
  }
  const byFile = Map.groupBy(functions.values(), (each) => files.pathOf(each));
  const read = [...byFile.values()]
    .flatMap((inFile) => readFunctions(inFile, files, types));
  types.finish();
  return [...types.declarations, ...variables.values(), ...read];
}

function failure(header: string, errors: readonly CompileError[]): ImportError {
  const [first] = errors;
  const isMissing = first.message.includes("file not found");
  if (isMissing && first.file === MAIN_FILE) {
    return new ImportError(
      `cannot find the header \`${header}\``,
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
    `\`${header}\` does not compile as C:\n${lines.join("\n")}`,
    isMissing
      ? "name the folder of the missing header with -I"
      : "if it needs a macro, set it with -D; if it needs another header first, import one that includes both",
  );
}
