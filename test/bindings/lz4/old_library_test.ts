/** A liblz4 that lacks some functions still serves for everything else. */

import assert from "node:assert/strict";
import { temporaryFolder } from "../../support/folders.ts";
import { deno, run } from "../../support/programs.ts";

// What an upstream build of LZ4 1.9.3 does not export.
const HIDDEN = [
  "LZ4_decompress_safe_partial_usingDict",
  "LZ4F_createCDict",
  "LZ4F_compressBegin_usingCDict",
  "LZ4F_compressFrame_usingCDict",
  "LZ4F_decompress_usingDict",
  "LZ4F_getErrorCode",
  "LZ4F_getBlockSize",
];

const PROGRAM = `
import * as lz4 from "${new URL(
  "../../../bindings/lz4/mod.ts",
  import.meta.url,
)}";
const dictionary = new Uint8Array(9);
const frame = lz4.compress("abc");
const block = lz4.compressBlock("abc", { dictionary });
for (const call of [
  () => lz4.compress("abc", { dictionary }),
  () => lz4.decompress(frame, { dictionary }),
  () => lz4.decompressBlock(block, { dictionary, size: 1, partial: true }),
  () => lz4.decompressBlock(block, { dictionary, size: 3 }).length,
  () => lz4.decompressText(frame),
  () => lz4.decompress(frame.with(-1, 0)),
]) {
  try {
    console.log(call());
  } catch (error) {
    console.log(error.name, error.symbol ?? error.code);
  }
}`;

Deno.test("a missing function fails only where it is called", {
  // The library is relinked with GNU ld's options.
  ignore: Deno.build.os !== "linux",
}, () => {
  const folder = temporaryFolder();
  const [library, script, program] = ["liblz4.so", "exports", "main.js"]
    .map((name) => `${folder}/${name}`);
  Deno.writeTextFileSync(script, `{ local: ${HIDDEN.join("; ")}; };`);
  Deno.writeTextFileSync(program, PROGRAM);
  const link = run("cc", [
    "-shared",
    `-Wl,-Bsymbolic,--version-script=${script}`,
    "-Wl,--whole-archive,-l:liblz4.a,--no-whole-archive",
    `-o${library}`,
  ]);
  assert.equal(link.code, 0, link.stderr);

  const { stdout, stderr } = deno(
    ["run", "--allow-ffi", "--allow-env", program],
    { env: { FFICALL_LZ4_PATH: library } },
  );
  assert.equal(stderr, "");
  assert.deepEqual(stdout.trim().split("\n"), [
    "MissingSymbolError LZ4F_createCDict",
    "MissingSymbolError LZ4F_decompress_usingDict",
    "MissingSymbolError LZ4_decompress_safe_partial_usingDict",
    "3",
    "abc",
    "Lz4Error checksum",
  ]);
});
