/** Runs the programs of the C toolchain, never through a shell. */

import { orElse } from "./paths.ts";

/** How a program ended. */
export interface Outcome {
  readonly success: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program to its end; `undefined` if there is none of that name. */
export async function runProgram(
  line: readonly string[],
): Promise<Outcome | undefined> {
  try {
    return outcomeOf(await commandOf(line).output());
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** What a program prints, if it is installed and succeeds. */
export function outputOf(...line: string[]): string | undefined {
  return orElse(undefined, () => {
    const { success, stdout } = outcomeOf(commandOf(line).outputSync());
    return success ? stdout.trim() : undefined;
  });
}

/** The flags that pkg-config printed. It escapes what a shell would read, such as a space or a quote. */
export function flagsIn(output: string = ""): string[] {
  return (output.match(/(?:\\.|\S)+/g) ?? [])
    .map((word) => word.replace(/\\(.)/g, "$1"));
}

function commandOf([program, ...args]: readonly string[]): Deno.Command {
  // Its messages are read, so they must not be translated.
  const env = { LC_ALL: "C" };
  return new Deno.Command(program, { args, env, stdin: "null" });
}

function outcomeOf({ success, stdout, stderr }: Deno.CommandOutput): Outcome {
  const decoder = new TextDecoder();
  return {
    success,
    stdout: decoder.decode(stdout),
    stderr: decoder.decode(stderr),
  };
}
