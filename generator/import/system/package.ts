/** Asks pkg-config about the library, if it knows it. */

import { basename, dirname } from "node:path";
import { flagsIn, outputOf } from "../../system/programs.ts";

/** What a pkg-config package says. */
export interface Package {
  readonly name: string;
  readonly includeDirs: readonly string[];
  readonly defines: readonly string[];
  readonly libraryDirs: readonly string[];
  /** As after `-l`. */
  readonly libraries: readonly string[];
}

/** The package that goes by the name of the library, its header or the header's folder. */
export function findPackage(
  library: string,
  header: string,
): Package | undefined {
  const installed = (outputOf("pkg-config", "--list-all") ?? "").split("\n")
    .map((line) => line.split(/\s/)[0]).filter(Boolean).sort();
  const stem = basename(header).replace(/\.\w+$/, "");
  const wanted = [library, stem, basename(dirname(header))];
  const name = [(each: string) => each, withoutLib, withoutVersion]
    .flatMap((key) =>
      wanted.map((one) => installed.find((each) => key(each) === key(one)))
    ).find(Boolean);
  if (!name) return undefined;
  const flags = flagsIn(outputOf("pkg-config", "--cflags", "--libs", name));
  const after = (flag: string): string[] =>
    flags.filter((each) => each.startsWith(flag)).map((each) => each.slice(2));
  const libdir = outputOf("pkg-config", "--variable=libdir", name);
  return {
    name,
    includeDirs: after("-I"),
    defines: after("-D"),
    libraryDirs: [...after("-L"), ...libdir ? [libdir] : []],
    libraries: after("-l"),
  };
}

function withoutLib(name: string): string {
  return name.toLowerCase().replace(/^lib/, "");
}

/** `libxml-2.0`, `xml2` and `xml` are one library. */
function withoutVersion(name: string): string {
  return withoutLib(name).replace(/[-_.\d]+$/, "");
}
