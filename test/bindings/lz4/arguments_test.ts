/** Wrong arguments and options are refused with an error that names them. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  compress,
  compressAsync,
  compressBlock,
  compressBlockInto,
  compressBound,
  decompress,
  decompressAsync,
  decompressBlock,
  decompressBlockInto,
  decompressText,
  Lz4CompressionStream,
  Lz4DecompressionStream,
  native,
} from "../../../bindings/lz4/mod.ts";
import { assertBytes, prose } from "./support.ts";

const bytes = new Uint8Array(1);

/** Gets a value past the type checker, as JavaScript would. */
const wrong = (value: unknown) => value as never;

const TAKE_OPTIONS: Record<string, (options: never) => unknown> = {
  compress: (o) => compress(bytes, o),
  compressAsync: (o) => compressAsync(bytes, o),
  decompress: (o) => decompress(bytes, o),
  decompressAsync: (o) => decompressAsync(bytes, o),
  decompressText: (o) => decompressText(bytes, o),
  compressBlock: (o) => compressBlock(bytes, o),
  compressBlockInto: (o) => compressBlockInto(bytes, bytes, o),
  decompressBlock: (o) => decompressBlock(bytes, o),
  decompressBlockInto: (o) => decompressBlockInto(bytes, bytes, o),
  Lz4CompressionStream: (o) => new Lz4CompressionStream(o),
  Lz4DecompressionStream: (o) => new Lz4DecompressionStream(o),
};

for (const [name, call] of Object.entries(TAKE_OPTIONS)) {
  Deno.test(`${name} refuses unknown and misplaced options`, async () => {
    const cases: [unknown, string][] = [
      [{ levle: 9 }, 'unknown option "levle"; it takes .*dictionary'],
      [9, "options must be an object, got number"],
      [bytes, "options must be an object, got Uint8Array"],
    ];
    for (const [options, text] of cases) {
      await assert.rejects(async () => await call(wrong(options)), {
        name: "TypeError",
        message: new RegExp(`^${name}: ${text}`),
      });
    }
  });
}

Deno.test("an option's value is checked", () => {
  const cases: [string, object, string][] = [
    ["compress", { level: 13 }, "RangeError"],
    ["compress", { level: 0 }, "RangeError"],
    ["compress", { level: 1.5 }, "RangeError"],
    ["compress", { level: "9" }, "TypeError"],
    ["compress", { acceleration: 0 }, "RangeError"],
    ["compress", { acceleration: 2, level: 9 }, "RangeError"],
    ["compress", { blockSize: 64000 }, "RangeError"],
    ["compress", { blockSize: "64KB" }, "TypeError"],
    ["compress", { blockChecksum: 1 }, "TypeError"],
    ["compress", { contentSize: 1 }, "TypeError"],
    ["compress", { dictionary: "text" }, "TypeError"],
    ["decompress", { maxSize: -1 }, "RangeError"],
    ["decompress", { maxSize: NaN }, "RangeError"],
    ["decompressBlock", { size: -1 }, "RangeError"],
    ["decompressBlock", { sizePrefix: "yes" }, "TypeError"],
    ["decompressBlock", { partial: true, sizePrefix: true }, "TypeError"],
    ["Lz4CompressionStream", { contentSize: true }, "TypeError"],
  ];
  for (const [caller, options, name] of cases) {
    assert.throws(() => TAKE_OPTIONS[caller](wrong(options)), {
      name,
      message: new RegExp(`^${caller}: ${Object.keys(options)[0]} `),
    });
  }
});

Deno.test("decompressBlock asks for a size", () => {
  for (const options of [undefined, {}]) {
    assert.throws(() => decompressBlock(bytes, wrong(options)), {
      name: "TypeError",
      message: /size, sizePrefix or maxSize/,
    });
  }
});

Deno.test("data must be a Uint8Array", () => {
  for (const value of [null, 5, [1], new ArrayBuffer(1), new Uint16Array(1)]) {
    const data = wrong(value);
    for (
      const call of [
        () => compress(data),
        () => decompress(data),
        () => compressBlock(data),
        () => decompressBlock(data, { size: 1 }),
        () => compressBlockInto(bytes, data),
        () => decompressBlockInto(data, bytes),
      ]
    ) {
      assert.throws(call, {
        name: "TypeError",
        message: /must be a Uint8Array/,
      });
    }
  }
});

Deno.test("views, Buffers and shared memory are data like any other", () => {
  const text = prose(500);
  const shared = new Uint8Array(new SharedArrayBuffer(600), 50, 500);
  shared.set(text);
  for (const data of [Buffer.from(text), shared]) {
    assertBytes(decompress(Buffer.from(compress(data))), text);
  }
});

Deno.test("a block past LZ4's limit is refused with a pointer to streams", () => {
  // Never touched, so the system does not back it with memory.
  const huge = new Uint8Array(native.LZ4_MAX_INPUT_SIZE + 1);
  const expected = { name: "RangeError", message: /Lz4CompressionStream/ };
  assert.throws(() => compressBlock(huge), expected);
  assert.throws(() => compressBlockInto(huge, bytes), expected);
  assert.throws(() => compressBound(huge.length), expected);
  for (const length of [-1, 0.5, NaN, wrong(undefined)]) {
    assert.throws(() => compressBound(length), RangeError);
  }
});

Deno.test("a target may be longer than C can count", () => {
  const target = new Uint8Array(2 ** 31 + 1);
  assert.equal(compressBlockInto("abc", target), 4);
  assert.equal(decompressBlockInto(target.slice(0, 4), target), 3);
});
