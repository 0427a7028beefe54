/** SQLite's `sqlite3_vfs`: methods that are fields. The answers to match are Deno's. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { childTests } from "../support/child.ts";
import { temporaryFolder } from "../support/folders.ts";
import { bindReal } from "./support.ts";

const { FileSystem, SQLITE_ACCESS_EXISTS } = await bindReal("vfs");
const test = childTests(import.meta);

test("a method of sqlite3_vfs returns the text that it writes", () => {
  const system = FileSystem.find();
  assert.equal(system.zName, "unix");
  assert.equal(
    system.xFullPathname(system, "é.db", system.mxPathname),
    join(Deno.realPathSync("."), "é.db"),
  );
});

test("its methods find a file, delete it, and then fail in SQLite's words", () => {
  const system = FileSystem.find("unix");
  const file = join(temporaryFolder({ "a.db": "x" }), "a.db");
  assert.equal(system.xAccess(system, file, SQLITE_ACCESS_EXISTS), 1);
  system.xDelete(system, file, false);
  assert.equal(existsSync(file), false);
  assert.equal(system.xAccess(system, file, SQLITE_ACCESS_EXISTS), 0);
  assert.throws(() => system.xDelete(system, file, false), {
    name: "NativeError",
    message: /disk I\/O error/,
  });
});

test("its arguments are checked", () => {
  const system = FileSystem.find();
  assert.throws(() => system.xAccess(null, "a.db", 0), TypeError);
  assert.throws(() => system.xFullPathname(system, "a.db", -1), RangeError);
});
