/** Builds C fixtures and their bindings in temporary folders. */

import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { analyze } from "../../generator/compile.ts";
import { generate } from "../../generator/mod.ts";

/** The checkout's root. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const folders: string[] = [];
addEventListener("unload", () => {
  for (const folder of folders) Deno.removeSync(folder, { recursive: true });
});

/** A folder that is removed when the tests end. */
export function temporaryFolder(): string {
  folders.push(Deno.makeTempDirSync({ prefix: "fficall-" }));
  return folders.at(-1)!;
}

/** Runs a program to its end. */
export function run(
  command: string,
  args: string[],
  options: Deno.CommandOptions = {},
) {
  const { code, stdout, stderr } = new Deno.Command(command, {
    ...options,
    args,
    env: { NO_COLOR: "1", ...options.env },
  }).outputSync();
  const decoder = new TextDecoder();
  return {
    code,
    stdout: decoder.decode(stdout),
    stderr: decoder.decode(stderr),
  };
}

/** Runs this Deno. */
export function deno(args: string[], options?: Deno.CommandOptions) {
  return run(Deno.execPath(), args, options);
}

/** Compiles C source into the shared library `path`. */
export function compileC(
  source: string,
  path: string,
  flags: string[] = [],
): string {
  const headers = ["stdbool", "stddef", "stdint", "stdlib", "string"].map((
    name,
  ) => `#include <${name}.h>\n`);
  Deno.writeTextFileSync(`${path}.c`, headers.join("") + source);
  const { code, stderr } = run("cc", [
    "-shared",
    "-fPIC",
    "-O1",
    "-pthread",
    "-w",
    "-o",
    path,
    `${path}.c`,
    ...flags,
  ]);
  if (code !== 0) throw new Error(`cc failed:\n${stderr}`);
  return path;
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
    : "\nlibrary fixture { linux '../libfixture.so'; darwin '../libfixture.so'; }";
  Deno.writeTextFileSync(join(folder, "spec.ffi"), spec + block);
  await generate({ spec: join(folder, "spec.ffi"), out, runtime });
  return out;
}

/** The same, imported. It shares `lib/mod.ts` with the test. */
export async function bind(spec: string, c?: string) {
  return await import(pathToFileURL(join(await build(spec, c), "mod.ts")).href);
}

/** The library block for the system's C library. */
export const LIBC =
  "library libc { linux 'libc.so.6'; darwin 'libSystem.B.dylib'; }\n";

/** What is wrong with a spec that is given as text. A library block is added at its end. */
export function diagnose(spec: string) {
  const text = /^\s*library /m.test(spec)
    ? spec
    : `${spec}\nlibrary fixture {}`;
  return analyze("spec.ffi", (path) => ({ path, text })).diagnostics;
}

/** Collects garbage, and lets the finalizers run. Needs `--v8-flags=--expose-gc`. */
export async function collect(rounds: number = 3): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    (globalThis as unknown as { gc(): void }).gc();
    await new Promise((resolve) => setTimeout(resolve));
  }
}
