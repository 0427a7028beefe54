/** Where libclang and its own headers lie on each system. */

import { dirname, join } from "node:path";
import {
  isFile,
  namesIn,
  newestFirst,
  pathsMatching,
  realPath,
} from "../../system/paths.ts";

/** The oldest libclang that the importer works with. */
export const OLDEST_VERSION = 14;

const XCODE = "Applications/Xcode.app/Contents/Developer";

/** Folders below the root, best first. A `*` stands for any text in one name. */
const FOLDERS: Readonly<Record<string, readonly string[]>> = {
  linux: [
    "usr/lib/llvm-*/lib",
    "usr/lib/*-linux-*",
    "usr/lib64",
    "usr/lib",
    "usr/local/lib",
    "usr/lib64/llvm*/lib*",
    "usr/lib/llvm*/lib",
    "home/linuxbrew/.linuxbrew/opt/llvm*/lib",
  ],
  darwin: [
    "opt/homebrew/opt/llvm/lib",
    "opt/homebrew/opt/llvm@*/lib",
    "usr/local/opt/llvm/lib",
    "usr/local/opt/llvm@*/lib",
    "opt/local/libexec/llvm-*/lib",
    "Library/Developer/CommandLineTools/usr/lib",
    `${XCODE}/Toolchains/XcodeDefault.xctoolchain/usr/lib`,
  ],
  windows: [
    "Program Files/LLVM/bin",
    "Program Files/Microsoft Visual Studio/*/*/VC/Tools/Llvm/x64/bin",
    "msys64/*64/bin",
    "Users/*/scoop/apps/llvm/current/bin",
  ],
};

/** Not `libclang-cpp`, which has only the C++ interface. */
const FILE_NAME = /^libclang(-[\d.]+)?\.(so(\.[\d.]+)?|dylib|dll)$/;

/** Each installed libclang under `root` that is not known to be too old, best first. */
export function libclangCandidates(os: string, root: string): string[] {
  return (FOLDERS[os] ?? FOLDERS.linux)
    .flatMap((pattern) => pathsMatching(pattern, root, newestFirst))
    .flatMap(libclangsIn)
    .filter((path) => {
      const version = path.slice(root.length)
        .match(/(?:llvm[-@]?|libclang-)(\d+)/)?.[1];
      return !version || Number(version) >= OLDEST_VERSION;
    });
}

/** The libclang files in one folder, best first. */
export function libclangsIn(folder: string): string[] {
  return namesIn(folder, newestFirst).filter((name) => FILE_NAME.test(name))
    .map((name) => join(folder, name)).filter(isFile);
}

/**
 * The folder whose `include` has `stddef.h` for the libclang at `path`. libclang
 * only looks beside its own file, and Debian and Windows put it elsewhere.
 */
export function resourceFolder(
  path: string,
  version: number,
): string | undefined {
  const parents = [dirname(path), dirname(realPath(path))].flatMap((folder) => [
    join(folder, "clang"),
    join(folder, "..", `llvm-${version}`, "lib", "clang"),
    join(folder, "..", "lib", "clang"),
  ]);
  return parents.flatMap((parent) =>
    namesIn(parent, newestFirst).filter((name) => parseInt(name) === version)
      .map((name) => join(parent, name))
  ).find((folder) => isFile(join(folder, "include", "stddef.h")));
}
