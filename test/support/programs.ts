/** Runs other programs, and the command. */

import assert from "node:assert/strict";
import { isAbsolute, join } from "node:path";
import { ROOT } from "./folders.ts";
import { askHost, IS_GUEST } from "./host.ts";

/** The command's main module. */
export const MAIN = join(ROOT, "generator/main.ts");

/** What starts a program of the processor that the tests run on, if that is emulated. */
const EMULATOR = Deno.env.get("FFICALL_TEST_EMULATOR");

/** How a program ended. */
export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end. For a guest, one without a path is a tool of the host. */
export function run(
  command: string,
  args: string[],
  options: Deno.CommandOptions = {},
): Outcome {
  if (IS_GUEST && !isAbsolute(command)) {
    return askHost("run", command, args, options.cwd);
  }
  if (EMULATOR) [command, args] = [EMULATOR, [command, ...args]];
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

/** Runs this Deno. A guest leaves to its host what only reads code. */
export function deno(args: string[], options?: Deno.CommandOptions) {
  const isHosts = IS_GUEST && ["check", "fmt", "lint"].includes(args[0]);
  return run(isHosts ? "deno" : Deno.execPath(), args, options);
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
