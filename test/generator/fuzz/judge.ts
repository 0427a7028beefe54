/** Finds what is wrong with the generator's answer to a spec. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { analyze } from "../../../generator/compile.ts";
import { emit } from "../../../generator/emit/emit.ts";
import type { Binding } from "../../../generator/plan/binding.ts";
import { formatDiagnostic } from "../../../generator/source/report.ts";
import { ROOT } from "../../support/folders.ts";
import { deno } from "../../support/programs.ts";
import { USE, USED } from "./forms.ts";

/** The plan of a spec, or `undefined` if it has diagnostics. Throws if one of those is malformed. */
export function planOf(text: string): Binding | undefined {
  const { diagnostics, binding, model } = analyze("spec.ffi", (path) => {
    if (path === "ink.ffi") return { path, text: USED };
    if (path !== "spec.ffi") throw new Deno.errors.NotFound(path);
    return { path, text };
  });
  for (const diagnostic of diagnostics) {
    const { span: { source, start, end }, message, hint } = diagnostic;
    const shown = formatDiagnostic(diagnostic);
    if (
      !(message && hint && start >= 0 && start <= end &&
        end <= source.text.length)
    ) {
      throw new Error(`malformed diagnostic: ${shown}`);
    }
  }
  // `generate` would refuse a module that is not there.
  const isLinked = model?.uses.every(({ module }) =>
    module && USE.includes(`'${module}'`)
  );
  return diagnostics.length === 0 && isLinked ? binding : undefined;
}

/** Imports each module that it is given. */
const IMPORTER = `
for (const url of Deno.args) {
  await import(url).catch((error) => console.error(url, error, Deno.exitCode = 1));
}`;

/**
 * Generates each valid spec into `folder/INDEX/`, beside a copy of it, and gives all that
 * Deno's tools have against the output. They run once, as starting them takes longest.
 */
export function faultsInOutput(
  specs: readonly string[],
  folder: string,
): string[] {
  const runtime = pathToFileURL(join(ROOT, "lib/mod.ts")).href;
  const faults: string[] = [];
  const entries: string[] = [];
  for (const [name, spec] of [["ink", USED] as const, ...specs.entries()]) {
    const out = join(folder, String(name));
    Deno.mkdirSync(out, { recursive: true });
    Deno.writeTextFileSync(join(out, "spec.ffi"), spec);
    try {
      for (const [file, text] of emit(planOf(spec)!, { runtime })) {
        Deno.writeTextFileSync(join(out, file), text);
      }
      entries.push(pathToFileURL(join(out, "mod.ts")).href);
    } catch (error) {
      faults.push(`emit ${out}: ${error}`);
    }
  }
  for (
    const command of [
      ["check", "--quiet", ...entries],
      ["lint", "--quiet", "--compact"],
      ["fmt", "--check"],
      ["eval", IMPORTER, ...entries],
    ]
  ) {
    const { code, stdout, stderr } = deno(command, { cwd: folder });
    if (code !== 0) faults.push(`deno ${command[0]}:\n${stdout}${stderr}`);
  }
  return faults;
}
