/** Prints messages for the user. */

import { ImportError } from "../import/error.ts";
import { OutputError } from "../output/error.ts";
import { formatDiagnostic, SpecError } from "../source/report.ts";
import { VerifyError } from "../verify/error.ts";
import { CommandError, type ExitCode } from "./command.ts";

/** Whether messages on standard error are coloured. */
export function usesColor(): boolean {
  return !Deno.noColor && Deno.stderr.isTerminal();
}

/** Prints an error that the user can put right, and gives its exit code. Any other is a bug, and is rethrown. */
export function reportFailure(error: unknown): ExitCode {
  if (error instanceof SpecError) {
    const color = usesColor();
    for (const diagnostic of error.diagnostics) {
      console.error(`${formatDiagnostic(diagnostic, { color })}\n`);
    }
    printError(`${count(error.diagnostics.length, "problem")} in the spec`);
  } else if (
    error instanceof CommandError || error instanceof OutputError ||
    error instanceof ImportError || error instanceof VerifyError
  ) {
    printError(error.message, error.hint);
  } else if (error instanceof Deno.errors.NotCapable) {
    const flag = /--allow-[a-z]+/.exec(error.message)?.[0] ?? "--allow-all";
    const need = error.message.replace(/, run again.*/s, "")
      .replace(/^Requires/, "fficall needs");
    printError(
      need,
      `give Deno the flag \`${flag}\`, before the script's name`,
    );
  } else if (error instanceof Error && error.message.includes("(os error")) {
    printError(error.message);
  } else throw error;
  return error instanceof CommandError ? error.exitCode : 1;
}

/** Prints `error: message`, and a hint below it. */
export function printError(message: string, hint?: string): void {
  const paint = (code: number, text: string): string =>
    usesColor() ? `\x1b[${code}m${text}\x1b[0m` : text;
  console.error(`${paint(31, "error:")} ${message}`);
  if (hint) console.error(`  ${paint(36, "hint:")} ${hint}`);
}

/** "1 file", "2 files". */
export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
