/** Joins the runtime's types into one declaration file, whose copies accept each other's values. */

import { resolve } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { onwarn, OPTIONS } from "./options.ts";

/** A member such as `[Symbol.for("Deno.customInspect")]`, which is rightly left out. */
const COMPUTED_NAME = 9038;

/** The sentence that opens each source, which would be taken to describe what follows it. */
const FILE_COMMENT = /^\/\*\*[^]*?\*\/\n/;

/** The declarations of all that `entry` exports. */
export async function bundleDeclarations(entry: string): Promise<string> {
  // Under the names of declaration files, they spare the plugin a whole type check.
  const declared = (path: string): string => path.replace(/\.ts$/, ".d.ts");
  await using build = await rollup({
    input: declared(entry),
    onwarn,
    plugins: [{
      name: "declarations",
      resolveId: (name, importer) =>
        importer ? declared(resolve(importer, "..", name)) : name,
      load: (path) => declarationsOf(path.replace(/\.d\.ts$/, ".ts")),
    }, dts()],
  });
  const { output: [{ code }] } = await build.generate({ format: "es" });
  return code;
}

/** From one file alone, so an export whose type has to be inferred is an error. */
function declarationsOf(fileName: string): string {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(
    Deno.readTextFileSync(fileName),
    { fileName, compilerOptions: OPTIONS, reportDiagnostics: true },
  );
  const errors = diagnostics.filter(({ code }) => code !== COMPUTED_NAME);
  if (errors.length === 0) {
    return withoutHiddenMembers(outputText).replace(FILE_COMMENT, "");
  }
  throw new Error(ts.formatDiagnostics(errors, {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: Deno.cwd,
    getNewLine: () => "\n",
  }));
}

/** TypeScript tells two classes apart by where their hidden members were declared. */
function withoutHiddenMembers(text: string): string {
  const file = ts.createSourceFile("a.d.ts", text, ts.ScriptTarget.ESNext);
  return file.statements.filter(ts.isClassDeclaration)
    .flatMap(({ members }) =>
      members.filter((member) => isHidden(member) || isEcho(member))
    )
    .reduceRight(
      (rest, { pos, end }) => rest.slice(0, pos) + rest.slice(end),
      text,
    );
}

/** From one file alone, a method such as `[Symbol.dispose]` is also declared as a property. */
function isEcho(member: ts.ClassElement): boolean {
  return ts.isPropertyDeclaration(member) &&
    ts.isComputedPropertyName(member.name);
}

function isHidden(member: ts.ClassElement): boolean {
  const flags = ts.getCombinedModifierFlags(member);
  return (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
    (member.name !== undefined && ts.isPrivateIdentifier(member.name));
}
