/** What only Windows has: several C runtimes, `GetLastError`, its loader and MSVC's rules. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { bindReference } from "../differential/reference.ts";
import { bind, build } from "../support/bind.ts";
import { compileC } from "../support/compilers.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { generate } from "../support/generator.ts";
import { codeIn } from "../support/markdown.ts";
import { deno } from "../support/programs.ts";

/** The numbers of `winerror.h`. */
const [ERROR_FILE_NOT_FOUND, ERROR_PATH_NOT_FOUND] = [2, 3];

/** MinGW links a DLL to `msvcrt`, and Deno itself is linked to `ucrtbase`. */
Deno.test("errno is that of the C runtime which a DLL uses", async () => {
  const c = await bind(
    "@throws(negative, errno) int overflow(void);",
    "#include <errno.h>\nint overflow(void) { errno = ERANGE; return -1; }",
  );
  assert.throws(() => c.overflow(), {
    errno: 34,
    message: /too large|out of range/i,
  });
});

Deno.test("errno is read from Debian's zlib1.dll, and from both runtimes themselves", async () => {
  const zlib = await bind(`
    library zlib { windows 'zlib1.dll'; }
    @throws(null, errno) void *gzopen(String path, String mode);`);
  assert.throws(() => zlib.gzopen("no/such.gz", "rb"), { errno: 2 });
  for (const name of ["msvcrt", "ucrtbase"]) {
    const c = await bind(`
      library runtime { windows '${name}.dll'; }
      @throws(null, errno) void *fopen(String path, String mode);`);
    assert.throws(() => c.fopen("no/such.txt", "r"), { errno: 2 }, name);
  }
});

Deno.test("what a DLL allocates is freed on its own heap", async () => {
  const c = await bind(
    `@owned(free) String text(void);
     raw: void *text(void);
     void free(void *block);
     int blocks(void);`,
    `#include <malloc.h>
     char *text(void) { return _strdup("abc"); }
     int blocks(void) {
       int used = 0;
       for (_HEAPINFO at = { 0 }; _heapwalk(&at) == _HEAPOK;) used += at._useflag == _USEDENTRY;
       return used;
     }`,
  );
  const before = c.blocks();
  const blocks = Array.from({ length: 100 }, () => c.raw());
  assert.ok(c.blocks() >= before + 100, "the count does not see the blocks");
  for (const block of blocks) c.free(block);
  for (let round = 0; round < 100; round++) assert.equal(c.text(), "abc");
  assert.ok(c.blocks() < before + 50);
});

const KERNEL32 = `
  library kernel32 { windows 'kernel32.dll'; }
  int DeleteFileA(String path);
  uint32 GetLastError(void);
  remove: @throws(result == 0, GetLastError) int DeleteFileW(WideString path);
  decline: @throws(result == 0, GetLastError) int lstrlenW(WideString text);`;

Deno.test("GetLastError is right at its first call", async () => {
  const out = await build(KERNEL32);
  Deno.writeTextFileSync(
    join(out, "main.js"),
    `import * as c from "./mod.ts";
     c.deleteFileA("absent.txt");
     console.log(c.getLastError());`,
  );
  const { stdout, stderr } = deno(["run", "--allow-ffi", "main.js"], {
    cwd: out,
  });
  assert.equal(stdout + stderr, `${ERROR_FILE_NOT_FOUND}\n`);
});

Deno.test("GetLastError gives an error its code and text, cold and hot", async () => {
  const c = await bind(KERNEL32);
  assert.throws(() => c.remove("absent-😀.txt"), {
    name: "NativeError",
    code: ERROR_FILE_NOT_FOUND,
    message: /^DeleteFileW: .*file.*\(code 2\)$/i,
  });
  const cases = [
    ["absent.txt", ERROR_FILE_NOT_FOUND],
    ["absent\\a.txt", ERROR_PATH_NOT_FOUND],
  ];
  for (let round = 0; round < 2000; round++) {
    const [path, code] = cases[round % 2];
    assert.throws(() => c.remove(path), { code });
  }
  // A failure that sets no error does not get an earlier one.
  assert.throws(() => c.decline(""), { code: 0 });
});

Deno.test("an enum bit-field reads as MSVC reads it, and takes each member", async () => {
  const types = `
    enum Level { LOW, MIDDLE, HIGH, HIGHEST };
    struct Dial { enum Level level : 2; };`;
  const c = await bindReference(
    `${types} int level_of(const struct Dial *dial);`,
    `${types} int level_of(const struct Dial *dial) { return dial->level; }`,
  );
  const read = [0, 1, 2, 3, -1].map((level) => {
    const dial = new c.Dial({ level });
    assert.equal(dial.level, c.levelOf(dial));
    return dial.level;
  });
  assert.deepEqual(read, [0, 1, -2, -1, -1]);
  assert.throws(() => new c.Dial({ level: 4 }), RangeError);
});

Deno.test("where MinGW's layout differs from MSVC's, a binding has MSVC's", async () => {
  const types = `
    union Small { char c; int bits : 3; };
    struct Inner { char c; } __attribute__((aligned(4)));
    struct Outer { char c; struct Inner inner; } __attribute__((packed));`;
  const sources = [
    `${types} int fact(int index);`,
    `${types} int fact(int index) {
      return index ? sizeof(struct Outer) : _Alignof(union Small);
    }`,
  ];
  const [msvc, mingw] = [
    await bindReference(...sources),
    await bind(...sources),
  ];
  const ours = [msvc.Small.alignment, msvc.Outer.byteLength];
  assert.deepEqual(ours, [msvc.fact(0), msvc.fact(1)]);
  ours.forEach((fact, index) => assert.notEqual(fact, mingw.fact(index)));
});

Deno.test("a DLL finds what it needs beside it, and one that is missing is named", async () => {
  const folder = temporaryFolder();
  const dep = compileC("int one(void) { return 1; }", join(folder, "dep.dll"));
  const top = compileC(
    "int one(void); int two(void) { return 2 * one(); }",
    join(folder, "top.dll"),
    [dep],
  );
  const c = await bind(
    `library top { windows '${top.replaceAll("\\", "/")}'; } int two(void);`,
  );
  Deno.renameSync(dep, `${dep}.away`);
  assert.throws(() => c.two(), {
    name: "LibraryLoadError",
    message: /top\.dll is there, but it needs dep\.dll, which is not/,
  });
  Deno.renameSync(`${dep}.away`, dep);
  assert.equal(c.two(), 2);
});

/** Runs the first spec of a page that is for Windows, with the program that follows it. */
async function runExample(page: string) {
  const text = Deno.readTextFileSync(join(ROOT, page));
  const spec = codeIn(text, "ffi").find((code) => /^ +windows /m.test(code));
  const [program] = codeIn(
    text.slice(text.indexOf(spec) + spec.length + 3),
    "ts",
  );
  const [, name] = spec.match(/^library (\w+)/m);
  const cwd = temporaryFolder({ "spec.ffi": spec, "main.ts": program });
  await generate({ spec: join(cwd, "spec.ffi"), out: join(cwd, name) });
  const { code, stdout, stderr } = deno(["run", "--allow-ffi", "main.ts"], {
    cwd,
  });
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return { cwd, lines: stdout.trimEnd().split("\n") };
}

Deno.test("the recipe for Win32 runs", async () => {
  const { cwd, lines } = await runExample("docs/windows.md");
  assert.deepEqual(lines, ["héllo 😀", "183"]);
  assert.ok(!existsSync(join(cwd, "Ωmega")));
});

Deno.test("the README's first example runs", async () => {
  const { cwd, lines } = await runExample("README.md");
  assert.deepEqual(lines, ["2"]);
  const written = Deno.readTextFileSync(join(cwd, "hello.txt"));
  assert.equal(written, "Hello from C\r\n");
});
