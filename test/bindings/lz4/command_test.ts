/** The `lz4` command reads what we write, and we read what it writes. */

import assert from "node:assert/strict";
import {
  compress,
  compressBlock,
  type CompressOptions,
  decompress,
  decompressAsync,
  Lz4CompressionStream,
  Lz4DecompressionStream,
  native,
} from "../../../bindings/lz4/mod.ts";
import { temporaryFolder } from "../../support/folders.ts";
import {
  assertBytes,
  concat,
  cut,
  lz4,
  noise,
  prose,
  pump,
} from "./support.ts";

const content = concat([prose(200_000), noise(140_000), new Uint8Array(9_000)]);

/** Our options, and the command's for the same frame. */
const PAIRS: [CompressOptions, string][] = [
  [{}, "-B5"],
  [{ blockSize: 65536 }, "-B4"],
  [{ blockSize: 1048576 }, "-B6"],
  [{ blockSize: 4194304 }, "-B7"],
  [{ blockSize: 65536, linkedBlocks: true }, "-B4 -BD"],
  [{ blockChecksum: true }, "-B5 -BX"],
  [{ contentChecksum: false }, "-B5 --no-frame-crc"],
  [{ contentSize: true }, "-B5 --content-size"],
  [{ acceleration: 9 }, "-B5 --fast=8"],
  [{ level: 2 }, "-B5 -2"],
  [{ level: 3 }, "-B5 -3"],
  [{ level: 9, linkedBlocks: true, blockChecksum: true }, "-B5 -9 -BD -BX"],
  [{ level: 12 }, "-B5 -12"],
];

async function assertWeRead(
  frames: Uint8Array,
  expected: Uint8Array,
  options?: { dictionary: Uint8Array },
): Promise<void> {
  assertBytes(decompress(frames, options), expected);
  assertBytes(await decompressAsync(frames, options), expected);
  const stream = new Lz4DecompressionStream(options);
  assertBytes(await pump(cut(frames, [50_001]), stream), expected);
}

for (const [options, flags] of PAIRS) {
  Deno.test(`${JSON.stringify(options)} is lz4 ${flags}, both ways`, async () => {
    const folder = temporaryFolder();
    const path = `${folder}/content`;
    Deno.writeFileSync(path, content);
    const theirs = await lz4([...flags.split(" "), path]);
    await assertWeRead(theirs, content);

    const ours = compress(content, options);
    assertBytes(await lz4(["-d"], ours), content);
    assert.equal(ours[4], theirs[4], "the header's flags");
    assert.ok(Math.abs(ours.length / theirs.length - 1) < 0.005, "the size");

    const contentSize = options.contentSize ? content.length : undefined;
    const stream = new Lz4CompressionStream({ ...options, contentSize });
    const streamed = await pump(cut(content, [70_001]), stream);
    assertBytes(await lz4(["-d"], streamed), content);
    assert.equal(streamed[4], theirs[4], "the header's flags");
    assert.equal(streamed[5] >> 4, Number(flags[2]), "the block size");
  });
}

for (
  const flags of ["-l", "-l -9", "-B33", "-B1000 -BD", "-10 --favor-decSpeed"]
) {
  Deno.test(`we read lz4 ${flags}`, async () => {
    await assertWeRead(await lz4(flags.split(" "), content), content);
  });
}

Deno.test("level 2 of a block is the command's: between 1 and 3 from LZ4 1.10 on", async () => {
  const text = prose(60_000);
  const frame = await lz4(["-2", "--no-frame-crc"], text);
  // Around the one block are a header of 7 bytes, its length and the end mark.
  assertBytes(compressBlock(text, { level: 2 }), frame.subarray(11, -4));
  for (const dictionary of [undefined, prose(5000, 2)]) {
    const [one, two, three] = [1, 2, 3]
      .map((level) => compressBlock(text, { level, dictionary }).length);
    if (native.versionNumber() < 11000) assert.equal(two, one);
    else assert.ok(one > two && two > three, `${one}, ${two}, ${three}`);
  }
  assertBytes(
    compress(text, { level: 2, acceleration: 5 }),
    compress(text, { acceleration: 5 }),
  );
});

Deno.test("we read several full-size blocks, legacy or not", async () => {
  const large = concat(Array(26).fill(content));
  for (const flags of [["-l"], ["-B7"], ["-B7", "-BD"]]) {
    await assertWeRead(await lz4(flags, large), large);
  }
});

Deno.test("dictionaries work both ways", async () => {
  const folder = temporaryFolder();
  const path = `${folder}/dictionary`;
  const dictionary = concat([noise(30_000, 7), content.subarray(0, 60_000)]);
  Deno.writeFileSync(path, dictionary);
  for (const [level, linkedBlocks] of [[1, false], [9, true]] as const) {
    const flags = [
      "-D",
      path,
      "-B4",
      `-${level}`,
      linkedBlocks ? "-BD" : "-BI",
    ];
    await assertWeRead(await lz4(flags, content), content, { dictionary });

    const options = { level, linkedBlocks, dictionary };
    const streamed = await pump([content], new Lz4CompressionStream(options));
    for (const frame of [compress(content, options), streamed]) {
      assert.ok(frame.length < compress(content, { level }).length);
      assertBytes(await lz4(["-d", "-D", path], frame), content);
    }
  }
});
