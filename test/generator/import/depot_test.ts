/** One header with one of each thing: its whole draft, and the binding of that draft at work. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader } from "../../../generator/mod.ts";
import { collect } from "../../support/collect.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { fficall, run } from "../../support/programs.ts";
import { FIXTURES, generateBeside, load } from "./support.ts";

const folder = temporaryFolder();
for (const name of ["depot.h", "depot_limits.h", "depot.c"]) {
  Deno.copyFileSync(join(FIXTURES, name), join(folder, name));
}
run("cc", ["-shared", "-fPIC", "-o", "libdepot.so", "depot.c"], {
  cwd: folder,
});
const spec = join(folder, "depot.ffi");
const result = await importHeader({
  header: join(folder, "depot.h"),
  library: "depot",
  out: spec,
});
const depot = await load(await generateBeside(spec));
Deno.env.set("FFICALL_DEPOT_PATH", join(folder, "libdepot.so"));
const { Crate, Depot, live } = depot;

Deno.test("the draft is the golden one", () => {
  const golden = join(FIXTURES, "depot.ffi");
  if (Deno.env.get("UPDATE_GOLDEN")) {
    Deno.writeTextFileSync(golden, result.text);
  }
  assert.equal(Deno.readTextFileSync(spec), Deno.readTextFileSync(golden));
});

Deno.test("the draft verifies, with its header found beside it", () => {
  const { code, stderr } = fficall(["verify", spec, "--strict"]);
  assert.equal(code, 0, stderr);
});

Deno.test("constant macros have the compiler's values", () => {
  assert.equal(depot.DEPOT_MAX_CRATES, 8);
  assert.equal(depot.DEPOT_TWICE, 16);
  assert.equal(depot.DEPOT_RATIO, 0.5);
  assert.equal(depot.DEPOT_BIG, 2n ** 64n - 1n);
  assert.equal(depot.DEPOT_VERSION, "1.2");
});

Deno.test("what cannot be bound is a comment with its reason, and is counted", () => {
  const expected = {
    depot_precise: /long double/,
    depot_log: /variadic/,
    depot_vlog: /va_list/,
    depot_from_a_later_version: /does not export/,
    DEPOT_H: /no value/,
    DEPOT_MIN: /parameters/,
    DEPOT_NOWHERE: /not a fixed, finite number/,
  };
  assert.deepEqual(
    result.omissions.map(({ name }) => name).sort(),
    Object.keys(expected).sort(),
  );
  for (const [name, reason] of Object.entries(expected)) {
    const omission = result.omissions.find((each) => each.name === name)!;
    assert.match(omission.reason, reason);
    assert.match(result.text, new RegExp(`^// .*\\b${name}\\b`, "m"));
  }
});

Deno.test("nothing of libc is declared but the types that are used", () => {
  assert.ok(result.functions.every((name) => name.startsWith("depot_")));
  assert.doesNotMatch(result.text, /\b(EOF|BUFSIZ|fopen|pid_t|_IO_\w+)\b/);
});

Deno.test("an object is freed once, whichever function frees it", () => {
  Depot.new(null).release();
  const closed = Depot.new("closed");
  closed.close();
  closed.release();
  assert.equal(live(), 0);
  assert.throws(() => closed.getState(), depot.ReleasedError);
});

Deno.test("an object that is added to another is freed by that one alone", async () => {
  {
    using store = Depot.new("store");
    store.add(Crate.open(7).crate);
    store.add(Crate.open(9).crate);
    store.first().release();
    await collect();
    assert.equal(live(), 3);
    assert.equal(store.each((crate: typeof Crate) => crate.weight()), 16);
  }
  await collect();
  assert.equal(live(), 0);
});

Deno.test("out-parameters are returned, and an array stays a buffer", () => {
  using store = Depot.new(null);
  store.add(Crate.open(7).crate);
  store.add(Crate.open(9).crate);
  assert.deepEqual(store.getLimits(), { min: 2, max: 8 });
  assert.deepEqual(store.getSize().toJSON(), { width: 2.5, height: 2 });
  const weights = new Float64Array(2);
  store.getWeights(weights);
  assert.deepEqual([...weights], [7, 9]);
  assert.equal(depot.double(21), 42);
});

Deno.test("lengths are filled in", () => {
  assert.equal(depot.sum(Uint8Array.of(1, 2, 250)), 253);
  assert.deepEqual(depot.copy(new Uint8Array(4), "é!"), {
    result: 0,
    toLen: 3,
  });
  assert.equal(depot.copy(new Uint8Array(2), "é!").result, -1);
});

Deno.test("structs have the compiler's layout, and globals are there", () => {
  assert.equal(depot.Tag.byteLength, 5);
  assert.equal(new depot.Tag({ serial: 0x01020304 }).depotSerial(), 0x01020304);
  assert.equal(depot.Entry.offsetOf("label"), 12);
  assert.equal(depot.globals.debug, 3);
});
