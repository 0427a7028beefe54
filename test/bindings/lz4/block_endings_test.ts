/** Blocks that are sound but for the format's three end-of-block rules. */

import assert from "node:assert/strict";
import {
  decompress,
  decompressAsync,
  decompressBlock,
  decompressBlockInto,
} from "../../../bindings/lz4/mod.ts";
import { assertBytes, concat, hex, lz4Error, utf8 } from "./support.ts";

const word = (value: number) => new Uint8Array(Uint32Array.of(value).buffer);

/** Eight literals, a match of `match` bytes, and a last sequence of `literals`, if any. */
function blockOf(match: number, literals?: number) {
  const last = literals === undefined
    ? []
    : [Uint8Array.of(literals << 4), utf8("z".repeat(literals))];
  const token = Uint8Array.of(0x80 | match - 4);
  return {
    block: concat([token, utf8("abcdefgh"), hex("0800"), ...last]),
    size: 8 + match + (literals ?? 0),
  };
}

Deno.test("a block that just keeps the rules decodes", () => {
  const { block, size } = blockOf(7, 5);
  assertBytes(decompressBlock(block, { size }), utf8("abcdefghabcdefgzzzzz"));
});

for (
  const [{ block, size }, rule] of [
    [blockOf(16, 0), /last 5 bytes must be literals, and only 0 are/],
    [blockOf(16, 4), /last 5 bytes must be literals, and only 4 are/],
    [blockOf(6, 5), /at least 12 bytes before the end, and starts 11 before/],
    [blockOf(16), /ends with a match/],
  ] as const
) {
  Deno.test(`a block is told which rule it breaks: ${rule.source}`, () => {
    const prefixed = concat([word(size), block]);
    const target = new Uint8Array(size);
    for (
      const decode of [
        () => decompressBlock(block, { size }),
        () => decompressBlock(prefixed, { sizePrefix: true }),
        () => decompressBlock(block, { size, dictionary: utf8("sample") }),
        () => decompressBlockInto(prefixed, target, { sizePrefix: true }),
      ]
    ) assert.throws(decode, lz4Error("corrupt", rule));
    for (
      const decode of [
        () => decompressBlock(block, { maxSize: 100 }),
        () => decompressBlockInto(block, target),
      ]
    ) assert.throws(decode, /end-of-block rules/);
  });
}

Deno.test("such a block in a frame is told so too", async () => {
  const { block } = blockOf(16, 2);
  const legacy = concat([hex("02214c18"), word(block.length), block]);
  const error = lz4Error("corrupt", /end-of-block rules: its last 5 bytes/);
  assert.throws(() => decompress(legacy), error);
  await assert.rejects(decompressAsync(legacy), error);

  const header = hex("04224d18 604082");
  assert.throws(
    () => decompress(concat([header, word(block.length), block, word(0)])),
    lz4Error("corrupt", /end-of-block rules/),
  );
});
