/** Bindings that were generated apart, each with its copy of the runtime, in one program. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { generate } from "../../../generator/mod.ts";
import { LIBC } from "../../support/bind.ts";
import { ROOT, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { deno } from "../../support/programs.ts";

const SPEC = `${LIBC}
typedef int (*Compare)(const void *left, const void *right);
struct Quotient = div_t { int quot; int rem; }
class Chunk = chunk_t {
  unownedNew: Chunk malloc(size_t size);
  @release void free(self);
}
int getloadavg(double *loads, @length(loads) int count);
void qsort(void *items, size_t count, size_t size, Compare compare);
`;

const folder = temporaryFolder({ "c.ffi": SPEC });
for (const name of ["a", "b", "other"]) {
  await generate({ spec: join(folder, "c.ffi"), out: join(folder, name) });
}
const code = Deno.readTextFileSync(join(folder, "other/runtime/runtime.js"));
writeFiles(folder, {
  "other/runtime/runtime.js": code.replace("fficall.runtime.", "$&other."),
});

/** What a program prints that has the bindings `a`, `b` and `other`, the last of another version. */
function outputOf(program: string, flags: string[] = []): string {
  const imports = ["a", "b", "other"]
    .map((name) => `import * as ${name} from "./${name}/mod.ts";\n`);
  writeFiles(folder, { "main.ts": imports.join("") + program });
  const { code, stdout, stderr } = deno(
    ["run", "--quiet", "--allow-ffi", ...flags, "main.ts"],
    { cwd: folder },
  );
  assert.equal(code, 0, stderr);
  return stdout;
}

Deno.test("two copies and a shipped binding have the same classes and errors", () => {
  const cairo = pathToFileURL(join(ROOT, "bindings/cairo/mod.ts"));
  const output = outputOf(`
    import * as cairo from "${cairo}";
    for (const name of ["Handle", "Struct", "FFIArray", "NativeError", "ReleasedError"]) {
      console.log(a[name] === b[name], a[name] === cairo[name], a[name] === other[name]);
    }`);
  assert.equal(output, "true true false\n".repeat(5));
});

Deno.test("the type checker and the calls take one copy's values for another's", () => {
  const output = outputOf(
    `
    import * as ffi from "./b/runtime/mod.ts";
    class Large extends a.Chunk {
      static override readonly $type: ffi.ClassType<Large> = ffi.helpers.objectType({
        name: "Large",
        wrap: (cell, held) => new Large(cell, held),
      }, a.Chunk.$type);
    }
    using chunk: b.Handle = a.Chunk.unownedNew(8)!;
    using large = Large.unsafeBorrow(chunk.unsafePointer);
    const pairs: b.FFIArray<a.Quotient, never> = b.FFIArray.create(a.Quotient, 2);
    console.log(b.getloadavg(a.FFIArray.create("double", 3)), pairs.at(1).rem, large.isReleased);

    export function mistakes(): void {
      // @ts-expect-error: not an array of numbers
      b.getloadavg(a.FFIArray.create(a.Quotient, 3));
      // @ts-expect-error: not an object of C's
      const _: b.Handle = new a.Quotient();
    }`,
    ["--check"],
  );
  assert.equal(output, "3 0 false\n");
});

Deno.test("one list has the leaks of both, without the runtime's frames", () => {
  const leaks = JSON.parse(outputOf(`
    a.trackLeaks();
    using first = a.Chunk.unownedNew(8), second = b.Chunk.unownedNew(8);
    console.log(JSON.stringify(b.listLeaks()));`));
  assert.equal(leaks.length, 2);
  for (const [index, name] of ["a", "b"].entries()) {
    const frames = leaks[index].stack.split("\n");
    assert.ok(frames[0].includes(`${folder}/${name}/`), frames[0]);
    assert.match(frames.at(-1), /main\.ts/);
    assert.doesNotMatch(leaks[index].stack, /\/runtime\//);
  }
});

Deno.test("a release in one binding's callback waits for that call, whichever binding made the object", () => {
  const output = outputOf(`
    import { helpers } from "./b/runtime/mod.ts";
    const events = [];
    const type = helpers.objectType({ name: "Noted", release: () => events.push("freed") });
    class Noted extends b.Handle { static $type = type; }
    const noted = Noted.unsafeAdopt(Deno.UnsafePointer.create(8n));
    a.qsort(new Int32Array(2), 2, 4, () => {
      noted.release();
      events.push("compared");
      return 0;
    });
    console.log(events.join());`);
  assert.equal(output, "compared,freed\n");
});

Deno.test("a value of another version is refused with the cause and the cure", () => {
  const output = outputOf(`
    using chunk = other.Chunk.unownedNew(8);
    for (const loads of [other.FFIArray.create("double", 3), chunk, b.FFIArray.create("int", 3)]) {
      try { a.getloadavg(loads); } catch (error) { console.log(String(error)); }
    }`);
  const refusal =
    "TypeError: getloadavg: loads must be a Float64Array or an FFIArray of double, not";
  const advice =
    "from another version of fficall's runtime; generate both bindings again with the same fficall";
  assert.deepEqual(output.trimEnd().split("\n"), [
    `${refusal} an FFIArray ${advice}`,
    `${refusal} a Chunk ${advice}`,
    `${refusal} an FFIArray`,
  ]);
});

Deno.test("a folder with its copy is clean under fmt, lint and check", () => {
  for (const command of [["fmt", "--check"], ["lint"], ["check"]]) {
    const { code, stderr } = deno([...command, "a"], { cwd: folder });
    assert.equal(code, 0, stderr);
  }
});
