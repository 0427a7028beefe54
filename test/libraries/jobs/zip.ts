/** Writes an archive from a buffer, and reads it back. */

import assert from "node:assert/strict";
import { Zip, ZIP_CREATE } from "./zip/mod.ts";

const TEXT = new TextEncoder().encode("some text ".repeat(100));

export default async function (collect: () => Promise<void>, folder: string) {
  const error = new Int32Array(1);
  {
    using zip = Zip.open(`${folder}/a.zip`, ZIP_CREATE, error)!;
    zip.fileAdd("a.txt", zip.sourceBuffer(TEXT.slice(), TEXT.length, 0)!, 0);
    await collect();
  }
  assert.equal(Deno.readTextFileSync(`${folder}/a.zip`).slice(0, 2), "PK");
  const file = Zip.open(`${folder}/a.zip`, 0, error)!.fopen("a.txt", 0)!;
  await collect();
  const text = new Uint8Array(TEXT.length);
  assert.equal(file.fread(text, text.length), BigInt(text.length));
  assert.deepEqual(text, TEXT);
}
