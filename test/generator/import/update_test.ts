/** `import --update`: an edited spec gains what a newer header declares, and keeps every line. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { importHeader, updateSpec, verify } from "../../../generator/mod.ts";
import { compileC } from "../../support/compilers.ts";
import { ROOT, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { fficall } from "../../support/programs.ts";
import { generateBeside, load } from "./support.ts";

const LIBRARY = `library jar {
  linux '../libjar.so'; darwin '../libjar.so';
  header 'jar.h';
  prefix 'jar_';
}
`;

const OLD = `typedef struct jar jar_t;
  jar_t *jar_new(void); void jar_free(jar_t *jar); int jar_count(jar_t *jar);`;

const JAR = `
// Mine.
class Pot = jar_t {
  unownedMake: Pot jar_new(void);
  @release void jar_free(self);
  size: int jar_count(self);
}
`;

/** Checks that `after` is `before` with lines put in, and gives those. */
function addedLines(before: string, after: string): string[] {
  const waiting = before.split("\n");
  const added = after.split("\n").filter((line) =>
    line !== waiting[0] || void waiting.shift()
  );
  assert.deepEqual(waiting, [], "lines were changed");
  return added.map((line) => line.trim());
}

/** Updates `text` from `header`, and checks that a second update adds nothing. */
async function updated(header: string, text: string, options = {}) {
  const before = LIBRARY + text;
  const folder = temporaryFolder({ "jar.h": header, "jar.ffi": before });
  const spec = join(folder, "jar.ffi");
  const result = await updateSpec({ spec, ...options });
  const after = Deno.readTextFileSync(spec);
  assert.deepEqual((await updateSpec({ spec, ...options })).files, []);
  return { ...result, folder, spec, after, lines: addedLines(before, after) };
}

Deno.test("new methods, members, types and constants go where they belong, and work", async () => {
  const header = `#include <time.h>
    ${OLD}
    enum jar_lid { JAR_CORK, JAR_CAP, JAR_SCREW = 8 };
    typedef struct { int grams; time_t sealed; } jar_label_t;
    #define JAR_LIMIT 12
    int jar_weigh(jar_t *jar, enum jar_lid lid, jar_label_t label);
    int jar_version(void);`;
  const { added, gone, folder, spec } = await updated(
    header,
    `${JAR}\nenum Lid = enum jar_lid {\n  JAR_CORK,\n  JAR_CAP, // Tin.\n}\n`,
  );
  assert.deepEqual(gone, []);
  assert.deepEqual(
    added.filter((name) => /jar/i.test(name)).sort(),
    ["JAR_LIMIT", "JAR_SCREW", "jar_label_t", "jar_version", "jar_weigh"],
  );
  compileC(
    `${header}
    jar_t *jar_new(void) { return malloc(1); }
    void jar_free(jar_t *jar) { free(jar); }
    int jar_count(jar_t *jar) { return 3; }
    int jar_weigh(jar_t *jar, enum jar_lid lid, jar_label_t label) { return lid + label.grams; }
    int jar_version(void) { return 2; }`,
    join(folder, "libjar.so"),
  );
  const out = join(folder, "binding");
  assert.deepEqual((await verify({ spec, out })).mismatches, []);
  const jar = await load(await generateBeside(spec));
  using pot = jar.Pot.make();
  const weight = pot.weigh(jar.Lid.SCREW, new jar.Label({ grams: 100 }));
  assert.deepEqual(
    [pot.size(), weight, jar.version(), jar.LIMIT ?? jar.JAR_LIMIT],
    [3, 108, 2, 12],
  );
});

Deno.test("what is omitted, or filtered out, is not added, and nor are its types", async () => {
  const { files } = await updated(
    `${OLD} struct seal { int wax; }; void jar_seal(struct seal *); void jar_other(void);
    #define JAR_H
    #define JAR_SECRET 1`,
    `${JAR} omit jar_seal, JAR_SECRET 'no use';`,
    { exclude: ["*_other"] },
  );
  assert.deepEqual(files, []);
});

Deno.test("what has gone is named at its line, unless it is omitted, yet to come or another header's", async () => {
  const { gone, after } = await updated(
    `#include <stdlib.h>\n${OLD} enum jar_lid { JAR_CORK };`,
    `${JAR}
    void jar_old(void);
    omit jar_older 'no use';
    const int JAR_OLD = 1;
    enum Lid = enum jar_lid { JAR_CORK, JAR_WAX, @since('9') JAR_LASER }
    class Tin = tin_t {}
    @since('9') void jar_future(void);
    int abs(int n);
    int twice(int n) = n * 2;`,
  );
  assert.deepEqual(
    gone.map(({ name }) => name),
    ["jar_old", "JAR_OLD", "JAR_WAX", "tin_t"],
  );
  for (const { name, line } of gone) {
    assert.ok(after.split("\n")[line - 1].includes(name));
  }
});

Deno.test("a new name gives way to a person's, wherever that stands", async () => {
  const { lines, left } = await updated(
    `${OLD} int jar_size(jar_t *jar); typedef struct { int n; } jar_pot_t;`,
    JAR,
  );
  assert.deepEqual(left, []);
  assert.ok(lines.includes("jarSize: int jar_size(self);"));
  assert.ok(lines.includes("struct JarPotT = jar_pot_t {"));
});

Deno.test("a new class shares a destructor, and extends a parent by whatever name that has", async () => {
  const { lines, left } = await updated(
    `typedef struct jar { int refs; } jar_t;
    jar_t *jar_new(void); void jar_free(jar_t *jar); int jar_count(jar_t *jar);
    typedef struct { jar_t base; int lid; } jar_tall_t; jar_tall_t *jar_tall_new(void);
    void jar_drop(void *any);
    #define AUTO_CLEANUP(type, release)
    typedef struct tin tin_t; AUTO_CLEANUP(tin_t, jar_drop) tin_t *jar_tin_new(void);`,
    `${JAR} void jar_drop(void *any);`,
  );
  assert.deepEqual(left, []);
  assert.ok(lines.includes("class Tall = jar_tall_t extends jar_t {"));
  assert.ok(lines.some((line) => /^@release void jar_drop\(/.test(line)));
});

Deno.test("a type on one line gets its new methods as functions, and its new members are left", async () => {
  const { lines, left } = await updated(
    `${OLD} enum jar_lid { JAR_CORK, JAR_CAP };`,
    `class Pot = jar_t { unownedMake: Pot jar_new(void); @release void jar_free(self); }
    enum Lid = enum jar_lid { JAR_CORK }`,
  );
  assert.ok(lines.includes("count: int jar_count(jar_t *jar);"));
  assert.deepEqual(left.map(({ name }) => name), ["JAR_CAP = 1"]);
});

Deno.test("a new member moves no other's value", async () => {
  const { lines } = await updated(
    "enum jar_lid { JAR_CORK, JAR_CAP, JAR_TOP = 5 }; enum { JAR_A, JAR_B };",
    "enum Lid = enum jar_lid {\n  JAR_CORK,\n  JAR_CAP\n}\nenum { JAR_A }",
  );
  assert.ok(lines.includes(", JAR_TOP = 5"));
  assert.ok(lines.includes("JAR_B = 1,"));
});

Deno.test("a destructor or a field would change what is there, so each is left to a person", async () => {
  const { left, added } = await updated(
    `${OLD} struct box { int a, b; };`,
    `class Pot = jar_t {\n  Pot jar_new(void);\n  int jar_count(self);\n}
    struct box { int a; };`,
  );
  assert.deepEqual(added, []);
  assert.deepEqual(left.map(({ name }) => name), ["jar_free", "struct box.b"]);
});

Deno.test("an included file gains lines too, and keeps its line ends and its mark", async () => {
  const before = `\uFEFF${JAR.trimEnd()}`.replaceAll("\n", "\r\n");
  const folder = temporaryFolder({
    "jar.h": `${OLD} int jar_empty(jar_t *jar); int jar_version(void);`,
    "jar.ffi": `${LIBRARY}include 'pot.ffi';`,
    "pot.ffi": before,
  });
  const { files } = await updateSpec({ spec: join(folder, "jar.ffi") });
  assert.equal(files.length, 2);
  const after = new TextDecoder("utf-8", { ignoreBOM: true })
    .decode(Deno.readFileSync(join(folder, "pot.ffi")));
  assert.ok(after.startsWith(before.slice(0, -1)));
  assert.match(after, /int jar_empty\(self\);\r\n\}$/);
  assert.doesNotMatch(after, /[^\r]\n/);
});

Deno.test("a fresh draft of a real header gains nothing, and a part of one gains the rest", async () => {
  const folder = temporaryFolder();
  const options = { header: "zstd.h", library: "zstd" };
  const [whole, part] = ["whole.ffi", "part.ffi"].map((f) => join(folder, f));
  const { functions } = await importHeader({ ...options, out: whole });
  const again = await updateSpec({ spec: whole });
  assert.deepEqual([again.files, again.gone], [[], []]);

  const first = await importHeader({ ...options, out: part, only: ["*CCtx"] });
  const { added } = await updateSpec({ spec: part });
  addedLines(first.text, Deno.readTextFileSync(part));
  const bound = new Set([...first.functions, ...added]);
  assert.deepEqual(functions.filter((name) => !bound.has(name)), []);
  assert.deepEqual((await verify({ spec: part })).mismatches, []);
});

Deno.test("the command lists what it did, and refuses what it cannot do", () => {
  const cwd = temporaryFolder({
    "jar.h": `${OLD} int jar_version(void);`,
    "jar.ffi": `${LIBRARY}${JAR}void jar_old(void);\n`,
    "bare.ffi": "library bare {}",
    "wrong.ffi": `${LIBRARY}nothing jar_new(void);`,
  });
  const update = (...args: string[]) =>
    fficall(["import", "--update", ...args], { cwd }, [
      "-A",
      `--config=${join(ROOT, "deno.json")}`,
    ]);
  const { code, stdout } = update("jar.ffi");
  assert.equal(code, 0);
  assert.match(stdout, /Bound: 1\.\n {2}jar_version\n/);
  assert.match(stdout, /Gone .*: 1\.\n {2}jar\.ffi:13: jar_old\n/);
  assert.match(update("bare.ffi").stderr, /names no header/);
  assert.match(update("wrong.ffi").stderr, /unknown type `nothing`/);
  assert.match(update("jar.ffi", "--force").stderr, /takes no `--force`/);

  writeFiles(cwd, { "jar.h": `${OLD} int jar_newest(void);` });
  const latin1 = Uint8Array.from(`// é\n${LIBRARY}`, (c) => c.charCodeAt(0));
  Deno.writeFileSync(join(cwd, "jar.ffi"), latin1);
  assert.match(update("jar.ffi").stderr, /is not in UTF-8/);
  assert.deepEqual(Deno.readFileSync(join(cwd, "jar.ffi")), latin1);
});
