/** When a library opens, which file it opens, and what it says when it cannot. */

import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  Library,
  LibraryLoadError,
  MissingSymbolError,
} from "../../../lib/mod.ts";
import { build, everywhere } from "../../support/bind.ts";
import { childTests } from "../../support/child.ts";
import { collect } from "../../support/collect.ts";
import { compileC } from "../../support/compilers.ts";
import { temporaryFolder } from "../../support/folders.ts";

const INT = { parameters: [], result: "i32" } as const;

/** A library by these names, as if it were generated into `folder`. */
function libraryIn(folder: string, ...names: string[]): Library {
  const base = pathToFileURL(join(folder, "library.ts")).href;
  return new Library({
    name: "probe",
    base,
    linux: names,
    darwin: names,
    windows: names,
  });
}

/** Builds a library whose `which()` gives `number`. */
function numbered(path: string, number: number): string {
  return compileC(`int which(void) { return ${number}; }`, path);
}

function which(library: Library): number {
  return library.bind({ which: INT }).which();
}

function loadError(action: () => unknown): LibraryLoadError {
  try {
    action();
  } catch (error) {
    if (error instanceof LibraryLoadError) return error;
    throw error;
  }
  assert.fail("the library opened");
}

Deno.test("importing a binding opens nothing, and a failed opening is tried again", async () => {
  const out = await build(`
    library probe { ${everywhere("./late.so")} }
    int which(void);
  `);
  const probe = await import(pathToFileURL(join(out, "mod.ts")).href);
  assert.throws(() => probe.which(), probe.LibraryLoadError);
  const path = numbered(join(out, "late.so"), 7);
  assert.equal(probe.which(), 7);
  assert.equal(probe.library.path, path);
});

Deno.test("a missing symbol fails at its own call, every time, and nowhere else", () => {
  const path = numbered(join(temporaryFolder(), "a.so"), 1);
  const library = libraryIn(dirname(path), "./a.so");
  const c = library.bind({
    which: INT,
    newer: INT,
    newerAsync: { ...INT, name: "newer", async: true },
  });
  const missing = (error: unknown): boolean =>
    error instanceof MissingSymbolError && error.symbol === "newer" &&
    error.message.startsWith(`${path} has no symbol newer`);
  assert.throws(() => c.newer(), missing);
  assert.equal(c.which(), 1);
  assert.throws(() => c.newer(), missing);
  assert.throws(() => c.newerAsync(), missing);
  assert.throws(() => library.variable("newer", 4), missing);
});

Deno.test("has() knows functions and variables, and calls nothing", () => {
  const folder = temporaryFolder();
  compileC("int level; void stop(void) { abort(); }", join(folder, "a.so"));
  const library = libraryIn(folder, "./a.so");
  const names = ["stop", "level", "absent", "", "toString", "__proto__"];
  assert.deepEqual(names.filter((name) => library.has(name)), [
    "stop",
    "level",
  ]);
  assert.throws(() => library.has(1 as never), TypeError);
});

Deno.test("a library keeps its state while symbols are bound one by one", () => {
  const folder = temporaryFolder();
  compileC(
    "static int n; int next(void) { return ++n; } int last(void) { return n; }",
    join(folder, "a.so"),
  );
  const c = libraryIn(folder, "./a.so").bind({ next: INT, last: INT });
  assert.deepEqual([c.next(), c.next(), c.last()], [1, 2, 2]);
});

// Deno's documentation warns against this. docs/architecture.md says why it holds.
childTests(import.meta)(
  "a function outlives the Deno resource that it came from, cold and hot",
  async () => {
    const folder = temporaryFolder();
    compileC(
      "double mix(int a, double b, uint8_t *c) { return a + b + *c; }",
      join(folder, "a.so"),
    );
    const mix = {
      parameters: ["i32", "f64", "buffer"],
      result: "f64",
    } as const;
    const library = libraryIn(folder, "./a.so");
    const c = library.bind({ mix });
    const bytes = Uint8Array.of(3);
    for (let round = 0; round < 4; round++) {
      let sum = 0;
      for (let call = 0; call < 50_000; call++) sum += c.mix(1, 0.5, bytes);
      assert.equal(sum, 225_000);
      // Other resources come and go, and may take the memory that it had.
      for (let other = 0; other < 20; other++) library.has("mix");
      await collect();
    }
  },
);

Deno.test("the variable comes first, then the names in their order", () => {
  const folder = temporaryFolder();
  const [, , chosen] = [1, 2, 3].map((n) => numbered(`${folder}/${n}.so`, n));
  const open = () => libraryIn(folder, "./0.so", "./1.so", "./2.so");
  const cases = [[chosen, 3], ["", 1], [join(folder, "none.so"), 1]] as const;
  try {
    for (const [value, expected] of cases) {
      Deno.env.set("FFICALL_PROBE_PATH", value);
      assert.equal(which(open()), expected);
    }
  } finally {
    Deno.env.delete("FFICALL_PROBE_PATH");
  }
});

Deno.test("a relative name is found from the module, whatever its folder is called", () => {
  const folder = join(temporaryFolder(), "é #1 100%");
  Deno.mkdirSync(join(folder, "out"), { recursive: true });
  numbered(join(folder, "a b.so"), 4);
  assert.equal(which(libraryIn(join(folder, "out"), "../a b.so")), 4);
});

Deno.test("LibraryLoadError gives each attempt's reason, and what to do", {
  ignore: Deno.build.os !== "linux",
}, () => {
  const folder = temporaryFolder();
  Deno.writeTextFileSync(join(folder, "text.so"), "not a library\n".repeat(9));
  const library = new Library({
    name: "probe",
    base: pathToFileURL(join(folder, "library.ts")).href,
    linux: ["./text.so", "libprobe.so.9"],
    apt: ["libprobe9"],
  });
  const { name, message, attempts } = loadError(() => library.path);
  const lines = message.split("\n");
  assert.equal(name, "LibraryLoadError");
  assert.deepEqual(lines.slice(0, 3), [
    "cannot open the library probe. Tried:",
    `  ${folder}/text.so: invalid ELF header`,
    "  libprobe.so.9: cannot open shared object file: No such file or directory",
  ]);
  assert.deepEqual(
    lines.slice(1, -1),
    attempts.map(({ path, reason }) => `  ${path}: ${reason}`),
  );
  assert.equal(
    lines.at(-1),
    "Install probe (on Debian or Ubuntu: apt install libprobe9), or set FFICALL_PROBE_PATH to its file and run with --allow-env=FFICALL_PROBE_PATH.",
  );
});

Deno.test("when a library's own dependency is missing, the error names that one", () => {
  const folder = temporaryFolder();
  const needed = numbered(join(folder, "libneeded.so"), 1);
  const path = compileC(
    "int which(void); int twice(void) { return 2 * which(); }",
    join(folder, "a.so"),
    Deno.build.os === "windows" ? [needed] : [`-L${folder}`, "-lneeded"],
  );
  Deno.removeSync(needed);
  const { message } = loadError(() => libraryIn(folder, "./a.so").path);
  const advice = message.split("\n").at(-1)!;
  assert.ok(advice.startsWith(`${path} is there, but it needs `), message);
  assert.match(advice, /libneeded\.so, which is not/);
});
