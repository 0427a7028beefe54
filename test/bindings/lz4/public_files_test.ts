/** Files from other implementations, read in place from a folder beside the repository. */

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import {
  decompress,
  decompressAsync,
  decompressBlock,
  Lz4DecompressionStream,
} from "../../../bindings/lz4/mod.ts";
import { cut, pump } from "./support.ts";

const folder = new URL("../../../../shared/data/lz4/", import.meta.url);
const isAbsent = !existsSync(folder);
if (isAbsent) {
  console.log(`Skipping the public LZ4 files: no ${folder.pathname}`);
}

async function decodings(name: string, size: number): Promise<Uint8Array[]> {
  const bytes = Deno.readFileSync(new URL(name, folder));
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
    const table = Deno.readTextFileSync(new URL("expected.tsv", folder));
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
