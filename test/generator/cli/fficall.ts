/** Runs the real command in a process of its own. */

import assert from "node:assert/strict";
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

/** Starts a command with `--watch`. `until` reads on to the next match in what it prints. */
export function watching(cwd: string, line: string) {
  const child = start(cwd, `${line} --watch`, "piped");
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  return {
    async until(pattern: RegExp): Promise<void> {
      let match;
      while (!(match = pattern.exec(text))) {
        const { value, done } = await reader.read();
        assert.ok(!done, text);
        text += value;
      }
      text = text.slice(match.index + match[0].length);
    },
    async [Symbol.asyncDispose](): Promise<void> {
      await reader.cancel();
      await child[Symbol.asyncDispose]();
    },
  };
}
