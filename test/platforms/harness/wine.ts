/** Sets up Windows x64 under Wine. */

import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import { cached, execute } from "../../../scripts/debian.ts";
import { buildCairo, buildLz4, buildPosix, GCC } from "./dlls.ts";
import { unpackDeno } from "./npm.ts";
import type { Guest, PathNames } from "./platform.ts";

const WINE = "/usr/lib/wine/wine64";
const SERVER = "/usr/lib/wine/wineserver64";

/** Debian's `zlib1.dll` and `libwinpthread-1.dll`. */
const MINGW_LIBRARIES = "/usr/x86_64-w64-mingw32/lib";

const paths: PathNames = {
  toGuest: (path) => `Z:${path.replaceAll("/", "\\")}`,
  toHost: (text) =>
    text.replace(
      /^(-\w)?Z:(.*)/is,
      (_, flag = "", path) => flag + path.replaceAll("\\", "/"),
    ),
};

/** Rust's source of random bytes, which Wine 8 lacks. */
const PROCESS_PRNG = `
unsigned char SystemFunction036(void *bytes, unsigned long count);
int ProcessPrng(void *bytes, unsigned long long count) {
  return SystemFunction036(bytes, count);
}
`;

/** Unpacks Deno, and works round the two things that it misses in Wine 8. */
function prepareDeno(folder: string): void {
  unpackDeno("win32-x64", Deno.version.deno, folder);
  Deno.writeTextFileSync(join(folder, "prng.c"), PROCESS_PRNG);
  execute([GCC, "-shared", "-o", "bcryptprimitives.dll", "prng.c"], {
    cwd: folder,
  });
  // Wine's rejects placeholders. V8 does without it if it finds none, as on Windows 8.
  const name = "VirtualAlloc2\0";
  const path = join(folder, "deno.exe");
  const program = Buffer.from(Deno.readFileSync(path).buffer);
  for (let at; (at = program.indexOf(name, at)) >= 0;) {
    program.write("VirtualAlloc_", at);
  }
  Deno.writeFileSync(path, program);
}

function wineVariables(prefix: string): Record<string, string> {
  return {
    LC_ALL: "C.UTF-8",
    WINEDEBUG: "-all",
    // A crash must end the program, and nothing may offer to install itself. The desktop
    // would hold on to the output of the child that started it, so that this never ends.
    WINEDLLOVERRIDES:
      "winedbg.exe,winemenubuilder.exe,mscoree,mshtml,explorer.exe=d",
    WINEPREFIX: prefix,
    WINESERVER: SERVER,
  };
}

function makePrefix(prefix: string): void {
  const env = wineVariables(prefix);
  execute([WINE, "winecfg", "-v", "win10"], { env });
  execute([SERVER, "--wait"], { env });
}

/** This version of Deno for Windows, with MinGW for its C compiler. */
export function setUpWine(): Guest {
  const deno = cached(`deno-${Deno.version.deno}-wine`, prepareDeno);
  const cairo = cached("cairo-mingw", buildCairo);
  const libraries = [
    buildPosix(),
    cached("lz4-mingw", buildLz4),
    join(cairo, "bin"),
    MINGW_LIBRARIES,
    dirname(execute([GCC, "-print-file-name=libgcc_s_seh-1.dll"])),
  ];
  const env = wineVariables(cached("wine-prefix", makePrefix));
  return {
    deno: [WINE, join(deno, "deno.exe")],
    env: {
      ...env,
      WINEPATH: libraries.map(paths.toGuest).join(";"),
    },
    tools: {
      cc: (args) => [GCC, ...args],
      "pkg-config": (args) => [
        ...["env", `PKG_CONFIG_LIBDIR=${cairo}/lib/pkgconfig`, "pkg-config"],
        ...args,
      ],
    },
    paths,
  };
}
