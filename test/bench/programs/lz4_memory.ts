/** Streams 5 GB through both LZ4 streams, checks it, and prints the peak memory in bytes. */

import { Buffer } from "node:buffer";
import {
  Lz4CompressionStream,
  Lz4DecompressionStream,
} from "../../../bindings/lz4/mod.ts";
import { concat, noise, prose } from "../../bindings/lz4/support.ts";
import { peakMemory } from "./peak.ts";

const total = 5e9;

// Its length divides no block size, so chunks and blocks meet at every offset.
const sample = concat([
  prose(700_001),
  noise(100_000),
  new Uint8Array(200_000),
]);

/** New chunks each time, as a file gives, so that the collector has its share. */
function* chunks(): Generator<Uint8Array> {
  for (let sent = 0; sent < total; sent += sample.length) {
    yield sample.slice(0, total - sent);
  }
}

const output = ReadableStream.from(chunks())
  .pipeThrough(new Lz4CompressionStream({ contentSize: total }))
  .pipeThrough(new Lz4DecompressionStream());

let received = 0;
for await (let chunk of output) {
  while (chunk.length > 0) {
    const expected = sample.subarray(received % sample.length)
      .subarray(0, chunk.length);
    if (Buffer.compare(chunk.subarray(0, expected.length), expected) !== 0) {
      throw new Error(`the content differs after byte ${received}`);
    }
    received += expected.length;
    chunk = chunk.subarray(expected.length);
  }
}
if (received !== total) throw new Error(`got ${received} of ${total} bytes`);

console.log(String(peakMemory()));
