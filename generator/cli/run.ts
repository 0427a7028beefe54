/** Runs one command line. */

import { VERSION } from "../version.ts";
import { parseInput, unknownWord } from "./arguments.ts";
import { type ExitCode, UsageError } from "./command.ts";
import { commandHelp, mainHelp } from "./help.ts";
import { COMMANDS } from "./table.ts";
import { reportFailure } from "./terminal.ts";

const HELP_FLAGS = ["--help", "-h"];
const VERSION_FLAGS = ["--version", "-V", "-v"];

/** Runs `fficall` with these arguments, and gives its exit code. */
export async function run(args: readonly string[]): Promise<ExitCode> {
  const [name, ...rest] = args;
  if (name === undefined) {
    console.error(mainHelp());
    return 2;
  }
  if (name === "help") return run([...rest.slice(0, 1), "--help"]);
  if (HELP_FLAGS.includes(name)) return print(mainHelp());
  if (VERSION_FLAGS.includes(name)) return print(`fficall ${VERSION}`);

  const isKnown = Object.hasOwn(COMMANDS, name);
  try {
    if (!isKnown) throw unknownCommand(name);
    const { summary, load } = COMMANDS[name];
    const { default: command } = await load();
    if (rest.some((arg) => HELP_FLAGS.includes(arg))) {
      return print(commandHelp(summary, command));
    }
    return await command.run(parseInput(command, rest));
  } catch (error) {
    if (error instanceof UsageError && !error.hint) {
      const help = `see \`fficall ${isKnown ? `${name} ` : ""}--help\``;
      return reportFailure(new UsageError(error.message, help));
    }
    return reportFailure(error);
  }
}

function print(text: string): ExitCode {
  console.log(text);
  return 0;
}

function unknownCommand(word: string): UsageError {
  if (word.endsWith(".ffi")) {
    return new UsageError(
      `\`${word}\` is a spec, not a command`,
      `did you mean \`fficall generate ${word} --out DIR\`?`,
    );
  }
  return word.startsWith("-")
    ? unknownWord("option", word, ["--help", "--version"])
    : unknownWord("command", word, [...Object.keys(COMMANDS), "help"]);
}
