/** Cross-compiles the DLLs that tests use, as Debian has next to none. */

import { join } from "node:path";
import {
  execute,
  unpackMeson,
  unpackOriginal,
  unpackSource,
} from "../../../scripts/debian.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";

/** MinGW's C compiler. */
export const GCC = "x86_64-w64-mingw32-gcc-win32";

/** The tests of features use these by their POSIX names, which no DLL of Windows has. */
const POSIX = {
  "posix.def": `EXPORTS
    chdir = msvcrt._chdir
    putenv = msvcrt._putenv
    snprintf = __mingw_snprintf
    strdup = msvcrt._strdup
    strndup
    strtok_r = msvcrt.strtok_s`,
  "posix.c": `#include <stdlib.h>
    #include <string.h>
    char *strndup(const char *text, size_t most) {
      return strncpy(calloc(most + 1, 1), text, most);
    }`,
};

/** A C library for those tests. Any other name is found in the C runtime that it uses. */
export function buildPosix(): string {
  const cwd = temporaryFolder(POSIX);
  execute([GCC, "-shared", "-o", "posix.dll", ...Object.keys(POSIX)], { cwd });
  return cwd;
}

/** Builds `liblz4.dll` in `folder`. */
export function buildLz4(folder: string): void {
  const source = join(folder, "source");
  unpackSource({}, "lz4", source);
  execute([
    ...[GCC, "-shared", "-O1", "-DLZ4_DLL_EXPORT=1"],
    ...["-DLZ4F_PUBLISH_STATIC_FUNCTIONS", "-o", join(folder, "liblz4.dll")],
    ...["lz4.c", "lz4hc.c", "lz4frame.c", "xxhash.c"],
  ], { cwd: join(source, "lib") });
  Deno.removeSync(source, { recursive: true });
}

function buildPng(source: string, prefix: string): void {
  unpackSource({}, "libpng1.6", source);
  Deno.copyFileSync(
    join(source, "scripts/pnglibconf.h.prebuilt"),
    join(source, "pnglibconf.h"),
  );
  const files = Array.from(Deno.readDirSync(source), ({ name }) => name)
    .filter((name) => /^png(?!test).*\.c$/.test(name));
  const library = join(prefix, "bin/libpng16.dll");
  writeFiles(prefix, {
    "lib/pkgconfig/libpng.pc":
      `Name: libpng\nDescription: PNG\nVersion: 1.6\nCflags: -I${source}\nLibs: ${library}\n`,
  });
  Deno.mkdirSync(join(prefix, "bin"));
  execute([GCC, "-shared", "-o", library, ...files, "-lz"], { cwd: source });
}

const CROSS_FILE = `
[binaries]
c = '${GCC}'
cpp = 'x86_64-w64-mingw32-g++-win32'
ar = 'x86_64-w64-mingw32-ar'
pkg-config = 'pkg-config'

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
`;

/** Builds Debian 13's cairo, with pixman and libpng, in `prefix`. Unoptimised, it takes a minute. */
export function buildCairo(prefix: string): void {
  const suite = { release: "trixie" };
  const work = join(prefix, "work");
  writeFiles(work, { "cross.ini": CROSS_FILE });
  buildPng(join(work, "png"), prefix);
  const meson = unpackMeson(suite, work);
  unpackOriginal(suite, "pixman", join(work, "pixman"));
  unpackSource(suite, "cairo", join(work, "cairo"));
  const projects = { pixman: [], cairo: ["png", "zlib"] };
  for (const [name, features] of Object.entries(projects)) {
    const options = {
      cwd: join(work, name),
      env: { PKG_CONFIG_LIBDIR: join(prefix, "lib/pkgconfig") },
    };
    execute([
      ...[...meson, "setup", "out", "--cross-file=../cross.ini"],
      ...[`--prefix=${prefix}`, "--libdir=lib", "--buildtype=plain"],
      ...["--wrap-mode=nodownload", "--auto-features=disabled"],
      ...features.map((feature) => `-D${feature}=enabled`),
    ], options);
    execute([...meson, "install", "-C", "out"], options);
  }
  Deno.removeSync(work, { recursive: true });
}
