/** Puts questions to the C compiler, as lines of C after the library's headers. */

import { join } from "node:path";
import type { Model } from "../../model/model.ts";
import type { Flags } from "../../system/flags.ts";
import { isFile } from "../../system/paths.ts";
import { type Outcome, runProgram } from "../../system/programs.ts";
import { VerifyError } from "../error.ts";

/** What the compiler's messages call the lines that follow the headers. */
const QUESTIONS = "fficall-questions";
const QUESTION_LINE = new RegExp(`^${QUESTIONS}:(\\d+):`, "gm");

/** Without `-fno-builtin`, clang would declare `strlen` and its like by itself. */
const COMMON = ["-w", "-fno-builtin", "-fno-lto", "-fdiagnostics-color=never"];

const INSTALL_COMPILER =
  "install gcc or clang (on Debian or Ubuntu: apt install gcc; on macOS: xcode-select --install), or set CC to one";

/** The program and first arguments in `line`: a path with spaces, or a command such as `ccache gcc`. */
export function compilerCommand(line: string | undefined): string[] {
  const text = line?.trim() || "cc";
  if (/[\\/]/.test(text) && isFile(text)) return [text];
  // A backslash keeps a space. Any other may be part of a Windows path.
  return text.split(/(?<!\\)\s+/).map((word) => word.replaceAll("\\ ", " "));
}

/** A C compiler that has a library's headers in view. Nothing that it builds is linked or run. */
export class Compiler {
  /** `command` is the program and its first arguments. It works in `folder`. */
  constructor(
    private readonly command: readonly string[],
    private readonly model: Model,
    private readonly flags: Flags,
    private readonly folder: string,
  ) {}

  /** The headers after preprocessing, with their `#define` and `#include` lines. */
  async preprocess(): Promise<string> {
    const output = await this.compile([], ["-E", "-dD", "-dI"]);
    return new TextDecoder().decode(output);
  }

  /** The file that `mode` makes of those of `lines` that compile. */
  async compile(
    lines: readonly string[],
    mode: readonly string[],
  ): Promise<Uint8Array> {
    const kept = [...lines];
    const output = join(this.folder, "answers");
    for (;;) {
      const { success, stderr } = await this.#run(kept, [
        ...mode,
        "-o",
        output,
      ]);
      if (success) return await this.#read(output);
      const refused = [...stderr.matchAll(QUESTION_LINE)]
        .map(([, line]) => Number(line) - 1).filter((index) => kept[index]);
      if (refused.length === 0) throw this.#failure(stderr);
      for (const index of refused) kept[index] = "";
    }
  }

  async #run(lines: readonly string[], mode: string[]): Promise<Outcome> {
    const source = join(this.folder, "headers.c");
    const { library, uses } = this.model;
    const includes = [
      ...(library.settings.header ?? []).map((name) => `#include <${name}>`),
      // They say which C types the used specs' names mean.
      ...uses.flatMap(({ model }) => model.library.settings.header ?? [])
        .map((name) =>
          `#if __has_include(<${name}>)\n#include <${name}>\n#endif`
        ),
    ];
    await Deno.writeTextFile(
      source,
      [...includes, `#line 1 "${QUESTIONS}"`, ...lines, ""].join("\n"),
    );
    const outcome = await runProgram(
      [...this.command, ...COMMON, ...this.flags.words, ...mode, source],
    );
    if (outcome) return outcome;
    throw new VerifyError(
      `the C compiler \`${this.command[0]}\` was not found`,
      INSTALL_COMPILER,
    );
  }

  async #read(path: string): Promise<Uint8Array> {
    try {
      const bytes = await Deno.readFile(path);
      await Deno.remove(path);
      return bytes;
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
      throw new VerifyError(
        `\`${this.command[0]}\` wrote nothing, so it is not a C compiler`,
        INSTALL_COMPILER,
      );
    }
  }

  #failure(stderr: string): VerifyError {
    const missing = /fatal error: (?:'(.+)' file not found|(.+): No such file)/
      .exec(stderr);
    if (missing) return this.#missingHeader(missing[1] ?? missing[2]);
    const errors = stderr.split("\n").filter((line) => /\berror\b/.test(line));
    const said = errors.length > 0 ? errors.slice(0, 5).join("\n") : stderr;
    return new VerifyError(
      `\`${this.command[0]}\` cannot compile the headers:\n${said}`.trim(),
      "list what they need first in `header`, and their macros in `define`; the compiler must be gcc or clang",
    );
  }

  #missingHeader(header: string): VerifyError {
    const { name, settings: { apt, brew } } = this.model.library;
    const { trouble } = this.flags;
    const runtime = apt?.[0] ?? `lib${name.replace(/^lib(?=.)/, "")}`;
    const debian = runtime.replace(/-dev$|-?[\d.]+$/, "");
    const example = Deno.build.os === "darwin"
      ? `brew install ${brew?.[0] ?? name}`
      : `on Debian or Ubuntu, likely: apt install ${debian}-dev`;
    return new VerifyError(
      `the header \`${header}\` was not found${trouble ? `; ${trouble}` : ""}`,
      `install the development files of ${name} (${example}), or name the header's folder with \`-I DIR\``,
    );
  }
}
