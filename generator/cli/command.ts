/** What a subcommand is made of. */

import type { ZodType } from "zod";

/** 0: fine. 1: the input is wrong. 2: the command line is wrong. */
export type ExitCode = 0 | 1 | 2;

/** One `--flag`. */
export interface Option {
  readonly help: string;
  /** What the help calls its value. Without one, the flag is a switch. */
  readonly value?: string;
  /** Its one-letter form. */
  readonly short?: string;
  /** Whether it may be repeated, which makes its value a list. */
  readonly multiple?: boolean;
}

/** A subcommand: the default export of a file in `commands/`. */
export interface Command<Input = unknown> {
  /** Each way to call it, after `fficall`. */
  readonly usage: readonly string[];
  /** The keys that its plain arguments get in the input, in order. */
  readonly arguments: readonly string[];
  /** The key of a list that gets the plain arguments after those. */
  readonly rest?: string;
  readonly options: Readonly<Record<string, Option>>;
  /** Command lines, after `fficall`, and what each does. */
  readonly examples: Readonly<Record<string, string>>;
  /** Checks the arguments and options together. Its messages are shown as they are. */
  readonly schema: ZodType<Input>;
  run(input: Input): ExitCode | Promise<ExitCode>;
}

/** Gives `run` the type of the schema's output. */
export function defineCommand<Input>(command: Command<Input>): Command<Input> {
  return command;
}

/** A failure that the user can put right. It is shown without a stack trace. */
export class CommandError extends Error {
  override readonly name: string = "CommandError";
  readonly exitCode: ExitCode = 1;

  /** `hint` says what to do about it. */
  constructor(message: string, readonly hint?: string) {
    super(message);
  }
}

/** The command line is wrong. */
export class UsageError extends CommandError {
  override readonly name = "UsageError";
  override readonly exitCode = 2;
}
