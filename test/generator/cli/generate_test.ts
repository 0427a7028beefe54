/** `fficall generate`, as a user runs it. */

import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { generate } from "../../../generator/output/generate.ts";
import { ROOT } from "../../support/folders.ts";
import { deno } from "../../support/programs.ts";
import { contentsOf, scratchFolder } from "../output/scratch.ts";
import { fficall, LIBC, start, watching } from "./fficall.ts";

const GENERATE = "generate c.ffi --out c";
const TO_CHECK = ["--allow-read"];

Deno.test("with the least permissions, a spec becomes a module that runs", () => {
  using folder = scratchFolder({
    "c.ffi": LIBC,
    "main.ts": 'import { abs } from "./c/mod.ts"; console.log(`${abs(-7)}`);',
  });
  const permissions = [...TO_CHECK, "--allow-write"];
  const { code, stdout, stderr } = fficall(folder.path, GENERATE, permissions);
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  assert.match(stdout, /^Generated c from c.ffi \(.*\)\n$/);
  const program = deno(["run", "--allow-ffi", "main.ts"], { cwd: folder.path });
  assert.equal(program.stdout, "7\n", program.stderr);
});

Deno.test("--check fails only when the output is stale", async () => {
  using folder = scratchFolder({ "c.ffi": LIBC });
  await generate({ spec: folder.at("c.ffi"), out: folder.at("c") });
  const check = () => fficall(folder.path, `${GENERATE} --check`, TO_CHECK);
  assert.equal(check().code, 0);

  folder.write("c.ffi", `${LIBC} int rand(void);`);
  const before = contentsOf(folder.path);
  const { code, stderr } = check();
  assert.equal(code, 1);
  assert.match(stderr, /c is stale: .*\.ts/);
  assert.deepEqual(contentsOf(folder.path), before);
});

Deno.test("a wrong spec gives plain errors and leaves the output whole", async () => {
  using folder = scratchFolder({ "c.ffi": LIBC });
  await generate({ spec: folder.at("c.ffi"), out: folder.at("c") });
  const before = contentsOf(folder.at("c"));
  folder.write("c.ffi", `${LIBC}int f(;\nint g(;`);
  const { code, stderr } = fficall(folder.path, GENERATE);
  assert.equal(code, 1);
  assert.match(stderr, /^c.ffi:4:7: .*\nc.ffi:5:7: .*2 problems/s);
  assert.doesNotMatch(stderr, /^ +at /m);
  assert.ok(!stderr.includes("\x1b"));
  assert.deepEqual(contentsOf(folder.at("c")), before);
});

Deno.test("a missing permission is named", () => {
  using folder = scratchFolder({ "c.ffi": LIBC });
  const cases = {
    "--allow-read": [],
    "--allow-write": TO_CHECK,
  };
  for (const [flag, granted] of Object.entries(cases)) {
    const { code, stderr } = fficall(folder.path, GENERATE, granted);
    assert.equal(code, 1);
    assert.match(stderr, new RegExp(`^error: .*\n.*\`${flag}\`.*\n$`));
  }
});

Deno.test("bare generate binds every library under specs/", () => {
  using folder = scratchFolder({
    "specs/a/a.ffi": "int broken(;",
    "specs/c/c.ffi": LIBC,
    "lib/mod.ts": Deno.readTextFileSync(`${ROOT}lib/mod.ts`),
    "lib/runtime.js": Deno.readTextFileSync(`${ROOT}lib/runtime.js`),
  });
  const generated = () => contentsOf(folder.at("bindings/c/generated"));
  assert.equal(fficall(folder.path, "generate").code, 1);
  assert.match(generated()["mod.ts"], /"\.\.\/\.\.\/\.\.\/lib\/mod\.ts"/);

  folder.write("lib/mod.ts", "// The project's own code.");
  fficall(folder.path, "generate");
  assert.ok("runtime/mod.ts" in generated());
});

Deno.test("--watch follows includes, and outlives errors", async () => {
  using folder = scratchFolder({ "c.ffi": `${LIBC} include 'sub/more.ffi';` });
  await using watcher = watching(folder.path, GENERATE);
  await watcher.until(/Watching/);
  for (const name of ["rand", "random"]) {
    folder.write("sub/more.ffi", `int ${name}(void);`);
    await watcher.until(/Generated.*Watching/s);
    const output = Object.values(contentsOf(folder.at("c"))).join("");
    assert.ok(output.includes(`function ${name}(`));
  }
});

Deno.test("bare generate binds a used spec before its user, and --watch follows both", async () => {
  const user = "library a {} use '../c/c.ffi' from '../../c/generated/mod.ts';";
  using folder = scratchFolder({
    "specs/a/a.ffi": `${user} const int TWICE = 2 * SIZE;`,
    "specs/c/c.ffi": `${LIBC} const int SIZE = 4;`,
  });
  const output = () =>
    Object.values(contentsOf(folder.at("bindings/a/generated"))).join("");
  await using watcher = watching(folder.path, "generate");
  await watcher.until(/Generated bindings.c.*Generated bindings.a.*Watching/s);
  assert.match(output(), /TWICE.* = 8;/);
  folder.write("specs/c/c.ffi", `${LIBC} const int SIZE = 5;`);
  await watcher.until(/Generated bindings.a.*Watching/s);
  assert.match(output(), /TWICE.* = 10;/);
});

Deno.test("--watch waits for the binding of a used spec, and then goes on", async () => {
  using folder = scratchFolder({
    "a.ffi": "library a {} use 'c.ffi' from '../c/mod.ts'; const int N = SIZE;",
    "c.ffi": `${LIBC} const int SIZE = 4;`,
  });
  await using watcher = watching(folder.path, "generate a.ffi --out a");
  await watcher.until(/^Watching/);
  for (const size of [5, 6]) {
    folder.write("c.ffi", `${LIBC} const int SIZE = ${size};`);
    await watcher.until(/Watching/);
    await generate({ spec: folder.at("c.ffi"), out: folder.at("c") });
    await watcher.until(/Generated a/);
    const output = Object.values(contentsOf(folder.at("a"))).join("");
    assert.match(output, new RegExp(`const N\\b.* = ${size};`));
  }
});

Deno.test("killing the command as it replaces files leaves one whole output", async () => {
  const spec = (field: string) =>
    Array.from({ length: 12 }, (_, i) => `struct s${i} { ${field}; };`)
      .join("") + LIBC;
  using folder = scratchFolder({ "c/mine.ts": "mine" });
  const outputOf = async (field: string) => {
    folder.write("c.ffi", spec(field));
    await generate({ spec: folder.at("c.ffi"), out: folder.at("c") });
    return contentsOf(folder.at("c"));
  };
  const versions = [await outputOf("int after"), await outputOf("int before")];

  folder.write("c.ffi", spec("int after"));
  const watcher = Deno.watchFs(folder.at("c"), { recursive: false });
  const child = start(folder.path, GENERATE, "null");
  for await (const { kind, paths } of watcher) {
    if (kind !== "access" && paths.some((path) => path.endsWith(".ts"))) break;
  }
  child.kill("SIGKILL");
  await child.status;

  const found = contentsOf(folder.at("c"));
  assert.ok(versions.some((version) => isDeepStrictEqual(found, version)));
  assert.deepEqual(await outputOf("int after"), versions[0]);
});
