/** Works out the compiler flags that a library's headers need. */

import { resolve } from "node:path";
import type { LibraryModel } from "../../model/model.ts";
import { pathsMatching } from "../../system/paths.ts";
import { flagsIn, runProgram } from "../../system/programs.ts";

/** The flags, and why some may be missing. */
export interface Flags {
  readonly words: readonly string[];
  /** What went wrong with pkg-config. It matters only if a header is then not found. */
  readonly trouble?: string;
  /** That of the first pkg-config package. */
  readonly version?: string;
}

/** The flags for a library whose spec is in `home`, and whose headers may also be in `given`. */
export async function flagsFor(
  { settings }: LibraryModel,
  home: string,
  given: readonly string[],
): Promise<Flags> {
  const declared = (settings.headerdirs ?? []).flatMap((pattern) =>
    pathsMatching(pattern, home)
  );
  const words = [home, ...given, ...declared].map((folder) =>
    `-I${resolve(folder)}`
  );
  let trouble: string | undefined;
  for (const name of settings.pkgconfig ?? []) {
    const outcome = await runProgram(["pkg-config", "--cflags", name]);
    if (outcome?.success) words.push(...flagsIn(outcome.stdout));
    else if (outcome) trouble = `pkg-config does not know \`${name}\``;
    else trouble = "pkg-config is not installed";
  }
  words.push(...(settings.define ?? []).map((macro) => `-D${macro}`));
  return { words, trouble, version: await versionOf(settings.pkgconfig?.[0]) };
}

async function versionOf(name?: string): Promise<string | undefined> {
  if (name === undefined) return undefined;
  const outcome = await runProgram(["pkg-config", "--modversion", name]);
  return outcome?.success ? outcome.stdout.trim() : undefined;
}
