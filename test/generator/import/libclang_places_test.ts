/** libclang and its own headers are found in each system's folders. */

import assert from "node:assert/strict";
import { relative } from "node:path";
import {
  libclangCandidates,
  resourceFolder,
} from "../../../generator/import/system/libclang_places.ts";
import { temporaryFolder } from "../../support/folders.ts";

/** Lays out these files, and gives the candidates and the first one's resource folder. */
function search(os: string, version: number, ...files: string[]) {
  const root = temporaryFolder(
    Object.fromEntries(files.map((file) => [file, ""])),
  );
  const found = libclangCandidates(os, root);
  const resources = found[0] && resourceFolder(found[0], version);
  return [...found, resources].map((path) => path && relative(root, path));
}

Deno.test("Debian: the newest comes first, and neither an old nor the C++ one at all", () => {
  assert.deepEqual(
    search(
      "linux",
      19,
      "usr/lib/x86_64-linux-gnu/libclang-9.so.1",
      "usr/lib/x86_64-linux-gnu/libclang-14.so.1",
      "usr/lib/x86_64-linux-gnu/libclang-19.so.19",
      "usr/lib/x86_64-linux-gnu/libclang-cpp.so.19",
      "usr/lib/llvm-13/lib/libclang.so.1",
      "usr/lib/llvm-14/lib/clang/14.0.6/include/stddef.h",
      "usr/lib/llvm-19/lib/clang/19/include/stddef.h",
    ),
    [
      "usr/lib/x86_64-linux-gnu/libclang-19.so.19",
      "usr/lib/x86_64-linux-gnu/libclang-14.so.1",
      "usr/lib/llvm-19/lib/clang/19",
    ],
  );
});

Deno.test("Fedora keeps the library and the headers apart", () => {
  assert.deepEqual(
    search(
      "linux",
      18,
      "usr/lib64/libclang.so.18.1",
      "usr/lib/clang/18/include/stddef.h",
    ),
    ["usr/lib64/libclang.so.18.1", "usr/lib/clang/18"],
  );
});

Deno.test("macOS: Homebrew's comes before Apple's", () => {
  assert.deepEqual(
    search(
      "darwin",
      17,
      "Library/Developer/CommandLineTools/usr/lib/libclang.dylib",
      "opt/homebrew/opt/llvm@17/lib/libclang.dylib",
      "opt/homebrew/opt/llvm@17/lib/clang/17/include/stddef.h",
    ),
    [
      "opt/homebrew/opt/llvm@17/lib/libclang.dylib",
      "Library/Developer/CommandLineTools/usr/lib/libclang.dylib",
      "opt/homebrew/opt/llvm@17/lib/clang/17",
    ],
  );
});

Deno.test("Windows has the library in `bin` and the headers in `lib`", () => {
  assert.deepEqual(
    search(
      "windows",
      20,
      "Program Files/LLVM/bin/libclang.dll",
      "Program Files/LLVM/lib/clang/20/include/stddef.h",
    ),
    ["Program Files/LLVM/bin/libclang.dll", "Program Files/LLVM/lib/clang/20"],
  );
});
