/** Reading and decoding spec files. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decode } from "../../../generator/source/decode.ts";
import { MAX_FILE_SIZE, readSource } from "../../../generator/source/read.ts";
import { scratchFolder } from "../output/scratch.ts";

const TEXT = '"Café."\nint f(void);\n';
const little = (text: string) => Buffer.from(text, "utf16le");

const SAVED_AS = {
  "UTF-8": Buffer.from(TEXT),
  "UTF-8 with a BOM": Buffer.from(`\uFEFF${TEXT}`),
  "CRLF": Buffer.from(TEXT.replaceAll("\n", "\r\n")),
  "CR": Buffer.from(TEXT.replaceAll("\n", "\r")),
  "UTF-16 LE": little(TEXT),
  "UTF-16 LE with a BOM": little(`\uFEFF${TEXT}`),
  "UTF-16 BE": little(TEXT).swap16(),
  "UTF-16 BE with a BOM": little(`\uFEFF${TEXT}`).swap16(),
  "Latin-1": Buffer.from(TEXT, "latin1"),
};

for (const [form, bytes] of Object.entries(SAVED_AS)) {
  Deno.test(`a spec saved as ${form} decodes to the same text`, () => {
    assert.equal(decode(bytes), TEXT);
  });
}

Deno.test("Windows-1252's quotes and euro sign are decoded", () => {
  assert.equal(decode(Uint8Array.of(0x93, 0x80, 0x94)), "“€”");
});

Deno.test("an empty file is an empty text", () => {
  assert.equal(decode(new Uint8Array()), "");
});

Deno.test("a binary file is refused", () => {
  const elf = Buffer.from("7f454c46020101000000000000000000", "hex");
  assert.throws(() => decode(elf), /binary file/);
});

Deno.test("a folder and a file over 16 MB are refused", () => {
  using folder = scratchFolder({ "big.ffi": "" });
  Deno.truncateSync(folder.at("big.ffi"), MAX_FILE_SIZE + 1);
  assert.throws(() => readSource(folder.at("big.ffi")), /larger than 16 MB/);
  assert.throws(() => readSource(folder.path), /is a folder/);
});
