/** Stores some files in SQLite and queries them, through the binding that `sqlite.ffi` generates. */

import { Database, NativeError, Step } from "./generated/mod.ts";

const encoder = new TextEncoder();
const files = {
  "hello.txt": encoder.encode("hello"),
  "magic.bin": Uint8Array.of(0xca, 0xfe, 0x00, 0x01),
  "empty.bin": new Uint8Array(),
};

using database = Database.open(":memory:");
database.exec("CREATE TABLE file (name TEXT PRIMARY KEY, bytes BLOB NOT NULL)");

using insert = database.prepare("INSERT INTO file VALUES (?, ?)");
function store(name: string, bytes: Uint8Array): void {
  insert.reset();
  insert.bindText(1, name).bindBlob(2, bytes).step();
}
for (const [name, bytes] of Object.entries(files)) store(name, bytes);

database.createFunction("checksum", 1, (call, [value]) => {
  const bytes = value.blob() ?? new Uint8Array();
  call.resultInt64(bytes.reduce((sum, byte) => sum + byte, 0));
});

try {
  store("hello.txt", new Uint8Array(1));
} catch (error) {
  if (!(error instanceof NativeError)) throw error;
  console.log(`Refused with code ${error.code}: ${error.message}`);
}

using query = database.prepare(
  "SELECT name, bytes, checksum(bytes) FROM file ORDER BY name",
);
// The statements keep the connection open: C closes it after the last of them.
database.release();
while (query.step() === Step.ROW) {
  const bytes = query.columnBlob(1) ?? [];
  console.log(
    `${query.columnText(0)}: [${bytes.join(" ")}] sums to ${
      query.columnInt64(2)
    }`,
  );
}
