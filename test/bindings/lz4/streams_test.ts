/** The web streams: chunking, backpressure, cancellation and errors. */

import assert from "node:assert/strict";
import {
  compress,
  decompress,
  decompressText,
  Lz4CompressionStream,
  Lz4DecompressionStream,
} from "../../../bindings/lz4/mod.ts";
import { pause } from "../../support/collect.ts";
import {
  assertBytes,
  concat,
  cut,
  lz4Error,
  noise,
  prose,
  pump,
  utf8,
} from "./support.ts";

/** Each stream, with one chunk whose output is far more than it may queue. */
const FLOODS = [
  ["compression", () => new Lz4CompressionStream(), noise(6e6)],
  [
    "decompression",
    () => new Lz4DecompressionStream(),
    compress(new Uint8Array(6e6)),
  ],
] as const;

Deno.test("both streams take one byte at a time", async () => {
  const data = prose(3000);
  const options = { blockChecksum: true, contentSize: data.length };
  const frame = await pump(cut(data, [1]), new Lz4CompressionStream(options));
  assertBytes(await pump(cut(frame, [1]), new Lz4DecompressionStream()), data);
});

Deno.test("no input gives an empty frame", async () => {
  assert.equal(
    decompress(await pump([], new Lz4CompressionStream())).length,
    0,
  );
});

Deno.test("strings are UTF-8, even when cut inside a surrogate pair", async () => {
  const text = "foo 10 € 🦕";
  const frame = await pump(text.split(""), new Lz4CompressionStream());
  assert.equal(decompressText(frame), text);
  const halves = ["a\ud83e", utf8("b"), "\ud83e"];
  const mended = await pump(halves, new Lz4CompressionStream());
  assert.equal(decompressText(mended), "a\ufffdb\ufffd");
});

Deno.test("a chunk may be reused once its write resolves", async () => {
  const data = prose(300_000);
  const stream = new Lz4CompressionStream({
    linkedBlocks: true,
    blockSize: 65536,
  });
  const output = Array.fromAsync(stream.readable);
  const writer = stream.writable.getWriter();
  const buffer = new Uint8Array(100_000);
  for (const chunk of cut(data, [buffer.length])) {
    buffer.set(chunk);
    await writer.write(buffer);
  }
  await writer.close();
  assertBytes(decompress(concat(await output)), data);
});

Deno.test("a stream is not disturbed by later changes to its dictionary", async () => {
  const data = noise(1000);
  const dictionary = data.slice();
  const compressor = new Lz4CompressionStream({ dictionary });
  const decompressor = new Lz4DecompressionStream({ dictionary });
  dictionary.fill(0).buffer.transfer();
  const frame = await pump([data], compressor);
  assert.ok(frame.length < 100);
  assertBytes(await pump([frame], decompressor), data);
});

Deno.test("with autoFlush, each chunk can be read before the next is written", async () => {
  const stream = new Lz4CompressionStream({ autoFlush: true });
  const reader = stream.readable.pipeThrough(new Lz4DecompressionStream())
    .getReader();
  const writer = stream.writable.getWriter();
  for (const line of ["one\n", "two\n"]) {
    await writer.write(line);
    assert.deepEqual((await reader.read()).value, utf8(line));
  }
  await writer.close();
  assert.ok((await reader.read()).done);
});

Deno.test("content of another length than contentSize errors the stream", async () => {
  for (const contentSize of [0, 2, 4]) {
    await assert.rejects(
      pump(["abc"], new Lz4CompressionStream({ contentSize })),
      lz4Error("wrong-size", /contentSize/),
    );
  }
});

Deno.test("a slow reader gets the good output before the error", async () => {
  const stream = new Lz4DecompressionStream();
  const writer = stream.writable.getWriter();
  await writer.write(compress("abc").subarray(0, -1));
  await assert.rejects(writer.close(), lz4Error("truncated"));
  const reader = stream.readable.getReader();
  assert.deepEqual((await reader.read()).value, utf8("abc"));
  await assert.rejects(reader.read(), lz4Error("truncated"));
});

for (const [name, create, flood] of FLOODS) {
  Deno.test(`${name} waits for its reader in the middle of a chunk`, async () => {
    const { readable, writable } = create();
    const writer = writable.getWriter();
    let isWritten = false;
    const written = writer.write(flood).then(() => isWritten = true);
    const closed = writer.close();
    let received = 0;
    for await (const chunk of readable) {
      await pause();
      received += chunk.length;
      if (received < 3e6) assert.ok(!isWritten);
    }
    await Promise.all([written, closed]);
    assert.ok(received >= 6e6);
  });

  Deno.test(`cancelling ${name} cancels its source`, async () => {
    const cancelled = Promise.withResolvers<unknown>();
    const source = new ReadableStream<Uint8Array>({
      pull: (controller) => controller.enqueue(flood),
      cancel: cancelled.resolve,
    });
    const reader = source.pipeThrough(create()).getReader();
    await reader.read();
    const reason = new Error("enough");
    await reader.cancel(reason);
    assert.equal(await cancelled.promise, reason);
  });

  Deno.test(`aborting ${name} ends a write that is waiting`, async () => {
    const { readable, writable } = create();
    const writer = writable.getWriter();
    const reason = new Error("enough");
    const write = assert.rejects(writer.write(flood), reason);
    await pause();
    await writer.abort(reason);
    await write;
    await assert.rejects(readable.getReader().read(), reason);
  });

  Deno.test(`an error in the source of ${name} reaches its reader`, async () => {
    const reason = new Error("disk failed");
    const source = new ReadableStream<Uint8Array>({
      pull: (controller) => controller.error(reason),
    });
    await assert.rejects(Array.fromAsync(source.pipeThrough(create())), reason);
  });

  Deno.test(`${name} refuses a chunk that is not bytes`, async () => {
    await assert.rejects(pump([5 as never], create()), {
      name: "TypeError",
      message: /a chunk must be a Uint8Array/,
    });
  });
}
