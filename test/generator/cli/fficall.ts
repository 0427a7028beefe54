/** Runs the real command in a process of its own. */

import { deno, denoArgs } from "../../support/programs.ts";

/** A spec that works wherever the tests run. */
export const LIBC = `
library c { linux 'libc.so.6'; darwin 'libSystem.B.dylib'; }
int abs(int n);
`;

/** Runs `fficall` in a folder. The words of `line` are split at spaces. */
export function fficall(cwd: string, line: string, permissions?: string[]) {
  const args = denoArgs(line.split(" ").filter(Boolean), permissions);
  // Colour stays allowed, so that plain output is the command's own doing.
  return deno(args, { cwd, env: { NO_COLOR: "" } });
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
