/** Reads which of a folder's source files import which. */

import { join, posix } from "node:path";
import ts from "typescript";
import { namesUnder } from "../../generator/output/files.ts";

/** What a file imports or exports again, by its name in `folder`. */
function linksOf(folder: string, name: string) {
  const text = Deno.readTextFileSync(join(folder, name));
  const { statements } = ts.createSourceFile(
    name,
    text,
    ts.ScriptTarget.ESNext,
  );
  return statements.filter((each) => each.moduleSpecifier).map((each) => ({
    specifier: each.moduleSpecifier.text,
    target: posix.join(name, "..", each.moduleSpecifier.text),
    isTypeOnly: (each.importClause ?? each).isTypeOnly,
  }));
}

/** The links of each source file in `folder`, by its name there. */
export function importsUnder(folder: string) {
  return new Map(
    namesUnder(folder).filter((name) => /(?<!\.d)\.ts$/.test(name))
      .map((name) => [name, linksOf(folder, name)]),
  );
}
