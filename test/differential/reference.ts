/** Builds fixtures with the compiler whose rules the runtime follows. */

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bind, build } from "../support/bind.ts";
import { clangName, compileC } from "../support/compilers.ts";
import { temporaryFolder } from "../support/folders.ts";
import { outputOf } from "../support/programs.ts";

/** All that fixtures need of a C library, whose headers clang may not have for a target. */
const PRELUDE = `#include <stdbool.h>
#include <stddef.h>
int memcmp(const void *, const void *, size_t);
void *memset(void *, int, size_t);
`;

/** Compiles `source` for `target`, and gives the path of the output. */
export function compileFor(
  target: string,
  source: string,
  flags: string[],
): string {
  const folder = temporaryFolder({ "fixture.c": PRELUDE + source });
  outputOf(clangName(), [
    ...[`--target=${target}`, "-ffreestanding", "-w", ...flags],
    ...["fixture.c", "-o", "fixture.o"],
  ], folder);
  return join(folder, "fixture.o");
}

/** Imports the binding of `spec` to a library that is made of the file `object`. */
export async function bindObject(spec: string, object: string) {
  const out = await build(spec);
  compileC("", join(out, "../libfixture.so"), [object]);
  return await import(pathToFileURL(join(out, "mod.ts")).href);
}

/** Like `bind`. On Windows, MinGW's GCC differs from MSVC, so clang stands in for that. */
export function bindReference(spec: string, c: string) {
  if (Deno.build.os !== "windows") return bind(spec, c);
  // The variable and the probes of the stack are for Microsoft's C library.
  return bindObject(
    spec,
    compileFor("x86_64-windows-msvc", `int _fltused;\n${c}`, [
      "-c",
      "-mno-stack-arg-probe",
    ]),
  );
}
