/** A buffer that has lost its memory is an error, and is never taken for an empty one. */

import assert from "node:assert/strict";
import * as lz4 from "../../../bindings/lz4/mod.ts";
import { childTests } from "../../support/child.ts";
import { pause } from "../../support/collect.ts";
import { assertBytes, noise, pump, utf8 } from "./support.ts";

const test = childTests(import.meta);

const detach = (bytes) => void bytes.buffer.transfer();
const shrink = (bytes) => bytes.buffer.resize(1);
const DEATHS = [[detach, /is detached/], [shrink, /has shrunk/]] as const;

function resizable(bytes: Uint8Array) {
  const { length } = bytes;
  const buffer = new ArrayBuffer(length, { maxByteLength: length });
  const copy = new Uint8Array(buffer, 0, length);
  copy.set(bytes);
  return copy;
}

const STREAMS = [
  [lz4.Lz4CompressionStream, (content) => content],
  [lz4.Lz4DecompressionStream, (content) => lz4.compress(content)],
] as const;

for (const [Stream, inputFor] of STREAMS) {
  test(`a dead chunk errors an ${Stream.name}, and an empty one does not`, async () => {
    const good = inputFor(utf8("abc"));
    for (const [kill, message] of DEATHS) {
      const dead = resizable(good);
      kill(dead);
      await assert.rejects(pump([good, dead, good], new Stream()), {
        name: "ReleasedError",
        message,
      });
    }
    assertBytes(
      await pump([good, new Uint8Array(), good], new Stream()),
      await pump([good, good], new Stream()),
    );
  });

  test(`a chunk that dies while an ${Stream.name} is paused errors it`, async () => {
    for (const [kill, message] of DEATHS) {
      const chunk = resizable(inputFor(noise(8_000_000)));
      const { readable, writable } = new Stream();
      const writer = writable.getWriter();
      const written = writer.write(chunk).then(() => writer.close());
      await pause();
      kill(chunk);
      await Promise.all(
        [written, Array.fromAsync(readable)].map((each) =>
          assert.rejects(each, { name: "ReleasedError", message })
        ),
      );
    }
  });
}

test("dead data, targets and dictionaries are refused by every function", async () => {
  const [frame, block] = [lz4.compress("abc"), lz4.compressBlock("abc")];
  const room = new Uint8Array(100);
  for (const [kill, message] of DEATHS) {
    const dead = resizable(frame);
    kill(dead);
    const dictionary = dead;
    for (
      const call of [
        () => lz4.compress(dead),
        () => lz4.compressAsync(dead),
        () => lz4.compressBlock(dead),
        () => lz4.compressBlockInto(dead, room),
        () => lz4.compressBlockInto("abc", dead),
        () => lz4.decompress(dead),
        () => lz4.decompressAsync(dead),
        () => lz4.decompressText(dead),
        () => lz4.decompressBlock(dead, { sizePrefix: true }),
        () => lz4.decompressBlockInto(dead, room),
        () => lz4.decompressBlockInto(block, dead),
        () => lz4.compress("abc", { dictionary }),
        () => lz4.compressBlock("abc", { dictionary }),
        () => lz4.decompress(frame, { dictionary }),
        () => lz4.decompressBlock(block, { size: 3, dictionary }),
        () => new lz4.Lz4CompressionStream({ dictionary }),
        () => new lz4.Lz4DecompressionStream({ dictionary }),
      ]
    ) {
      const error = { name: "ReleasedError", message };
      await assert.rejects(async () => await call(), error, String(call));
    }
  }
});
