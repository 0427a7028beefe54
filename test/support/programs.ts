/** Runs other programs, and the command. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "./folders.ts";

/** The command's main module. */
export const MAIN = join(ROOT, "generator/main.ts");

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

/** The arguments that make Deno run the command. `flags` are Deno's. */
export function denoArgs(args: string[], flags: string[] = ["-A"]): string[] {
  return ["run", "--quiet", ...flags, MAIN, ...args];
}

/** Runs the command. */
export function fficall(
  args: string[],
  options?: Deno.CommandOptions,
  flags?: string[],
) {
  return deno(denoArgs(args, flags), options);
}

/** The output of a program that must succeed without complaint. */
export function outputOf(
  command: string,
  args: string[],
  cwd?: string,
): string {
  const { code, stdout, stderr } = run(command, args, { cwd });
  assert.equal(stderr, "", `${command} complained`);
  assert.equal(code, 0, `${command} failed`);
  return stdout;
}
