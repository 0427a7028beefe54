/** Measures the streams against the `lz4` command, from one 1 GB file to another. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { run } from "../bindings/lz4/support.ts";
import { medians, type Row, speedSince } from "./lz4_measure.ts";

const SIZE = 1e9;
const EXAMPLE = fileURLToPath(
  new URL("../../examples/lz4.ts", import.meta.url),
);

/** The rows for both directions. Each side is a whole process, start-up included. */
export async function* streamRows(
  sample: Uint8Array,
  folder: string,
): AsyncIterable<Row> {
  const [plain, packed, output] = ["plain", "packed", "output"]
    .map((name) => `${folder}/${name}`);
  for (let size = 0; size < SIZE; size += sample.length) {
    Deno.writeFileSync(plain, sample, { append: true });
  }
  assert.equal((await run("lz4", [plain, packed])).code, 0);

  const timed = (program: string, args: string[]) => async () => {
    const start = performance.now();
    const { code, stderr } = await run(program, [...args, output]);
    const speed = speedSince(start, SIZE);
    assert.equal(code, 0, stderr);
    Deno.removeSync(output);
    return speed;
  };
  for (
    const [work, args] of [
      ["Lz4CompressionStream 1 GB", [plain]],
      ["Lz4DecompressionStream 1 GB", ["-d", packed]],
    ] as const
  ) {
    const [ours, theirs] = await medians(
      [
        timed(Deno.execPath(), ["run", "-A", EXAMPLE, ...args]),
        timed("lz4", [...args]),
      ],
      3,
      0,
    );
    yield { work, peer: "the lz4 command", ours, theirs, target: 0.8 };
  }
}
