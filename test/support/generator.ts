/** The generator, for tests that are about what it generates. A guest uses its host's. */

import type { GenerateOptions } from "../../generator/mod.ts";
import type { Diagnostic } from "../../generator/source/source.ts";
import { askHost, IS_GUEST } from "./host.ts";

/** A computed name, so that a guest spends no time on the generator's files. */
const load = (name: string) => import(new URL(name, import.meta.url).href);

const compiler = IS_GUEST ? null : await load("../../generator/compile.ts");

/** Generates a binding. */
export async function generate(options: GenerateOptions): Promise<void> {
  if (IS_GUEST) return askHost("generate", options);
  await (await load("../../generator/output/generate.ts")).generate(options);
}

/** What is wrong with the spec `text`. */
export function diagnosticsOf(text: string): Diagnostic[] {
  if (IS_GUEST) return askHost("analyze", text);
  return compiler.analyze("spec.ffi", (path: string) => ({ path, text }))
    .diagnostics;
}
