/** Runs the real command in a process of its own. */

import { fileURLToPath } from "node:url";

/** The root of this repository. */
export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

/** A spec that works wherever the tests run. */
export const LIBC = `
library c { linux 'libc.so.6'; darwin 'libSystem.B.dylib'; }
int abs(int n);
`;

/** The arguments that make Deno run `fficall`. */
export function denoArgs(args: string[], permissions = ["-A"]): string[] {
  return [
    "run",
    "--quiet",
    ...permissions,
    `${ROOT}generator/main.ts`,
    ...args,
  ];
}

/** Runs Deno in a folder, to its end. */
export function deno(cwd: string, args: string[]) {
  const output = new Deno.Command(Deno.execPath(), { args, cwd }).outputSync();
  const decoder = new TextDecoder();
  return {
    code: output.code,
    stdout: decoder.decode(output.stdout),
    stderr: decoder.decode(output.stderr),
  };
}

/** Runs `fficall` in a folder. The words of `line` are split at spaces. */
export function fficall(cwd: string, line: string, permissions?: string[]) {
  return deno(cwd, denoArgs(line.split(" ").filter(Boolean), permissions));
}

/** Starts `fficall` in a folder. */
export function start(cwd: string, line: string, output: "piped" | "null") {
  return new Deno.Command(Deno.execPath(), {
    args: denoArgs(line.split(" ")),
    cwd,
    stdout: output,
    stderr: "null",
  }).spawn();
}
