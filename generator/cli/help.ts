/** Writes the texts of `--help`. */

import type { Command } from "./command.ts";
import { COMMANDS } from "./table.ts";

type Row = readonly [string, string];

const HELP_ROW: Row = ["-h, --help", "Show this help"];

/** The help of `fficall` itself. */
export function mainHelp(): string {
  return [
    "fficall generates Deno bindings for a C library from a spec of its prototypes.",
    section("Usage", ["fficall COMMAND [options]"]),
    section(
      "Commands",
      columns(Object.entries(COMMANDS).map(([name, c]) => [name, c.summary])),
    ),
    section(
      "Options",
      columns([HELP_ROW, ["-V, --version", "Show the version"]]),
    ),
    section("Examples", [
      "fficall init zlib",
      "fficall generate zlib.ffi --out zlib",
      "fficall generate --help",
    ]),
  ].join("\n\n");
}

/** The help of one subcommand. */
export function commandHelp(summary: string, command: Command): string {
  const options = Object.entries(command.options).map((
    [name, { short, value = "", help }],
  ): Row => [`${short ? `-${short},` : "   "} --${name} ${value}`, help]);
  const examples = Object.entries(command.examples)
    .flatMap(([line, effect]) => [`fficall ${line}`, `    ${effect}`]);
  return [
    `${summary}.`,
    section("Usage", command.usage.map((line) => `fficall ${line}`)),
    section("Options", columns([...options, HELP_ROW])),
    section("Examples", examples),
  ].join("\n\n");
}

function section(title: string, lines: readonly string[]): string {
  return [`${title}:`, ...lines.map((line) => `  ${line}`)].join("\n");
}

function columns(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `${left.padEnd(width)}  ${right}`);
}
