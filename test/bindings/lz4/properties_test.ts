/** Seeded properties: round trips for all options and chunkings, and mutated input. */

import assert from "node:assert/strict";
import * as fc from "fast-check";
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
  Lz4CompressionStream,
  Lz4DecompressionStream,
  Lz4Error,
  native,
} from "../../../bindings/lz4/mod.ts";
import {
  assertBytes,
  concat,
  cut,
  hex,
  noise,
  prose,
  pump,
} from "./support.ts";

const seed = 4;

function contents(longestPart: number): fc.Arbitrary<Uint8Array> {
  const part = fc.tuple(
    fc.constantFrom(prose, noise, (length: number) => new Uint8Array(length)),
    fc.oneof(fc.nat(20), fc.nat(longestPart)),
    fc.nat(3),
  ).map(([make, length, seed]) => make(length, seed));
  return fc.array(part, { maxLength: 4 }).map(concat);
}

const optional = <T>(values: fc.Arbitrary<T>) =>
  fc.option(values, { nil: undefined, freq: 3 });

const compressors = fc.tuple(
  fc.oneof(
    fc.record({ level: optional(fc.integer({ min: 1, max: 12 })) }),
    fc.record({ acceleration: fc.integer({ min: 1, max: 65537 }) }),
  ),
  fc.oneof(fc.constant(undefined), contents(50_000)),
).map(([effort, dictionary]) => ({ ...effort, dictionary }));

const frameOptions = fc.tuple(
  compressors,
  fc.record({
    blockSize: optional(fc.constantFrom(2 ** 16, 2 ** 18, 2 ** 20, 2 ** 22)),
    linkedBlocks: optional(fc.boolean()),
    blockChecksum: optional(fc.boolean()),
    contentChecksum: optional(fc.boolean()),
    contentSize: optional(fc.boolean()),
  }),
).map(([compressor, layout]) => ({ ...compressor, ...layout }));

/** Chunk lengths; the last keeps the number of chunks down. */
function chunkings(length: number): fc.Arbitrary<number[]> {
  return fc.tuple(
    fc.array(fc.nat(9), { maxLength: 3 }),
    fc.integer({ min: 1 + (length >> 6), max: 1 + length }),
  ).map(([short, long]) => [...short, long]);
}

const mutations = fc.array(
  fc.record({
    kind: fc.constantFrom("set", "set", "insert", "delete", "end"),
    place: fc.nat(),
    byte: fc.nat(255),
  }),
  { minLength: 1, maxLength: 3 },
).map((edits) => (original: Uint8Array): Uint8Array => {
  const bytes = [...original];
  for (const { kind, place, byte } of edits) {
    const at = place % (bytes.length + 1);
    if (kind === "set") bytes[at] = byte;
    else if (kind === "insert") bytes.splice(at, 0, byte);
    else bytes.splice(at, kind === "delete" ? 1 : Infinity);
  }
  return new Uint8Array(bytes);
});

/** The data, or the `Lz4Error`; any other error fails the test. */
async function outcome(
  decode: () => Uint8Array | Promise<Uint8Array>,
): Promise<Uint8Array | "refused"> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof Lz4Error) return "refused";
    throw error;
  }
}

Deno.test("frames round-trip with any options", async () => {
  await fc.assert(
    fc.asyncProperty(contents(150_000), frameOptions, async (data, options) => {
      const frame = compress(data, options);
      assertBytes(await compressAsync(data, options), frame);
      const reading = { dictionary: options.dictionary, maxSize: data.length };
      assertBytes(decompress(frame, reading), data);
      assertBytes(await decompressAsync(frame, reading), data);
    }),
    { seed, numRuns: 60 },
  );
});

Deno.test("streams round-trip with any options and chunking", async () => {
  const cases = contents(150_000).chain((data) =>
    fc.tuple(fc.constant(data), chunkings(data.length), chunkings(data.length))
  );
  await fc.assert(
    fc.asyncProperty(
      cases,
      frameOptions,
      fc.boolean(),
      async ([data, writes, reads], options, autoFlush) => {
        const contentSize = options.contentSize ? data.length : undefined;
        const frame = await pump(
          cut(data, writes),
          new Lz4CompressionStream({ ...options, contentSize, autoFlush }),
        );
        const reading = { dictionary: options.dictionary };
        assertBytes(decompress(frame, reading), data);
        const stream = new Lz4DecompressionStream(reading);
        assertBytes(await pump(cut(frame, reads), stream), data);
      },
    ),
    { seed, numRuns: 60 },
  );
});

Deno.test("blocks round-trip with any options, whole or in part", () => {
  fc.assert(
    fc.property(
      contents(40_000),
      compressors,
      fc.boolean(),
      fc.nat(50_000),
      (data, compressor, sizePrefix, size) => {
        const options = { ...compressor, sizePrefix };
        const block = compressBlock(data, options);
        const target = new Uint8Array(compressBound(data.length) + 4);
        const length = compressBlockInto(data, target, options);
        assertBytes(target.subarray(0, length), block);

        const base = { dictionary: compressor.dictionary, sizePrefix };
        const read = (more: object) =>
          decompressBlock(block, { ...base, ...more });
        assertBytes(read({ size: data.length }), data);
        assertBytes(read({ maxSize: data.length }), data);
        assertBytes(read({ size, partial: true }), data.subarray(0, size));
        const written = decompressBlockInto(block, target, base);
        assertBytes(target.subarray(0, written), data);
      },
    ),
    { seed, numRuns: 150 },
  );
});

Deno.test("compressBound agrees with C", () => {
  const max = native.LZ4_MAX_INPUT_SIZE;
  fc.assert(
    fc.property(
      fc.nat(max),
      (n) => compressBound(n) === native.compressBound(n),
    ),
    { seed, numRuns: 2000, examples: [[0], [254], [255], [256], [max]] },
  );
});

Deno.test("all readers agree on mutated frames: data, or an Lz4Error", async () => {
  const frames = fc.oneof(
    fc.tuple(contents(300), frameOptions).map(([data, options]) =>
      compress(data, { ...options, dictionary: undefined })
    ),
    fc.constant(hex("502a4d18020000007878")),
    fc.constant(hex("02214c18 0d000000 1f610100ff1360616161616161")),
  );
  const inputs = fc.array(frames, { minLength: 1, maxLength: 2 }).map(concat);
  await fc.assert(
    fc.asyncProperty(
      inputs,
      mutations,
      chunkings(500),
      async (input, mutate, lengths) => {
        const bytes = mutate(input);
        const whole = await outcome(() => decompress(bytes));
        assert.deepEqual(await outcome(() => decompressAsync(bytes)), whole);
        const stream = new Lz4DecompressionStream();
        assert.deepEqual(
          await outcome(() => pump(cut(bytes, lengths), stream)),
          whole,
        );
      },
    ),
    { seed, numRuns: 500 },
  );
});

Deno.test("a mutated block gives what C decodes, or an Lz4Error", async () => {
  await fc.assert(
    fc.asyncProperty(contents(300), mutations, async (data, mutate) => {
      const bytes = mutate(compressBlock(data, { sizePrefix: true }));
      const block = bytes.subarray(4);
      for (
        const [input, options] of [
          [bytes, { sizePrefix: true }],
          [block, { maxSize: 1e6 }],
          [block, { size: 50, partial: true }],
        ] as const
      ) {
        const result = await outcome(() => decompressBlock(input, options));
        if (result === "refused") continue;
        const target = new Uint8Array(result.length);
        // C's two decoders fill a match at offset zero differently.
        if ("partial" in options) {
          native.decompressSafePartial(block, target, target.length);
        } else native.decompressSafe(block, target);
        assertBytes(result, target);
      }
    }),
    { seed, numRuns: 1000 },
  );
});
