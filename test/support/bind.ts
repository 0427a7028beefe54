/** Builds C fixtures and their bindings in temporary folders. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { assertBundleIsFresh } from "../../scripts/bundle/sources.ts";
import { compileC } from "./compilers.ts";
import { ROOT, temporaryFolder } from "./folders.ts";
import { deno } from "./programs.ts";
import { diagnosticsOf, generate } from "./generator.ts";
import { IS_GUEST } from "./host.ts";

if (!IS_GUEST) assertBundleIsFresh();

/** The settings that give a library one file name on every system. */
export function everywhere(file: string): string {
  return `linux '${file}'; darwin '${file}'; windows '${file}';`;
}

/**
 * Generates the binding of `spec` into a new folder, and returns that. With `c`, the
 * source of a fixture, the spec needs no library block.
 */
export async function build(
  spec: string,
  c?: string,
  runtime: string = join(ROOT, "lib/mod.ts"),
): Promise<string> {
  const folder = temporaryFolder();
  const out = join(folder, "out");
  if (c !== undefined) compileC(c, join(folder, "libfixture.so"));
  const block = /^\s*library /m.test(spec)
    ? ""
    : `\nlibrary fixture { ${everywhere("../libfixture.so")} }`;
  Deno.writeTextFileSync(join(folder, "spec.ffi"), spec + block);
  await generate({ spec: join(folder, "spec.ffi"), out, runtime });
  return out;
}

/** The same, imported. It shares `lib/mod.ts` with the test. */
export async function bind(spec: string, c?: string) {
  return await import(pathToFileURL(join(await build(spec, c), "mod.ts")).href);
}

/** The same, with a test that the code is clean under `deno check`, `deno lint` and `deno fmt`. */
export async function bindClean(spec: string, c?: string) {
  const out = await build(spec, c);
  Deno.test("its generated code is clean", () => {
    for (const command of [["check"], ["lint"], ["fmt", "--check"]]) {
      const { code, stderr } = deno([...command, "mod.ts"], { cwd: out });
      assert.equal(code, 0, stderr);
    }
  });
  return await import(pathToFileURL(join(out, "mod.ts")).href);
}

/** The library block for the system's C library. `test:platforms` builds `posix.dll`. */
export const LIBC = `library libc {
  linux 'libc.so.6';
  darwin 'libSystem.B.dylib';
  windows 'posix.dll', 'ucrtbase.dll';
}\n`;

/** What is wrong with a spec that is given as text. A library block is added at its end. */
export function diagnose(spec: string) {
  const text = /^\s*library /m.test(spec)
    ? spec
    : `${spec}\nlibrary fixture {}`;
  return diagnosticsOf(text);
}
