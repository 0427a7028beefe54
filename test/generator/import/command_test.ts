/** `fficall import`, run as a user runs it. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deno, ROOT, temporaryFolder } from "../../support/bind.ts";
import { FIXTURES } from "./support.ts";

const CONFIG = ["--config", join(ROOT, "deno.json")];

function fficallImport(args: string, env: Record<string, string> = {}) {
  const cwd = temporaryFolder();
  const main = join(ROOT, "generator/main.ts");
  const words = ["import", "-I", FIXTURES, ...args.split(" ")];
  const output = deno(["run", "-A", ...CONFIG, main, ...words], { cwd, env });
  return { ...output, files: Array.from(Deno.readDirSync(cwd), (e) => e.name) };
}

Deno.test("it writes the draft, and sums up what is bound and what is not", () => {
  const { code, stdout, files } = fficallImport(
    "depot.h --library absent --out d.ffi -DUNUSED=1 --exclude *log",
  );
  assert.equal(code, 0);
  assert.deepEqual(files, ["d.ffi"]);
  assert.match(stdout, /The library was not found/);
  assert.match(stdout, /Bound: 20 functions, 2 classes, 3 structs, 2 enums/);
  assert.match(stdout, /kept as comments: 5\./);
  assert.match(stdout, /1 function \(depot_twice\): it is static inline/);
});

Deno.test("a wrong command line exits 2, and a missing header 1", () => {
  const usage = fficallImport("depot.h --out d.ffi");
  assert.equal(usage.code, 2);
  assert.match(usage.stderr, /--library NAME/);
  const missing = fficallImport("nowhere.h --library absent --out d.ffi");
  assert.deepEqual([missing.code, missing.files], [1, []]);
  assert.match(missing.stderr, /cannot find the header `nowhere\.h`\n +hint: /);
});

Deno.test("FFICALL_CLANG_PATH wins over an installed libclang", () => {
  const { code, stderr } = fficallImport(
    "depot.h --library absent --out d.ffi",
    {
      FFICALL_CLANG_PATH: "/nowhere/libclang.so",
    },
  );
  assert.equal(code, 1);
  assert.match(
    stderr,
    /FFICALL_CLANG_PATH does not lead to libclang: .*nowhere/,
  );
});

Deno.test("importing the generator needs neither libclang nor a permission", () => {
  const script = join(temporaryFolder(), "script.ts");
  const url = pathToFileURL(join(ROOT, "generator/mod.ts"));
  Deno.writeTextFileSync(
    script,
    `import { importHeader } from "${url}"; console.log(typeof importHeader);`,
  );
  const { stdout } = deno(["run", "--no-prompt", ...CONFIG, script]);
  assert.equal(stdout, "function\n");
});
