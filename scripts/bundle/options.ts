/** The settings that the bundle's code and its declarations share. */

import type { RollupLog } from "rollup";
import ts from "typescript";

/** Types are taken out, and nothing else is rewritten. */
export const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  newLine: ts.NewLineKind.LineFeed,
  strict: true,
};

/** Makes each of Rollup's warnings an error, but that of files which import each other. */
export function onwarn({ code, message }: RollupLog): void {
  if (code !== "CIRCULAR_DEPENDENCY") throw new Error(message);
}
