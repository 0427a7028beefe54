/** Turns the words of a command line into a subcommand's checked input. */

import { parseArgs } from "node:util";
import { closest } from "../source/suggest.ts";
import { type Command, type Option, UsageError } from "./command.ts";

type Value = string | true;

/** A flag as it was typed. */
interface Flag {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

/** Parses what follows the subcommand's name, or throws a {@link UsageError}. */
export function parseInput<Input>(
  command: Command<Input>,
  args: string[],
): Input {
  const input: Record<string, Value | Value[]> = {};
  const unfilled = [...command.arguments];
  for (const token of tokenize(command, args)) {
    if (token.kind === "positional") {
      const key = unfilled.shift();
      const { rest } = command;
      if (key) input[key] = token.value;
      else if (rest) input[rest] = [input[rest] ?? [], token.value].flat();
      else throw new UsageError(`unexpected argument \`${token.value}\``);
    } else if (token.kind === "option") {
      const option = optionFor(command, token);
      const value = valueOf(option, token);
      const earlier = input[token.name];
      if (option.multiple) input[token.name] = [earlier ?? [], value].flat();
      else if (earlier === undefined) input[token.name] = value;
      else throw new UsageError(`\`${token.rawName}\` is given twice`);
    }
  }
  const result = command.schema.safeParse(input);
  if (!result.success) throw new UsageError(result.error.issues[0].message);
  return result.data;
}

/** Not strict, as its own errors suggest nothing. */
function tokenize({ options }: Command, args: string[]) {
  const config = Object.entries(options).map(([name, { value, short }]) => [
    name,
    { type: value ? "string" : "boolean", ...short && { short } },
  ]);
  const long = args.map((arg) =>
    // `-out` would be read as `-o ut`.
    /^-\w\w/.test(arg) && Object.hasOwn(options, arg.slice(1)) ? `-${arg}` : arg
  );
  return parseArgs({
    args: long,
    options: Object.fromEntries(config),
    strict: false,
    tokens: true,
  }).tokens;
}

function optionFor({ options }: Command, { name, rawName }: Flag): Option {
  if (Object.hasOwn(options, name)) return options[name];
  throw unknownWord("option", rawName, [
    ...Object.keys(options).map((each) => `--${each}`),
    "--help",
  ]);
}

function valueOf(option: Option, flag: Flag): Value {
  const { rawName, value, inlineValue } = flag;
  if (!option.value) {
    if (value === undefined) return true;
    throw new UsageError(`\`${rawName}\` takes no value`);
  }
  if (value && (inlineValue || !value.startsWith("-"))) return value;
  throw new UsageError(
    `\`${rawName}\` needs a value`,
    `write \`${rawName} ${option.value}\``,
  );
}

/** The error for a command or option that does not exist, with the likeliest one that does. */
export function unknownWord(
  what: "command" | "option",
  word: string,
  known: readonly string[],
): UsageError {
  const meant = closest(word, known) ??
    known.find((each) => each.startsWith(word) || word.startsWith(each));
  return new UsageError(
    `unknown ${what} \`${word}\``,
    meant && `did you mean \`${meant}\`?`,
  );
}
