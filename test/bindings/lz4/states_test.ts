/** Calls in an order that C does not expect give right bytes, or an error. */

import assert from "node:assert/strict";
import * as lz4 from "../../../bindings/lz4/mod.ts";
import { childTests } from "../../support/child.ts";
import { collect } from "../../support/collect.ts";
import { Random } from "../../support/random.ts";
import { assertBytes, concat, cut, noise, prose } from "./support.ts";

const test = childTests(import.meta);
const { native } = lz4;

const text = prose(20_000);
const room = (size = 100_000) => new Uint8Array(size);

/** What `write` puts in a new target. */
function written(write, target = room()): Uint8Array {
  return target.subarray(0, write(target));
}

for (const method of ["decompress", "decompressUsingDict"]) {
  for (const name of [method, `${method}Async`]) {
    test(`after ${name} has failed, a context refuses all but reset`, async () => {
      const frame = lz4.compress(text, { blockChecksum: true });
      const damaged = frame.with(500, frame[500] ^ 1);
      const more = method === "decompress" ? [] : [prose(100)];
      using context = native.DecompressionContext.new();
      const outcomes = [];
      for (const chunk of [...cut(damaged, [4000]), ...cut(text, [4000])]) {
        try {
          await context[name](room(), chunk, ...more);
        } catch (error) {
          outcomes.push(error.message);
        }
      }
      assert.match(outcomes.shift(), /blockChecksum_invalid/);
      assert.ok(outcomes.length >= 5);
      for (const each of outcomes) assert.match(each, /call reset\(\) first/);
      assert.throws(() => context.getFrameInfo(frame), /call reset\(\) first/);

      const target = room(text.length);
      assert.equal(context.reset().decompress(target, frame).result, 0);
      assertBytes(target, text);
    });
  }
}

Deno.test("a header that is not all there yet can be asked for again", () => {
  const frame = lz4.compress(text);
  using context = native.DecompressionContext.new();
  assert.throws(() => context.getFrameInfo(frame.subarray(0, 6)), /incomplete/);
  assert.equal(context.getFrameInfo(frame).read, 7);
});

test("an HC history that is saved before there is one is empty", () => {
  for (
    const restart of [
      (stream) => stream.resetFast(9),
      (stream) => stream.reset(9),
      (stream) => stream.init(),
    ]
  ) {
    using stream = native.StreamHC.new();
    for (let round = 0; round < 2; round++) {
      assert.equal(stream.saveDict(room()), 0);
      for (const content of [concat([room(40), text]), text]) {
        const block = written((to) => stream.compress(content, to));
        const size = content.length;
        const dictionary = content === text ? text : undefined;
        assertBytes(lz4.decompressBlock(block, { size, dictionary }), content);
      }
      restart(stream);
    }
  }
});

for (const Chain of [native.Stream, native.StreamHC]) {
  test(`whatever a ${Chain.name} was asked before, its blocks decode`, () => {
    const random = new Random(1);
    const size = () => random.pick([0, 3, 30, 300, 3000, 9000]);
    using stream = Chain.new();
    let history = room(0);
    const accept = (block, content) => {
      const options = { size: content.length, dictionary: history };
      assertBytes(lz4.decompressBlock(block, options), content);
      history = concat([history, content]).subarray(-65536);
    };
    const restart = (name) => () => {
      stream[name](random.between(1, 10));
      history = room(0);
    };
    const compress = (source) =>
      accept(
        written((to) => stream.compress(source, to), room(size())),
        source,
      );
    const fill = (source) => {
      const target = room(size());
      const { result, read } = stream.compressDestSize(source, target);
      accept(target.subarray(0, result), source.subarray(0, read));
    };
    const steps = [
      ...["init", "reset", "resetFast"].map(restart),
      (source) => stream.loadDict(history = source),
      () => stream.saveDict(room(size())),
      ...Array(4).fill(compress),
      ...Array(2).fill(Chain === native.StreamHC ? fill : compress),
    ];
    for (let turn = 0; turn < 3000; turn++) {
      const start = random.below(500);
      try {
        random.pick(steps)(text.slice(start, start + size()));
      } catch (error) {
        if (!(error instanceof native.NativeError)) throw error;
      }
    }
  });
}

test("a frame cannot be ended before it begins, or twice", () => {
  const closed = { name: "RangeError", message: /no frame is open/ };
  const preferences = new native.Preferences({ autoFlush: 1 });
  preferences.frameInfo.blockMode = native.BlockMode.blockIndependent;
  for (const Writer of [native.CompressionContext, native.MixingContext]) {
    using context = Writer.new();
    assert.throws(() => context.end(room()), closed);
    assert.throws(() => context.update(room(), text), native.NativeError);
    assert.throws(() => context.begin(room(3), preferences), /tooSmall/);
    assert.throws(() => context.end(room()), closed);
    context.begin(room(), preferences);
    assert.equal(context.end(room()), 4);
    assert.throws(() => context.end(room()), closed);
  }
  using context = native.CompressionContext.new();
  using dictionary = native.FrameDictionary.new(text);
  context.begin(room());
  context.compressFrameUsingDict(room(), text, dictionary);
  assert.throws(() => context.end(room()), closed);
});

test("an end that had too little room is made up for, unless it lost a block", () => {
  const content = noise(100);
  const preferences = new native.Preferences();
  preferences.frameInfo.blockChecksumFlag = 1;
  using context = native.CompressionContext.new();
  // The block takes 108 bytes, and the end mark 4.
  for (let size = 0; size < 112; size++) {
    const header = written((to) => context.begin(to, preferences));
    assert.equal(context.update(room(), content), 0);
    assert.throws(() => context.end(room(size)), /tooSmall/);
    const end = () => written((to) => context.end(to));
    if (size >= 108) assert.throws(end, /no frame is open/);
    else assertBytes(lz4.decompress(concat([header, end()])), content);
  }
});

/** An allocator that asks `allow` before it gives memory. */
function allocatorThat(allow: () => boolean) {
  const given = [];
  return new native.Allocator({
    customAlloc: (size) =>
      allow() ? Deno.UnsafePointer.of(given[given.length] = room(size)) : null,
    customFree() {},
  });
}

test("a writer whose allocator has failed it refuses to go on", () => {
  using dictionary = native.FrameDictionary.new(text);
  const high = new native.Preferences({ compressionLevel: 9 });
  const calls = [
    (context, how) => context.begin(room(), how),
    (context, how) => context.beginUsingDict(room(), dictionary, how),
    (context, how) =>
      context.compressFrameUsingDict(room(), text, dictionary, how),
    (context) => context.update(room(), prose(70_000)),
    (context) => context.flush(room()),
    (context) => context.end(room()),
  ];
  for (const start of calls.slice(0, 3)) {
    let hasMemory = true;
    const allocator = allocatorThat(() => hasMemory);
    using context = native.CompressionContext.newWithAllocator(allocator);
    context.begin(room());
    context.update(room(), text);
    hasMemory = false;
    assert.throws(() => start(context, high), /allocation_failed/);
    hasMemory = true;
    for (const call of calls) {
      assert.throws(() => call(context), /out of memory/);
    }
  }
});

test("an allocator cannot use the context that is calling it", () => {
  let meddle = () => {};
  const allocator = allocatorThat(() => {
    const once = meddle;
    meddle = () => {};
    once();
    return true;
  });
  const refusals = [];
  const attempt = (...calls) => () => {
    for (const call of calls) assert.throws(call, { name: "Error" });
    refusals.push(calls.length);
  };
  const frame = lz4.compress(text);
  using reader = native.DecompressionContext.newWithAllocator(allocator);
  using writer = native.CompressionContext.newWithAllocator(allocator);

  meddle = attempt(
    () => reader.reset(),
    () => reader.decompress(room(), frame),
  );
  assert.equal(reader.decompress(room(), frame).written, text.length);
  writer.begin(room());
  meddle = attempt(
    () => writer.update(room(), prose(70_000)),
    () => writer.flush(room()),
    () => writer.end(room()),
    () => writer.begin(room()),
  );
  writer.begin(room(), new native.Preferences({ compressionLevel: 9 }));
  assert.deepEqual(refusals, [2, 4]);
});

test("a context keeps the functions that its allocator had when it was made", async () => {
  let calls = 0;
  const allocator = allocatorThat(() => ++calls > 0);
  using reader = native.DecompressionContext.newWithAllocator(allocator);
  allocator.customAlloc = allocator.customFree = null;
  await collect();
  calls = 0;
  assert.equal(reader.decompress(room(), lz4.compress(text)).result, 0);
  assert.equal(calls, 2);
});

Deno.test("negative sizes, NaN and infinities are refused", () => {
  const block = lz4.compressBlock(text);
  for (const size of [-1, NaN, Infinity, -Infinity]) {
    for (
      const call of [
        () => native.compressFrameBound(size),
        () => native.compressUpdateBound(size),
        () => native.decompressSafePartial(block, room(), size),
        () => native.decompressSafePartialUsingDict(block, room(), size, text),
        () => native.decoderRingBufferSize(size),
        () => lz4.compressBound(size),
        () => lz4.decompressBlock(block, { size }),
        () => new lz4.Lz4CompressionStream({ contentSize: size }),
      ]
    ) assert.throws(call, /^(Range|Native|Lz4)Error/, `${call} with ${size}`);
  }
});
