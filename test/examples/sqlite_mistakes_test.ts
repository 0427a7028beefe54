/** The SQLite example under texts with a NUL, odd numbers, and functions that meddle. */

import assert from "node:assert/strict";
import { Database, Step, Type } from "../../examples/sqlite/generated/mod.ts";
import { childTests } from "../support/child.ts";

const test = childTests(import.meta);

/** The one row of a query, as texts. */
function row(query) {
  assert.equal(query.step(), Step.ROW);
  return Array.from(
    { length: query.columnCount() },
    (_, i) => query.columnText(i),
  );
}

for (const encoding of ["UTF-8", "UTF-16le"]) {
  test(`columns and values keep their NULs in a ${encoding} database`, () => {
    using database = Database.open(":memory:");
    database.exec(`PRAGMA encoding = '${encoding}'`);
    const seen = [];
    database.createFunction("see", -1, (_, values) => {
      seen.push(...values.map((each) => each.text()));
    });
    const columns = "'é'||char(0)||'b', char(0), '', NULL, 12";
    using query = database.prepare(`SELECT ${columns}, see(${columns})`);
    const texts = ["é\0b", "\0", "", null, "12"];
    assert.deepEqual(row(query), [...texts, null]);
    assert.deepEqual(seen, texts);
  });
}

test("parameters and results keep their NULs, and SQL itself may have none", () => {
  using database = Database.open(":memory:");
  database.createFunction("give", 0, (call) => void call.resultText("\0é\0"));
  using query = database.prepare("SELECT hex(?), hex(give())");
  assert.deepEqual(row(query.bindText(1, "a\0b")), ["610062", "00C3A900"]);
  for (const name of ["prepare", "exec"]) {
    assert.throws(() => database[name]("SELECT 1\0 WHERE 0"), TypeError);
  }
});

const MOVES = {
  reset: [],
  step: [],
  bindInt64: [1, 5],
  bindDouble: [1, 5],
  bindText: [1, "five"],
  bindBlob: [1, Uint8Array.of(5)],
  bindNull: [1],
};

for (const depth of [1, 2]) {
  test(`a function ${depth} deep cannot move the statement that runs it`, () => {
    using database = Database.open(":memory:");
    database.exec("CREATE TABLE t (n); INSERT INTO t VALUES (3), (1), (2)");
    let [runs, move] = [0, () => {}];
    database.createFunction("meddle", 0, () => {
      if (runs++ % 2 === 1) assert.throws(move, { name: "Error" });
    });
    database.createFunction(
      "nest",
      0,
      () => void database.exec("SELECT meddle()"),
    );
    const call = depth === 1 ? "meddle()" : "nest()";
    using query = database.prepare(`SELECT n * ?, ${call} FROM t ORDER BY n`);
    for (const [name, values] of Object.entries(MOVES)) {
      [runs, move] = [0, () => query[name](...values)];
      query.bindInt64(1, 10);
      assert.deepEqual([1, 2, 3].map(() => row(query)[0]), ["10", "20", "30"]);
      assert.equal(runs, 3);
      query.reset();
    }
  });
}

test("a function may read its statement, run others, and release them all", () => {
  const database = Database.open(":memory:");
  const square = database.prepare("SELECT ?1 * ?1");
  database.createFunction("square", 1, (call, [value]) => {
    assert.deepEqual([query.columnCount(), query.columnName(0)], [1, "area"]);
    assert.equal(query.columnText(0), null);
    square.reset();
    square.bindInt64(1, value.int64()).step();
    call.resultInt64(square.columnInt64(0));
    if (value.int64() === 0n) { for (const each of all) each.release(); }
  });
  const query = database.prepare(
    "SELECT square(column1) AS area FROM (VALUES (7), (8), (0))",
  );
  const all = [database, square, query];
  assert.deepEqual([row(query), row(query)], [["49"], ["64"]]);
  assert.equal(query.step(), Step.ROW);
  assert.throws(() => query.step(), { name: "ReleasedError" });
});

test("odd numbers are refused, or mean what SQLite says", () => {
  using database = Database.open(":memory:");
  using query = database.prepare("SELECT ?, ?");
  assert.throws(() => query.bindNull(-1), { code: 25 });
  assert.throws(() => query.bindNull(NaN), RangeError);
  assert.throws(() => query.bindInt64(1, Infinity), RangeError);
  assert.throws(() => database.createFunction("f", -2, () => {}), {
    name: "RangeError",
    message: /arity/,
  });
  query.bindDouble(1, NaN).bindDouble(2, -Infinity).step();
  assert.deepEqual([query.columnType(0), query.columnDouble(1)], [
    Type.NULL,
    -Infinity,
  ]);
  assert.deepEqual([query.columnText(-1), query.columnBlob(2)], [null, null]);
});
