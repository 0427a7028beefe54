/** Writes a tar.gz to memory, lists it, and extracts it. */

import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import { Archive, ARCHIVE_OK, Entry } from "./archive/mod.ts";

const FILES = { "a.txt": "one", "b/ü.txt": "two ".repeat(9000) };
const REGULAR_FILE = 0o100644;

export default async function (collect: () => Promise<void>, folder: string) {
  const memory = new Uint8Array(1 << 16);
  const used = new BigUint64Array(1);
  const writer = Archive.writeNew()!;
  writer.writeAddFilterGzip();
  writer.writeSetFormatUstar();
  assert.equal(writer.writeOpenMemory(memory, used), ARCHIVE_OK);
  for (const [name, text] of Object.entries(FILES)) {
    const entry = Entry.new()!.setPathname(name).setMode(REGULAR_FILE).setSize(
      text.length,
    );
    writer.writeHeader(entry);
    await collect();
    writer.writeData(new TextEncoder().encode(text));
  }
  assert.equal(writer.writeClose(), ARCHIVE_OK);
  const size = Number(used[0]);
  assert.equal(
    gunzipSync(memory.subarray(0, size)).toString("latin1", 257, 262),
    "ustar",
  );

  const reader = Archive.readNew()!;
  reader.readSupportFilterAll();
  reader.readSupportFormatAll();
  // Only C refers to this copy.
  reader.readOpenMemory(memory.slice(0, size));
  const names: (string | null)[] = [];
  for (;;) {
    await collect();
    const { result, entry } = reader.readNextHeader();
    if (result !== ARCHIVE_OK) break;
    names.push(entry!.pathname());
    entry!.setPathname(`${folder}/${names.at(-1)}`);
    assert.equal(reader.readExtract(entry!, 0), ARCHIVE_OK);
  }
  assert.deepEqual(names, Object.keys(FILES));
  for (const [name, text] of Object.entries(FILES)) {
    assert.equal(Deno.readTextFileSync(`${folder}/${name}`), text);
  }
}
