/** Has libclang parse a header, and reports what it found wrong. */

import {
  getFileName,
  type Index,
  ParseFlags,
  Severity,
  take,
  type TranslationUnit,
  UnsavedFile,
} from "../../../bindings/clang/mod.ts";

/** The name of the C file, never on disk, that includes the header. */
export const MAIN_FILE = "fficall-import.c";

/** GCC lets `malloc` name a deallocator. clang complains, and reads the rest well. */
const GCC_ONLY = /^'(__)?malloc(__)?' attribute takes no arguments/;

/** One error of the compiler. */
export interface CompileError {
  /** Empty for an error in the options. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Parses C source with these compiler options. The caller releases the unit. */
export function parse(
  index: Index,
  source: string,
  options: readonly string[],
): TranslationUnit {
  const file = new UnsavedFile({
    filename: MAIN_FILE,
    contents: source,
    length: BigInt(new TextEncoder().encode(source).length),
  });
  return index.unownedParse(
    MAIN_FILE,
    // Without `-fno-builtin`, `memcpy` and its kind lose their typedef names.
    ["-xc", "-Wno-everything", "-ferror-limit=0", "-fno-builtin", ...options],
    [file],
    ParseFlags.DetailedPreprocessingRecord | ParseFlags.SkipFunctionBodies,
  );
}

/** The errors in a unit, in order. */
export function errorsOf(unit: TranslationUnit): CompileError[] {
  const errors: CompileError[] = [];
  for (let index = 0; index < unit.getNumDiagnostics(); index++) {
    using diagnostic = unit.unownedGetDiagnostic(index);
    if (diagnostic.getSeverity() < Severity.Error) continue;
    const message = take(diagnostic.getSpelling());
    if (GCC_ONLY.test(message)) continue;
    const { file, line, column } = diagnostic.getLocation().getExpansion();
    errors.push({
      file: take(getFileName(file)),
      line,
      column,
      message,
    });
  }
  return errors;
}
