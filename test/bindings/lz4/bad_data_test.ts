/** Each kind of bad data is named, and none can make us allocate or leak. */

import assert from "node:assert/strict";
import {
  compress,
  compressAsync,
  compressBlock,
  compressBlockInto,
  decompress,
  decompressAsync,
  decompressBlock,
  decompressBlockInto,
  decompressText,
  Lz4DecompressionStream,
  type Lz4ErrorCode,
  native,
} from "../../../bindings/lz4/mod.ts";
import {
  assertBytes,
  concat,
  cut,
  hex,
  lz4Error,
  noise,
  prose,
  pump,
  utf8,
} from "./support.ts";

const text = prose(2000);
const frame = compress(text);
const block = compressBlock(text);

function flipped(bytes: Uint8Array, at: number, mask = 1): Uint8Array {
  return bytes.with(at, bytes.at(at)! ^ mask);
}

/** A frame with a valid header that states a false content size. */
function claiming(size: bigint, content: Uint8Array): Uint8Array {
  const preferences = new native.Preferences();
  preferences.frameInfo.contentSize = size;
  using context = native.CompressionContext.unownedNew();
  const header = new Uint8Array(native.LZ4F_HEADER_SIZE_MAX);
  const length = context.begin(header, preferences);
  const blocks = compress(content, {
    contentChecksum: false,
    blockSize: 65536,
  });
  return concat([header.subarray(0, length), blocks.subarray(7)]);
}

/** The largest `Uint8Array` that is created by length while `action` runs. */
function largestAllocation(action: () => void): number {
  const original = Uint8Array;
  let largest = 0;
  globalThis.Uint8Array = new Proxy(original, {
    construct(target, args) {
      if (typeof args[0] === "number") largest = Math.max(largest, args[0]);
      return Reflect.construct(target, args);
    },
  });
  try {
    action();
  } finally {
    globalThis.Uint8Array = original;
  }
  return largest;
}

const BAD_FRAMES: [string, Uint8Array, Lz4ErrorCode, RegExp][] = [
  ["a wrong header checksum", flipped(frame, 6), "checksum", /header/],
  ["a wrong content checksum", flipped(frame, -1), "checksum", /content/],
  [
    "a wrong block checksum",
    flipped(compress(text, { blockChecksum: true }), 40),
    "checksum",
    /block/,
  ],
  ["an unknown version", flipped(frame, 4, 0x80), "corrupt", /version/],
  ["a reserved flag", flipped(frame, 4, 0x02), "corrupt", /reserved/],
  ["an oversized block", flipped(frame, 10, 0x40), "corrupt", /block size/],
  [
    "a match before the start",
    hex("04224d186440a7 0a000000 10610900506161616161 00000000 00000000"),
    "corrupt",
    /corrupt/,
  ],
  ["a bad legacy block", hex("02214c18 02000000 3061"), "corrupt", /legacy/],
  ["an empty legacy block", hex("02214c18 00000000"), "corrupt", /legacy/],
  [
    "a missing dictionary",
    compress(text, { dictionary: text }),
    "corrupt",
    /dictionary/,
  ],
  ["a content size too small", claiming(5n, text), "wrong-size", /size/],
  ["a content size too large", claiming(2n ** 60n, text), "wrong-size", /size/],
  [
    "trailing text",
    concat([frame, utf8("garbage")]),
    "trailing-data",
    new RegExp(`trailing.* ${frame.length}$`),
  ],
  [
    "one trailing byte",
    concat([frame, hex("0a")]),
    "trailing-data",
    /trailing/,
  ],
  [
    "a second frame cut short",
    concat([frame, hex("0422")]),
    "truncated",
    /cut/,
  ],
  ["gzip", hex("1f8b0800000000000003"), "wrong-format", /not an LZ4 frame/],
];

for (const [name, bytes, code, message] of BAD_FRAMES) {
  Deno.test(`every reader names ${name}`, async () => {
    const expected = lz4Error(code, message);
    assert.throws(() => decompress(bytes), expected);
    await assert.rejects(decompressAsync(bytes), expected);
    await assert.rejects(
      pump(cut(bytes, [3, 100]), new Lz4DecompressionStream()),
      expected,
    );
    assertBytes(decompress(frame), text);
  });
}

Deno.test("each fault of a block is named", () => {
  const size = text.length;
  const faults: [Uint8Array, number, Lz4ErrorCode][] = [
    [block.subarray(0, -1), size, "truncated"],
    [new Uint8Array(0), 0, "truncated"],
    [hex("10610900506161616161"), 10, "corrupt"],
    [concat([block, utf8("garbage")]), size, "trailing-data"],
    [block, size - 1, "wrong-size"],
    [block, size + 1, "wrong-size"],
  ];
  for (const [bytes, size, code] of faults) {
    assert.throws(() => decompressBlock(bytes, { size }), lz4Error(code));
  }
  assert.throws(
    () => decompressBlock(hex("030000"), { sizePrefix: true }),
    lz4Error("truncated", /prefix/),
  );
  assert.throws(
    () =>
      decompressBlock(hex("03000000 30616263"), { sizePrefix: true, size: 4 }),
    lz4Error("wrong-size"),
  );
  assert.throws(
    () => decompressBlock(block.subarray(0, -1), { size, partial: true }),
    lz4Error("truncated"),
  );
});

Deno.test("a target that is too small is told what would do", () => {
  assert.throws(
    () => decompressBlockInto(block, new Uint8Array(1999)),
    lz4Error("too-large", /1999 bytes.* 2000 bytes/),
  );
  for (const options of [undefined, { level: 9 }, { dictionary: hex("01") }]) {
    assert.throws(
      () => compressBlockInto(text, new Uint8Array(3), options),
      lz4Error("too-large", /2023 bytes/),
    );
  }
  assert.throws(
    () => compressBlockInto("", new Uint8Array(3), { sizePrefix: true }),
    lz4Error("too-large", /20 bytes/),
  );
});

Deno.test("content that is not UTF-8 is not text", () => {
  assert.throws(
    () => decompressText(compress(hex("ff"))),
    lz4Error("not-text"),
  );
});

Deno.test("maxSize is the most that is accepted, over all frames", async () => {
  const tooLarge = lz4Error("too-large", /maxSize/);
  const legacy = hex("02214c18 04000000 30616263");
  const frames = concat([frame, frame, legacy]);
  assert.equal(decompress(frames, { maxSize: 4003 }).length, 4003);
  for (const maxSize of [0, 1999, 3999, 4002]) {
    assert.throws(() => decompress(frames, { maxSize }), tooLarge);
    await assert.rejects(decompressAsync(frames, { maxSize }), tooLarge);
    const stream = new Lz4DecompressionStream({ maxSize });
    await assert.rejects(pump([frames], stream), tooLarge);
  }
  for (const options of [{}, { size: 2000 }, { size: 2000, partial: true }]) {
    assert.throws(
      () => decompressBlock(block, { ...options, maxSize: 1999 }),
      tooLarge,
    );
  }
});

Deno.test("maxSize is 1 GiB by default", () => {
  // One literal, then a match whose length is 255 for each of these bytes.
  const run = new Uint8Array(Math.ceil(2 ** 30 / 255)).fill(255);
  const bomb = concat([hex("1f610100"), run, hex("00 506161616161")]);
  const size = 1 + 19 + run.length * 255 + 5;
  assert.throws(
    () => decompressBlock(bomb, { size }),
    lz4Error("too-large", /1073741824/),
  );
});

Deno.test("a stated size is not allocated on trust", () => {
  const liar = claiming(10n ** 9n, text);
  const prefixed = concat([hex("00000020"), noise(3_000_000)]);
  const bomb = compress(new Uint8Array(20_000_000));
  const largest = largestAllocation(() => {
    assert.throws(() => decompress(liar), lz4Error("wrong-size"));
    assert.throws(
      () => decompress(hex("02214c18 00008000 00")),
      lz4Error("truncated"),
    );
    assert.throws(
      () => decompressBlock(hex("ffffff3f 30616263"), { sizePrefix: true }),
      lz4Error("wrong-size"),
    );
    assert.throws(
      () => decompressBlock(prefixed, { sizePrefix: true }),
      lz4Error("corrupt"),
    );
    assert.throws(
      () => decompress(bomb, { maxSize: 1_500_000 }),
      lz4Error("too-large"),
    );
  });
  assert.ok(largest > 0 && largest <= 1_500_001, `allocated ${largest} bytes`);
});

Deno.test("content that compresses very well is still read whole", async () => {
  const zeros = new Uint8Array(20_000_000);
  const frames = concat([compress("a"), compress(zeros)]);
  assertBytes(decompress(frames).subarray(1), zeros);
  assertBytes(await decompressAsync(compress(zeros)), zeros);
  const options = { sizePrefix: true };
  assertBytes(decompressBlock(compressBlock(zeros, options), options), zeros);
});

Deno.test("a result's buffer shows nothing of earlier calls, and pins little", async () => {
  const SECRET = 0xa5;
  const secret = new Uint8Array(900_000).fill(SECRET);
  const secretFrame = compress(secret);
  for (const length of [0, 100, 70_000, 3_000_000]) {
    const data = noise(length).map((byte) => byte & 0x0f);
    const packed = compress(data, { contentChecksum: false });
    for (
      const make of [
        () => compress(data),
        () => compressAsync(data),
        () => compressBlock(data),
        () => decompress(packed),
        () => decompressAsync(packed),
        () => decompressBlock(compressBlock(data), { size: length }),
      ]
    ) {
      decompress(secretFrame);
      const result = await make();
      const hidden = new Uint8Array(result.buffer, result.length);
      assert.equal(result.byteOffset, 0);
      assert.ok(hidden.length <= result.length);
      assert.ok(!hidden.includes(SECRET));
    }
  }
});

Deno.test("a match at offset zero does not bring back earlier output", async () => {
  const secretFrame = compress(new Uint8Array(900_000).fill(0xa5));
  const tail = "f005" + "62".repeat(20);
  for (
    const match of ["10610000", "1e610000", "1f61000028", "1f610000ffff00"]
  ) {
    const bytes = hex(match + tail);
    const sizeField = new Uint8Array([bytes.length, 0, 0, 0]);
    const framed = concat([
      hex("04224d18604082"),
      sizeField,
      bytes,
      hex("00000000"),
    ]);
    for (
      const decode of [
        () => decompress(framed),
        () => pump([framed], new Lz4DecompressionStream()),
        () => decompressBlock(bytes, { size: 4, partial: true }),
      ]
    ) {
      decompress(secretFrame);
      assert.ok(!(await decode()).includes(0xa5));
    }
  }
});
