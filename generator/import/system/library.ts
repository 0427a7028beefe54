/** Finds the installed library that goes with a header, and what it exports. */

import { basename, delimiter, join } from "node:path";
import { isFile, namesIn, newestFirst, orElse } from "../../system/paths.ts";
import { sonameOf } from "./soname.ts";

/** A library on this machine. */
export interface Installed {
  readonly path: string;
  /** The file name that programs load it by, such as `libz.so.1`. */
  readonly soname: string;
  /** Those of the header's symbols that it has. */
  readonly exports: ReadonlySet<string>;
}

/** Where to look, and for what. */
export interface LibrarySearch {
  /** A file that the user chose; it is the only one tried. */
  readonly override?: string;
  /** As after `-l`. */
  readonly names: readonly string[];
  /** Looked in before the system's. */
  readonly folders: readonly string[];
  readonly symbols: readonly string[];
  /** Symbols that it may reach in the libraries that it loads, and that do not identify it. */
  readonly others: readonly string[];
}

/** The library that has the most of the header's symbols, if any has one. */
export function findLibrary(search: LibrarySearch): Installed | undefined {
  const folders = [...search.folders, ...systemFolders()];
  const paths = search.override && isFile(search.override)
    ? [[search.override]]
    : search.names.map((name) =>
      (search.override ? [search.override] : folders)
        .flatMap((folder) => filesOf(name, folder))
    );
  const wanted = new Set(search.symbols);
  const score = (found?: Installed) =>
    found?.exports.intersection(wanted).size ?? 0;
  let best: Installed | undefined;
  for (const alternatives of paths) {
    const found = alternatives.values()
      .map((path) => inspect(path, [...wanted, ...search.others])).find(
        Boolean,
      );
    if (score(found) > score(best)) best = found;
  }
  return best;
}

/** What follows `-l` for a library's file: `z` for `/usr/lib/libz.so.1`. */
export function linkerName(path: string): string {
  return basename(path).replace(/^lib(?=.)/, "")
    .replace(/\.so(\.\d+)*$|(\.\d+)*\.dylib$|\.dll$/, "");
}

/** The unnumbered name comes first, since it is the version that the header describes. */
function filesOf(name: string, folder: string): string[] {
  const stems = [`lib${name}`, name];
  return namesIn(folder, newestFirst).filter((file) =>
    stems.some((stem) =>
      file.startsWith(stem) &&
      /^(\.so(\.\d+)*|(\.\d+)*\.dylib|(-?\d+)?\.dll)$/
        .test(file.slice(stem.length))
    )
  ).sort((a, b) => a.length - b.length).map((file) => join(folder, file));
}

/** A file that will not load, such as the linker script `libm.so`, gives nothing. */
function inspect(
  path: string,
  symbols: readonly string[],
): Installed | undefined {
  return orElse(undefined, () => {
    const wanted = symbols.map((name, index) =>
      [`s${index}`, { name, type: "pointer", optional: true }] as const
    );
    const library = Deno.dlopen(path, Object.fromEntries(wanted));
    const exports = symbols.filter((_, index) => library.symbols[`s${index}`]);
    library.close();
    const soname = orElse(undefined, () => sonameOf(Deno.readFileSync(path)));
    return {
      path,
      soname: soname ?? basename(path),
      exports: new Set(exports),
    };
  });
}

function systemFolders(): string[] {
  const listed = (variable: string): string[] =>
    (Deno.env.get(variable) ?? "").split(delimiter).filter(Boolean);
  switch (Deno.build.os) {
    case "windows":
      return listed("PATH");
    case "darwin":
      return [
        ...listed("DYLD_LIBRARY_PATH"),
        ...["/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"],
      ];
    default:
      return [
        ...listed("LD_LIBRARY_PATH"),
        "/usr/local/lib",
        `/usr/lib/${Deno.build.arch}-linux-gnu`,
        `/lib/${Deno.build.arch}-linux-gnu`,
        ...["/usr/lib64", "/usr/lib", "/lib"],
      ];
  }
}
