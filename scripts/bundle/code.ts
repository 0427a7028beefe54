/** Joins the runtime's sources into one JavaScript module, which runs once in a program. */

import { rollup } from "rollup";
import ts from "typescript";
import { onwarn, OPTIONS } from "./options.ts";
import { digest } from "./sources.ts";

/** How Rollup opens a function that returns the exports. */
const OPENING = "var runtime = ";

/**
 * The module for the sources that `entry` leads to. Rollup leaves `const` and `class`
 * as they are; a bundler that makes them `var` keeps the JIT from folding them in.
 */
export async function bundleCode(entry: string): Promise<string> {
  await using build = await rollup({
    input: entry,
    onwarn,
    treeshake: false,
    plugins: [{
      name: "typescript",
      transform: (text, fileName) =>
        ts.transpileModule(text, {
          fileName,
          compilerOptions: {
            ...OPTIONS,
            // Without comments, a change of wording does not part two copies.
            removeComments: true,
            // A field that is first defined and then assigned is no constant to the JIT.
            useDefineForClassFields: false,
          },
        }).outputText,
      resolveImportMeta: (property) => `import.meta.${property}`,
    }],
  });
  const { output: [{ code, exports }] } = await build.generate({
    format: "iife",
    name: "runtime",
    indent: false,
    strict: false,
    generatedCode: { preset: "es2015", arrowFunctions: false, symbols: false },
  });
  if (!code.startsWith(OPENING)) throw new Error("Rollup's output has changed");
  const factory = code.slice(OPENING.length).trimEnd();
  const hash = digest(factory);
  return `// Copies with the same code have the same key, so only the first of them runs.
const runtime = globalThis[Symbol.for("fficall.runtime.${hash}")] ??= ${factory}

export const {
${exports.map((name) => `  ${name},\n`).join("")}} = runtime;
`;
}
