/** The candidates for each system, and the advice when none opens. */

import assert from "node:assert/strict";
import { advice, candidates } from "../../../lib/library/search.ts";

const base = "file:///app/binding/library.ts";

Deno.test("on Linux: the variable, each name, then each folder", () => {
  const options = { name: "z", base, linux: ["libz.so.1", "./libz.so"] };
  assert.deepEqual(candidates(options, "linux", "/mine/libz.so"), [
    "/mine/libz.so",
    "libz.so.1",
    "/app/binding/libz.so",
    "/usr/local/lib/libz.so.1",
    "/usr/local/lib64/libz.so.1",
    "/home/linuxbrew/.linuxbrew/lib/libz.so.1",
    "/home/linuxbrew/.linuxbrew/opt/z/lib/libz.so.1",
  ]);
});

Deno.test("on macOS: both Homebrew prefixes, with their kegs, then MacPorts", () => {
  assert.deepEqual(candidates({ name: "z", base, brew: ["zlib"] }, "darwin"), [
    "libz.dylib",
    "/opt/homebrew/lib/libz.dylib",
    "/opt/homebrew/opt/zlib/lib/libz.dylib",
    "/usr/local/lib/libz.dylib",
    "/usr/local/opt/zlib/lib/libz.dylib",
    "/opt/local/lib/libz.dylib",
  ]);
});

Deno.test("on Windows: the loader's own search, MSYS2, then vcpkg", () => {
  assert.deepEqual(candidates({ name: "z", base }, "windows"), [
    "z.dll",
    "C:\\msys64\\ucrt64\\bin\\z.dll",
    "C:\\msys64\\mingw64\\bin\\z.dll",
    "C:\\vcpkg\\installed\\x64-windows\\bin\\z.dll",
  ]);
});

Deno.test("a relative name becomes a path in the system's spelling", () => {
  const cases = [
    ["linux", "file:///a%20b%23/library.ts", "./c 1%#.so", "/a b#/c 1%#.so"],
    ["linux", "https://example.com/library.ts", "./c.so", "./c.so"],
    ["darwin", "file:///a/b/library.ts", "../c.dylib", "/a/c.dylib"],
    [
      "windows",
      "file:///D:/a%20b/library.ts",
      "./x/c.dll",
      "D:\\a b\\x\\c.dll",
    ],
    ["windows", "file://nas/a/library.ts", "./c.dll", "\\\\nas\\a\\c.dll"],
  ];
  for (const [os, base, name, path] of cases) {
    assert.deepEqual(candidates({ name: "c", base, [os]: [name] }, os), [path]);
  }
});

Deno.test("the advice names the package manager of the system", () => {
  const options = { name: "z", base, apt: ["zlib1g"], brew: ["zlib"] };
  assert.match(advice(options, "linux", []), /apt install zlib1g/);
  assert.match(advice(options, "darwin", []), /brew install zlib/);
  assert.match(advice(options, "windows", []), /^Install z, or set FFICALL_Z_/);
});
