/** The C compilers that tests use. */

import { delimiter } from "node:path";
import { namesIn, newestFirst } from "../../generator/system/paths.ts";
import { run } from "./programs.ts";

/** The name that clang is installed under: Debian's may have only its version. */
export function clangName(): string {
  const names = Deno.env.get("PATH")!.split(delimiter)
    .flatMap((folder) => namesIn(folder, newestFirst));
  if (names.includes("clang")) return "clang";
  return names.find((name) => /^clang-\d+$/.test(name)) ?? "clang";
}

/** Compiles C source into the shared library `path`. */
export function compileC(
  source: string,
  path: string,
  flags: string[] = [],
): string {
  const headers = ["stdbool", "stddef", "stdint", "stdlib", "string"].map((
    name,
  ) => `#include <${name}.h>\n`);
  Deno.writeTextFileSync(`${path}.c`, headers.join("") + source);
  const { code, stderr } = run("cc", [
    "-shared",
    "-fPIC",
    "-O1",
    "-pthread",
    "-w",
    "-o",
    path,
    `${path}.c`,
    ...flags,
  ]);
  if (code !== 0) throw new Error(`cc failed:\n${stderr}`);
  return path;
}
