/** Works out the compiler flags that the headers of some libraries need. */

import { dirname, resolve } from "node:path";
import { pathsMatching } from "./paths.ts";
import { flagsIn, runProgram } from "./programs.ts";

/** A spec's library block, and the file that it stands in. */
export interface Described {
  readonly settings: {
    readonly [key in "headerdirs" | "pkgconfig" | "define"]?: readonly string[];
  };
  readonly span: { readonly source: { readonly path: string } };
}

/** The flags, and why some may be missing. */
export interface Flags {
  readonly words: readonly string[];
  /** What went wrong with pkg-config. It matters only if a header is then not found. */
  readonly trouble?: string;
}

/** The flags for a library whose spec is in `home`, and whose headers may also be in `given`. */
async function flagsOfOne(
  { settings }: Described,
  home: string,
  given: readonly string[] = [],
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
  return { words, trouble };
}

/** The flags of the libraries that a spec uses. */
export async function flagsOfUsed(
  libraries: readonly Described[],
): Promise<string[]> {
  const all = await Promise.all(
    libraries.map((each) => flagsOfOne(each, dirname(each.span.source.path))),
  );
  return all.flatMap(({ words }) => words);
}

/** The flags for the spec at `path` and for those that it uses. Headers may also be in `given`. */
export async function flagsFor(
  path: string,
  { library, uses }: {
    readonly library: Described;
    readonly uses: readonly {
      readonly model: { readonly library: Described };
    }[];
  },
  given: readonly string[],
): Promise<Flags> {
  const own = await flagsOfOne(library, dirname(path), given);
  const used = await flagsOfUsed(uses.map(({ model }) => model.library));
  return { ...own, words: [...own.words, ...used] };
}

/** The version of a library's first pkg-config package, if that is installed. */
export async function installedVersion(
  { settings: { pkgconfig: [name] = [] } }: Described,
): Promise<string | undefined> {
  if (name === undefined) return undefined;
  const outcome = await runProgram(["pkg-config", "--modversion", name]);
  return outcome?.success ? outcome.stdout.trim() : undefined;
}
