/** Files from other implementations, read in place from `lz4/` in the folder `$FFICALL_TEST_DATA`. */

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import {
  decompress,
  decompressAsync,
  decompressBlock,
  Lz4DecompressionStream,
} from "../../../bindings/lz4/mod.ts";
import { cut, pump } from "./support.ts";

const data = Deno.env.get("FFICALL_TEST_DATA") ?? "";
const folder = join(data, "lz4");
const isAbsent = data === "";
if (isAbsent) {
  console.log("Skipping the public LZ4 files: FFICALL_TEST_DATA is not set");
}

async function decodings(name: string, size: number): Promise<Uint8Array[]> {
  const bytes = Deno.readFileSync(join(folder, name));
  if (name.endsWith(".block")) {
    return [{ size }, { maxSize: size }].map((o) => decompressBlock(bytes, o));
  }
  return [
    decompress(bytes),
    await decompressAsync(bytes),
    await pump(cut(bytes, [1, 999]), new Lz4DecompressionStream()),
  ];
}

Deno.test(
  "every public file decodes to its hash",
  { ignore: isAbsent },
  async (t) => {
    const table = Deno.readTextFileSync(join(folder, "expected.tsv"));
    const rows = table.trim().split("\n").slice(1).map((row) =>
      row.split("\t")
    );
    assert.ok(rows.length > 0);
    for (const [name, size, hash] of rows) {
      await t.step(name, async () => {
        for (const content of await decodings(name, Number(size))) {
          assert.equal(content.length, Number(size));
          assert.equal(
            createHash("sha256").update(content).digest("hex"),
            hash,
          );
        }
      });
    }
  },
);
