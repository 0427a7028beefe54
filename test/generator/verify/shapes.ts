/** Verifies changed copies of the spec in `fixture/`. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { position } from "../../../generator/source/report.ts";
import { verify } from "../../../generator/verify/mod.ts";
import { compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";

/** The folder of `shapes.h`. */
export const FIXTURE = fileURLToPath(new URL("fixture", import.meta.url));

/** The correct spec. */
export const SPEC = Deno.readTextFileSync(join(FIXTURE, "shapes.ffi"));

/** A folder with the library. Its symbols are only looked up, so their types do not matter. */
export const FOLDER = temporaryFolder();
const symbols = new Set(SPEC.match(/\bshape_\w+(?=[(;[])/g))
  .add("shape_precise").add("shape_last_error");
compileC(
  [...symbols].map((name) => `int ${name} = 1;\n`).join(""),
  join(FOLDER, "libshapes.so"),
);

/** `spec` with the one occurrence of `from` changed, and the number of that line. */
export function change(from: string, to: string, spec: string = SPEC) {
  const [before, ...after] = spec.split(from);
  assert.equal(after.length, 1, `\`${from}\` must be in the spec once`);
  return { text: before + to + after[0], line: before.split("\n").length };
}

let written = 0;

/** Writes a spec beside the library, and gives its path. */
export function writeSpec(text: string): string {
  const spec = join(FOLDER, `spec${written++}.ffi`);
  Deno.writeTextFileSync(spec, text);
  return spec;
}

/** What `verify` finds in a spec, each as `line: message`. */
export async function findings(text: string, compiler: string = "gcc") {
  const report = await verify({
    spec: writeSpec(text),
    includeDirs: [FIXTURE],
    compiler,
  });
  const lines = (list: typeof report.mismatches): string[] =>
    list.map(({ span, message }) => `${position(span).line}: ${message}`);
  return {
    mismatches: lines(report.mismatches),
    unchecked: lines(report.unchecked),
  };
}

/** The same for a header and a spec of a test's own. The spec starts at line 1. */
export function findingsFor(header: string, spec: string, compiler?: string) {
  const name = `header${written++}.h`;
  Deno.writeTextFileSync(join(FOLDER, name), header);
  const library = "linux './libshapes.so'; darwin './libshapes.so';";
  return findings(
    `${spec}\nlibrary shapes { ${library} header '${name}'; }`,
    compiler,
  );
}
