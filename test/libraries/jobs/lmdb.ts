/** Puts, gets and walks a cursor; commits and aborts. */

import assert from "node:assert/strict";
import {
  Cursor,
  CursorOp,
  Env,
  MDB_RDONLY,
  ReleasedError,
  Txn,
  Val,
} from "./lmdb/mod.ts";

const val = (text: string) =>
  new Val({ mvData: new TextEncoder().encode(text) });
const textOf = ({ mvData }: Val) => String.fromCharCode(...mvData!);

export default async function (collect: () => Promise<void>, folder: string) {
  const env = Env.create()!;
  env.open(folder, 0, 0o600);
  const writing = Txn.begin(env, null, 0)!;
  const table = writing.dbiOpen(null, 0);
  writing.put(table, val("b"), val("2"), 0);
  await collect();
  writing.put(table, val("a"), val("1"), 0);
  writing.commit();
  assert.throws(() => writing.id(), ReleasedError);
  {
    using aborted = Txn.begin(env, null, 0)!;
    aborted.put(table, val("c"), val("3"), 0);
  }

  const reading = Txn.begin(env, null, MDB_RDONLY)!;
  assert.equal(textOf(reading.get(table, val("a"))), "1");
  assert.throws(() => reading.get(table, val("c")), /MDB_NOTFOUND/);
  const cursor = Cursor.open(reading, table)!;
  await collect();
  const [key, data] = [new Val(), new Val()];
  const rows: string[] = [];
  while (cursor.get(key, data, CursorOp.NEXT) === 0) {
    rows.push(`${textOf(key)}=${textOf(data)}`);
  }
  assert.deepEqual(rows, ["a=1", "b=2"]);
}
