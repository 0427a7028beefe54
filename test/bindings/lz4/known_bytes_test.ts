/** Fixed inputs whose right results come from the format or from other tools. */

import assert from "node:assert/strict";
import {
  compress,
  compressBlock,
  decompress,
  decompressAsync,
  decompressBlock,
  decompressBlockInto,
  decompressText,
  Lz4DecompressionStream,
} from "../../../bindings/lz4/mod.ts";
import { cut, hex, lz4Error, pump, utf8 } from "./support.ts";

const ABC = "04224d186440a70300008061626300000000ff53d132";
const EMPTY = "04224d186440a700000000055dcc02";
const SKIPPABLE = "502a4d18020000007878";
const LEGACY = "02214c180400000030616263";

const FRAMES = [
  ["a frame", ABC, "abc"],
  ["an empty frame", EMPTY, ""],
  ["two frames", ABC + ABC, "abcabc"],
  ["a skippable frame before a frame", SKIPPABLE + ABC, "abc"],
  ["an empty skippable frame at the end", ABC + "5f2a4d1800000000", "abc"],
  ["a skippable frame alone", SKIPPABLE, ""],
  ["a legacy frame", LEGACY, "abc"],
  ["an empty legacy frame", "02214c18", ""],
  [
    "frames of every kind in a row",
    LEGACY + ABC + LEGACY + LEGACY + SKIPPABLE + EMPTY + LEGACY,
    "abc".repeat(5),
  ],
];

for (const [name, bytes, text] of FRAMES) {
  Deno.test(`every reader decodes ${name}`, async () => {
    const frames = hex(bytes);
    assert.deepEqual(decompress(frames), utf8(text));
    assert.deepEqual(await decompressAsync(frames), utf8(text));
    for (const length of [1, 3, 5, 1000]) {
      const stream = new Lz4DecompressionStream();
      assert.deepEqual(await pump(cut(frames, [length]), stream), utf8(text));
    }
  });
}

Deno.test("by default, small frames have the bytes that the lz4 command writes", () => {
  assert.deepEqual(compress("abc"), hex(ABC));
  assert.deepEqual(compress(""), hex(EMPTY));
});

Deno.test("every proper prefix of a frame is reported as cut short", async () => {
  const full = compress("abc".repeat(20), {
    blockChecksum: true,
    contentSize: true,
  });
  const cutShort = lz4Error("truncated", /cut short/);
  for (const frame of [hex(ABC), hex(EMPTY), hex(SKIPPABLE), full]) {
    for (let length = 0; length < frame.length; length++) {
      const prefix = frame.subarray(0, length);
      assert.throws(() => decompress(prefix), cutShort);
      await assert.rejects(decompressAsync(prefix), cutShort);
      await assert.rejects(
        pump(cut(prefix, [1]), new Lz4DecompressionStream()),
        cutShort,
      );
    }
  }
});

Deno.test("a legacy frame that stops inside a block is cut short", () => {
  for (const length of [1, 2, 3, 5, 6, 7, 8, 9, 10, 11]) {
    const prefix = hex(LEGACY).subarray(0, length);
    assert.throws(() => decompress(prefix), lz4Error("truncated"));
  }
});

Deno.test("the smallest blocks decode", () => {
  assert.deepEqual(decompressBlock(hex("30616263"), { size: 3 }), utf8("abc"));
  assert.deepEqual(decompressBlock(hex("00"), { size: 0 }), utf8(""));
});

Deno.test("a frame given to a block function points to decompress", () => {
  const pointer = lz4Error("wrong-format", /use decompress\(\)/);
  for (const frame of [hex(ABC), hex(LEGACY), hex(SKIPPABLE + ABC)]) {
    for (const options of [{ size: 3 }, { sizePrefix: true }, { maxSize: 9 }]) {
      assert.throws(() => decompressBlock(frame, options), pointer);
    }
    assert.throws(() => decompressBlockInto(frame, new Uint8Array(9)), pointer);
  }
});

Deno.test("a block given to decompress points to decompressBlock", () => {
  for (const block of [hex("30616263"), hex("00")]) {
    assert.throws(
      () => decompress(block),
      lz4Error("wrong-format", /decompressBlock/),
    );
  }
});

Deno.test("text comes back the same", () => {
  for (const text of ["foo 10 €", "\ufeffmarked", "nul \0 and 🦕", ""]) {
    assert.equal(decompressText(compress(text)), text);
  }
});

// Stored data depends on these for ever. lz4-napi 2.10's compressSync wrote them.
const PREFIXED = [
  ["", "00000000 00"],
  ["abc", "03000000 30616263"],
  ["a".repeat(300), "2c010000 1f610100ff1360616161616161"],
];

Deno.test("a size prefix is four little-endian bytes, as in lz4-napi", () => {
  for (const [text, bytes] of PREFIXED) {
    const content = decompressBlock(hex(bytes), { sizePrefix: true });
    assert.deepEqual(content, utf8(text));
    const ours = compressBlock(text, { sizePrefix: true });
    assert.deepEqual(ours.subarray(0, 4), hex(bytes).subarray(0, 4));
    assert.deepEqual(ours.subarray(4), compressBlock(text));
  }
  const options = { sizePrefix: true };
  assert.deepEqual(compressBlock("abc", options), hex("03000000 30616263"));
  assert.deepEqual(
    compressBlock(new Uint8Array(0x01020304), options).subarray(0, 4),
    hex("04030201"),
  );
});
