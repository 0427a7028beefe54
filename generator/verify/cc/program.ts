/** Runs the programs of the C toolchain. */

/** How a program ended. */
export interface Outcome {
  readonly success: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program, never through a shell; `undefined` if there is none of that name. */
export async function runProgram(
  [program, ...args]: readonly string[],
): Promise<Outcome | undefined> {
  try {
    // Its messages are read, so they must not be translated.
    const { success, stdout, stderr } = await new Deno.Command(program, {
      args,
      env: { LC_ALL: "C" },
      stdin: "null",
    }).output();
    const decoder = new TextDecoder();
    return {
      success,
      stdout: decoder.decode(stdout),
      stderr: decoder.decode(stderr),
    };
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** The words of a command line in which a backslash keeps a space. */
export function wordsOf(line: string): string[] {
  return (line.match(/(?:\\ |\S)+/g) ?? [])
    .map((word) => word.replaceAll("\\ ", " "));
}
