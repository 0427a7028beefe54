/** `fficall import`, run as a user runs it. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileC } from "../../support/compilers.ts";
import { ROOT, temporaryFolder } from "../../support/folders.ts";
import { deno, fficall } from "../../support/programs.ts";
import { FIXTURES } from "./support.ts";

const CONFIG = ["--config", join(ROOT, "deno.json")];

function fficallImport(
  args: string,
  env: Record<string, string> = {},
  flags: string[] = [],
) {
  const cwd = temporaryFolder();
  const words = ["import", "-I", FIXTURES, ...args.split(" ")];
  const output = fficall(words, { cwd, env }, ["-A", ...CONFIG, ...flags]);
  return { ...output, files: Array.from(Deno.readDirSync(cwd), (e) => e.name) };
}

Deno.test("it writes the draft, and sums up what is bound and what is not", () => {
  const { code, stdout, files } = fficallImport(
    "depot.h --library absent --out d.ffi -DUNUSED=1 --exclude *log",
  );
  assert.equal(code, 0);
  assert.deepEqual(files, ["d.ffi"]);
  assert.match(stdout, /The library was not found/);
  assert.match(stdout, /Bound: 21 functions, 2 classes, 3 structs, 2 enums/);
  assert.match(stdout, /kept as comments: 4\./);
  assert.match(stdout, /1 function \(depot_precise\): Deno has no way/);
  assert.match(
    stdout,
    /could crash or leak: 4\.\n.*\n +2 on buffers whose size nothing checks/,
  );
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

Deno.test("without libclang it says what to install, and writes nothing", () => {
  // The loader is asked for a file that is not there, whichever libclang is tried.
  const folder = temporaryFolder({
    "uninstall.js": `const { dlopen } = Deno;
      Deno.dlopen = (path, symbols) =>
        dlopen(String(path).replaceAll("libclang", "libabsent"), symbols);`,
  });
  const { code, stderr, files } = fficallImport(
    "depot.h --library absent --out d.ffi",
    { FFICALL_CLANG_PATH: "" },
    ["--preload", join(folder, "uninstall.js")],
  );
  assert.deepEqual([code, files], [1, []]);
  assert.match(
    stderr,
    /^error: importing a header needs libclang, and none was found\n +hint: install it with `.*install.*`, or set FFICALL_CLANG_PATH to its file\n$/,
  );
});

Deno.test("a libclang that is too old is refused, with its version", () => {
  const path = compileC(
    `typedef struct { const char *data; unsigned flags; } CXString;
     CXString clang_getClangVersion(void) { return (CXString){"clang version 13.0.1"}; }
     const char *clang_getCString(CXString text) { return text.data; }
     void clang_disposeString(CXString text) {}
     void clang_createIndex(void) {}`,
    join(temporaryFolder(), "libclang.so"),
  );
  const { code, stderr } = fficallImport(
    "depot.h --library absent --out d.ffi",
    { FFICALL_CLANG_PATH: path },
  );
  assert.equal(code, 1);
  assert.match(stderr, /is libclang 13, and importing needs 14 or later/);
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
