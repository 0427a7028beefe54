/** The generated interface: it covers the headers, works, and is safe to misuse. */

import assert from "node:assert/strict";
import { join } from "node:path";
import {
  compress,
  compressBlock,
  compressBound,
  decompress,
  decompressBlock,
  native,
} from "../../../bindings/lz4/mod.ts";
import { loadSpec } from "../../../generator/syntax/load.ts";
import { collect } from "../../support/collect.ts";
import { ROOT } from "../../support/folders.ts";
import { assertBytes, concat, cut, lz4, prose, run, utf8 } from "./support.ts";

const text = prose(20_000);
const room = () => new Uint8Array(compressBound(text.length) + 64);
const state = (bytes: number) => new BigUint64Array(Math.ceil(bytes / 8));

Deno.test(
  "the spec binds each exported function of the headers that is not deprecated",
  {
    // Newer versions add functions, which the spec does not claim to have.
    ignore: native.versionNumber() > 10904,
  },
  async () => {
    const source = "#define LZ4F_STATIC_LINKING_ONLY\n" +
      ["lz4", "lz4hc", "lz4frame"].map((h) => `#include <${h}.h>\n`).join("");
    const { stdout } = await run("cc", ["-E", "-P", "-"], utf8(source));
    const wanted = new TextDecoder().decode(stdout).split(";")
      .filter((declaration) => !declaration.includes("deprecated"))
      .flatMap((declaration) =>
        /(LZ4F?_\w+)\s*\(/.exec(declaration)?.[1] ?? []
      );
    assert.ok(wanted.length > 60);

    const spec = loadSpec(join(ROOT, "specs/lz4/lz4.ffi"));
    assert.deepEqual(spec.diagnostics, []);
    const bound = spec.declarations
      .flatMap((each) => "members" in each ? each.members : [each])
      .flatMap((each) => each.kind === "function" ? each.signature.name : []);
    assert.deepEqual(wanted.filter((name) => !bound.includes(name)), []);
  },
);

Deno.test("the version is that of the lz4 command", async () => {
  const banner = new TextDecoder().decode(await lz4(["-V"]));
  assert.ok(banner.includes(`v${native.versionString()}`));
  const [major, minor, patch] = native.versionString().split(".").map(Number);
  assert.equal(native.versionNumber(), major * 10000 + minor * 100 + patch);
  assert.equal(native.frameVersion(), native.LZ4F_VERSION);
  assert.equal(native.compressionLevelMax(), native.LZ4HC_CLEVEL_MAX);
});

Deno.test("every block compressor writes what the decoder reads", async () => {
  const fast = state(native.sizeofState());
  const high = state(native.sizeofStateHC());
  for (
    const write of [
      (to: Uint8Array) => native.compressDefault(text, to),
      (to: Uint8Array) => native.compressDefaultAsync(text, to),
      (to: Uint8Array) => native.compressFastAsync(text, to, 4),
      (to: Uint8Array) => native.compressFastExtState(fast, text, to, 4),
      (to: Uint8Array) => native.compressHCAsync(text, to, 9),
      (to: Uint8Array) => native.compressHCExtState(high, text, to, 9),
    ]
  ) {
    const target = room();
    const block = target.subarray(0, await write(target));
    assertBytes(decompressBlock(block, { size: text.length }), text);
  }
});

Deno.test("the DestSize functions fill a target and say how much they took", () => {
  using stream = native.StreamHC.unownedNew();
  const high = state(native.sizeofStateHC());
  for (
    const fill of [
      (to: Uint8Array) => native.compressDestSize(text, to),
      (to: Uint8Array) => native.compressHCDestSize(high, text, to, 9),
      (to: Uint8Array) => stream.compressDestSize(text, to),
    ]
  ) {
    const target = new Uint8Array(1000);
    const { result, read } = fill(target);
    assert.ok(result > 990 && read > result);
    const content = decompressBlock(target.subarray(0, result), { size: read });
    assertBytes(content, text.subarray(0, read));
  }
});

for (const Chain of [native.Stream, native.StreamHC]) {
  Deno.test(`a ${Chain.name} chain decodes, with its history saved or in place`, () => {
    using writer = Chain.unownedNew();
    using reader = native.StreamDecode.unownedNew();
    const dictionary = prose(5000, 2);
    const ring = new Uint8Array(native.decoderRingBufferSize(1000));
    for (const saves of [false, true]) {
      writer.init();
      assert.equal(writer.loadDict(dictionary), dictionary.length);
      reader.setDict(dictionary);
      const [history, reused] = [new Uint8Array(65536), new Uint8Array(1000)];
      let [at, total] = [0, 0];
      for (const piece of cut(text, [1000])) {
        const target = room();
        reused.set(piece);
        const length = writer.compress(saves ? reused : piece, target);
        if (saves) writer.saveDict(history);
        total += length;
        at += reader.decompress(target.subarray(0, length), ring.subarray(at));
      }
      assertBytes(ring.subarray(0, at), text);
      const unlinked = cut(text, [1000]).map((piece) => compressBlock(piece));
      assert.ok(total < concat(unlinked).length);
    }
  });
}

Deno.test("whatever C points into outlives a collection", async () => {
  using fast = native.Stream.unownedNew();
  using high = native.StreamHC.unownedNew();
  using reader = native.StreamDecode.unownedNew();
  using frames = native.DecompressionContext.unownedNew();
  const block = compressBlock("abc");
  const uses: ((buffer: Uint8Array) => unknown)[] = [
    (buffer) => fast.loadDict(buffer),
    (buffer) => fast.compress(buffer, room()),
    (buffer) => fast.saveDict(buffer),
    (buffer) => high.loadDict(buffer),
    (buffer) => high.compress(buffer, room()),
    (buffer) => high.compressDestSize(buffer, room()),
    (buffer) => high.saveDict(buffer),
    (buffer) => reader.setDict(buffer),
    (buffer) => reader.decompress(block, buffer),
    (buffer) => frames.decompressUsingDict(room(), compress("abc"), buffer),
  ];
  const watched = [...uses, ...uses, () => {}].map((use) => {
    const buffer = prose(1000);
    use(buffer);
    return new WeakRef(buffer.buffer);
  });
  await collect();
  assert.equal(watched.pop()!.deref(), undefined, "an unused buffer is freed");
  assert.ok(watched.every((reference) => reference.deref() !== undefined));
});

Deno.test("a frame's dictionary may be released while the frame is written", () => {
  using context = native.CompressionContext.unownedNew();
  const target = new Uint8Array(native.compressUpdateBound(text.length) + 19);
  const dictionary = native.FrameDictionary.unownedNew(text);
  let at = context.beginUsingDict(target, dictionary);
  dictionary.release();
  using _inItsPlace = native.FrameDictionary.unownedNew(prose(20_000, 2));
  at += context.update(target.subarray(at), text);
  at += context.flush(target.subarray(at));
  at += context.end(target.subarray(at));
  assert.ok(at < 200);
  assertBytes(decompress(target.subarray(0, at), { dictionary: text }), text);
});

Deno.test("a MixingContext stores some pieces and compresses others", async () => {
  using context = native.MixingContext.unownedNew();
  const target = new Uint8Array(100_000);
  const preferences = new native.Preferences();
  assert.throws(() => context.begin(target, preferences), /autoFlush/);
  preferences.autoFlush = 1;
  assert.throws(() => context.begin(target, preferences), /independent/);
  preferences.frameInfo.blockMode = native.BlockMode.blockIndependent;

  let at = context.begin(target, preferences);
  const stored = context.updateUncompressed(target.subarray(at), text);
  assert.equal(stored, 4 + text.length);
  at += stored;
  at += context.update(target.subarray(at), text);
  at += context.end(target.subarray(at));
  assertBytes(await lz4(["-d"], target.subarray(0, at)), concat([text, text]));
});

Deno.test("a frame's header can be read, and its checksums skipped", () => {
  const frame = compress(text, { contentSize: true, blockChecksum: true });
  using context = native.DecompressionContext.unownedNew();
  const { info, read } = context.getFrameInfo(frame);
  assert.equal(read, native.headerSize(frame));
  assert.equal(info.contentSize, BigInt(text.length));
  assert.equal(native.getBlockSize(info.blockSizeId), 65536);

  frame[frame.length - 1] ^= 1;
  const options = new native.DecompressOptions({ skipChecksums: 1 });
  assert.deepEqual(context.decompress(room(), frame.subarray(read), options), {
    result: 0,
    written: text.length,
    read: frame.length - read,
  });
  assert.throws(() => context.reset().decompress(room(), frame), {
    name: "NativeError",
    message: /ERROR_contentChecksum_invalid/,
  });
});

Deno.test("a raw error code can be named", () => {
  const generic = 2n ** 64n - 1n;
  assert.deepEqual([native.isError(generic), native.isError(5)], [true, false]);
  assert.equal(native.getErrorName(generic), "ERROR_GENERIC");
  assert.equal(native.getErrorCode(generic), 1);
});

Deno.test("an allocator gives and takes back all of an object's memory", () => {
  const live = new Map<bigint, Uint8Array>();
  const allocator = new native.Allocator({
    customAlloc(size) {
      const memory = new Uint8Array(size);
      const pointer = Deno.UnsafePointer.of(memory);
      live.set(Deno.UnsafePointer.value(pointer), memory);
      return pointer;
    },
    customFree: (pointer) =>
      void live.delete(Deno.UnsafePointer.value(pointer)),
  });
  for (
    const create of [
      () => native.CompressionContext.unownedNewWithAllocator(allocator),
      () => native.DecompressionContext.unownedNewWithAllocator(allocator),
      () => native.FrameDictionary.unownedNewWithAllocator(allocator, text),
    ]
  ) {
    const object = create();
    assert.ok(live.size > 0);
    object.release();
    assert.equal(live.size, 0);
  }
});

Deno.test("arguments that would corrupt memory are refused", () => {
  const misaligned = new Uint8Array(20_000).subarray(1) as never;
  assert.throws(
    () => native.compressFastExtState(misaligned, text, room(), 1),
    TypeError,
  );
  assert.throws(
    () => native.compressFastExtState(state(64), text, room(), 1),
    RangeError,
  );
  assert.throws(
    () => native.decompressSafePartial(text, room(), -1),
    RangeError,
  );
  assert.throws(
    () => new native.FrameInfo({ blockSizeId: 3 as never }),
    RangeError,
  );

  const context = native.CompressionContext.unownedNew();
  context.begin(room());
  assert.throws(
    () => context.update(new Uint8Array(9), prose(70_000)),
    native.NativeError,
  );
  context.release();
  assert.throws(() => context.end(room()), native.ReleasedError);
});
