/** LMDB: a struct that C fills with pointers to memory that it only lends. */

import assert from "node:assert/strict";
import { childTests } from "../support/child.ts";
import { collect } from "../support/collect.ts";
import { temporaryFolder } from "../support/folders.ts";
import { bindReal } from "./support.ts";

const { Environment, MDB_NOTFOUND, MDB_RDONLY, ReleasedError, Value } =
  await bindReal("lmdb");
const test = childTests(import.meta);

const value = (text: string) =>
  new Value({ bytes: new TextEncoder().encode(text) });

/** A database with one entry, and a transaction that began after it was stored. */
function begin(flags = 0) {
  const environment = Environment.new().open(temporaryFolder());
  const writer = environment.begin();
  const table = writer.openTable();
  writer.put(table, value("colour"), value("teal")).commit();
  return { environment, table, transaction: environment.begin(flags) };
}

const ENDS = {
  aborted: (transaction) => transaction.release(),
  committed: (transaction) => transaction.commit(),
};

for (const [name, end] of Object.entries(ENDS)) {
  test(`mdb_get's bytes are read during the transaction, and refused once it is ${name}`, () => {
    const { environment, table, transaction } = begin(MDB_RDONLY);
    const found = transaction.get(table, value("colour"));
    const { bytes } = found;
    assert.equal(bytes.readString(), "teal");

    end(transaction);
    environment.release();
    assert.equal(found.size, 4);
    assert.throws(() => found.bytes, ReleasedError);
    assert.throws(() => bytes.at(0), ReleasedError);
  });
}

test("a value keeps its transaction and its map from the collector", async () => {
  const found =
    (({ transaction, table }) => transaction.get(table, value("colour")))(
      begin(MDB_RDONLY),
    );
  await collect();
  assert.equal(found.bytes.readString(), "teal");
});

test("a write ends the values that were read before it", () => {
  const { table, transaction } = begin();
  const found = transaction.get(table, value("colour"));
  transaction.put(table, value("colour"), value("ochre"));
  assert.throws(() => found.bytes, ReleasedError);
  const { bytes } = transaction.get(table, value("colour"));
  assert.equal(bytes.readString(), "ochre");
});

test("a missing key is an error in LMDB's words", () => {
  const { table, transaction } = begin(MDB_RDONLY);
  assert.throws(() => transaction.get(table, value("size")), {
    code: MDB_NOTFOUND,
    message: /^mdb_get: MDB_NOTFOUND: No matching key/,
  });
});
