/** The SQLite example: its program, and the binding that its spec gives. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Call, Value } from "../../examples/sqlite/generated/mod.ts";
import { generate, verify } from "../../generator/mod.ts";
import { collect } from "../support/collect.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { deno } from "../support/programs.ts";

const EXAMPLE = join(ROOT, "examples/sqlite");
const spec = join(EXAMPLE, "sqlite.ffi");
const cwd = temporaryFolder();
await generate({ spec, out: join(cwd, "generated") });
const { Database, memoryUsed, NativeError, ReleasedError, Step, Type } =
  await import(pathToFileURL(join(cwd, "generated/mod.ts")).href);

Deno.test("the spec is proved against sqlite3.h, with nothing unchecked", async () => {
  const { mismatches, unchecked } = await verify({ spec });
  assert.deepEqual([...mismatches, ...unchecked].map((d) => d.message), []);
});

Deno.test("the program type-checks and runs with --allow-ffi alone", () => {
  Deno.copyFileSync(join(EXAMPLE, "main.ts"), join(cwd, "main.ts"));
  const { stdout, stderr } = deno(
    ["run", "--check", "--allow-ffi", "main.ts"],
    {
      cwd,
    },
  );
  const [refusal, ...rows] = stdout.trimEnd().split("\n");
  assert.match(
    refusal,
    /code 19: .*UNIQUE constraint failed: file.name/,
    stderr,
  );
  assert.deepEqual(rows, [
    "empty.bin: [] sums to 0",
    "hello.txt: [104 101 108 108 111] sums to 532",
    "magic.bin: [202 254 0 1] sums to 457",
  ]);
});

Deno.test("an empty Uint8Array is an empty blob, and an empty string an empty text", () => {
  using database = Database.open(":memory:");
  using query = database.prepare("SELECT quote(?1), quote(?2), quote(?3), ?1");
  query.bindBlob(1, new Uint8Array()).bindText(2, "").bindNull(3).step();
  assert.deepEqual([0, 1, 2].map((i) => query.columnText(i)), [
    "X''",
    "''",
    "NULL",
  ]);
  assert.equal(query.columnType(3), Type.BLOB);
});

Deno.test("blobs are copied in and out", () => {
  using database = Database.open(":memory:");
  using query = database.prepare("SELECT ?");
  const bytes = Uint8Array.of(9, 1, 0, 2, 9);
  query.bindBlob(1, bytes.subarray(1, 4));
  bytes.fill(7);
  query.step();
  const blob = query.columnBlob(0);
  query.release();
  assert.deepEqual(blob, Uint8Array.of(1, 0, 2));
});

Deno.test("errors carry SQLite's message and code, and a failed open leaks nothing", () => {
  const before = memoryUsed();
  assert.throws(() => Database.open(join(cwd, "no/such/folder.db")), {
    name: "NativeError",
    code: 14,
    message: /unable to open database file/,
  });
  assert.equal(memoryUsed(), before);
  using database = Database.open(":memory:");
  assert.throws(
    () => database.prepare("SELEC 1"),
    /near "SELEC": syntax error/,
  );
  assert.throws(() => database.exec("DROP TABLE t"), /no such table: t/);
  assert.throws(() => database.prepare("-- nothing"), NativeError);
  using query = database.prepare("SELECT ?");
  assert.throws(() => query.bindInt64(2, 1), { code: 25 });
});

Deno.test("a statement keeps a released database open, and the last one closes it", () => {
  const before = memoryUsed();
  const database = Database.open(":memory:");
  database.exec("CREATE TABLE t (n); INSERT INTO t VALUES (9007199254740993)");
  const query = database.prepare("SELECT n FROM t");
  database.release();
  assert.throws(() => database.changes(), ReleasedError);
  assert.equal(query.step(), Step.ROW);
  assert.equal(query.columnInt64(0), 9007199254740993n);
  query.release();
  assert.equal(memoryUsed(), before);
});

Deno.test("a statement keeps a dropped database and its function from the collector", async () => {
  const before = memoryUsed();
  const query = Database.open(":memory:")
    .createFunction("shout", -1, (call: Call, values: Value[]) => {
      call.resultText(values.map((each) => each.text()!.toUpperCase()).join());
    })
    .prepare("SELECT shout('é', 'b')");
  await collect();
  query.step();
  assert.equal(query.columnText(0), "É,B");
  query.release();
  await collect();
  assert.equal(memoryUsed(), before);
});

Deno.test("a function's errors reach the caller, and its arguments end with it", () => {
  using database = Database.open(":memory:");
  const failure = new Error("no");
  let kept: Value;
  database.createFunction("refuse", 1, (call: Call, [value]: Value[]) => {
    kept = value;
    call.resultError("not today");
  });
  database.createFunction("crash", 0, () => {
    throw failure;
  });
  assert.throws(() => database.exec("SELECT refuse(1)"), /not today/);
  assert.throws(() => kept.int64(), ReleasedError);
  assert.throws(() => database.exec("SELECT crash()"), (e) => e === failure);
});
