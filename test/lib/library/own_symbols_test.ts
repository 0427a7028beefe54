/** A library's names win over those that Deno exports, and preloaded ones still win over both. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { bind, build } from "../../support/bind.ts";
import { compileC } from "../../support/compilers.ts";
import { ROOT, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { deno, outputOf } from "../../support/programs.ts";

const ON_LINUX = { ignore: Deno.build.os !== "linux" };

/** What `program` prints, with the binding in `out` as `c`. */
function printed(out, program, env = {}) {
  writeFiles(out, { "main.js": `import * as c from "./mod.ts"; ${program}` });
  const { code, stdout, stderr } = deno(
    ["run", "--allow-ffi", join(out, "main.js")],
    { env },
  );
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return stdout.trim();
}

Deno.test("libuv's one-shot timer fires once", ON_LINUX, async () => {
  const out = await build(`
    library uv { linux 'libuv.so.1'; }
    typedef void (*tick_t)(void *timer);
    void *uv_default_loop(void);
    int uv_timer_init(void *loop, uint8_t *timer);
    int uv_timer_start(uint8_t *timer, @keep tick_t tick, uint64_t ms, uint64_t repeat);
    int uv_run(void *loop, int mode);
  `);
  const program = `
    const timer = new Uint8Array(1024);
    let ticks = 0;
    c.uvTimerInit(c.uvDefaultLoop(), timer);
    c.uvTimerStart(timer, () => { if (++ticks > 1) Deno.exit(3); }, 1, 0);
    console.log(c.uvRun(c.uvDefaultLoop(), 0), ticks, timer.length);`;
  assert.equal(printed(out, program), "0 1 1024");
});

Deno.test(
  "the quick look for collisions knows each libuv name that this Deno exports",
  ON_LINUX,
  () => {
    const names = outputOf("nm", ["-D", "--defined-only", Deno.execPath()])
      .match(/\buv_\w+/g);
    const source = Deno.readTextFileSync(
      join(ROOT, "lib/library/unix_loader.ts"),
    );
    const likely = source.match(/LIKELY = `([^`]+)`/)[1].trim().split(/\s+/);
    assert.deepEqual(
      names.filter((name) => !likely.includes(name.slice(3))),
      [],
    );
  },
);

for (const binding of ["lazy", "now"]) {
  Deno.test(
    `calls, addresses and tables lead to a dependency's own function (-z ${binding})`,
    ON_LINUX,
    async () => {
      const folder = temporaryFolder();
      const flags = [`-Wl,-z,relro,-z,${binding}`];
      const inner = compileC(
        "long uv_os_getpid(void) { return -5; } long inner(void) { return uv_os_getpid(); }",
        join(folder, "libinner.so"),
        flags,
      );
      const outer = compileC(
        `long uv_os_getpid(void), inner(void);
      long (*const table[])(void) = { uv_os_getpid };
      long by_call(void) { return uv_os_getpid(); }
      long by_table(int i) { return (*(long (*const volatile *)(void)) &table[i])(); }
      long by_inner(void) { return inner(); }`,
        join(folder, "libouter.so"),
        [...flags, inner],
      );
      const c = await bind(`
      library outer { linux '${outer}'; }
      long by_call(void); long by_table(int i); long by_inner(void);
    `);
      assert.deepEqual([c.byCall(), c.byTable(0), c.byInner()].map(Number), [
        -5,
        -5,
        -5,
      ]);
    },
  );
}

Deno.test(
  "LD_PRELOAD holds for a library whose names collide, and for its heap",
  ON_LINUX,
  async () => {
    const preloaded = compileC(
      `void __libc_free(void *);
    void *watched; int freed;
    int level(void) { return 2; }
    void free(void *p) { if (p && p == watched) freed++, watched = 0; __libc_free(p); }`,
      join(temporaryFolder(), "libpreloaded.so"),
    );
    const out = await build(
      `int sum(void); @owned(free) String text(void); int frees(void);`,
      `extern void *watched; extern int freed;
    int level(void) { return 1; }
    int uv_os_getpid(void) { return -50; }
    int sum(void) { return level() + uv_os_getpid(); }
    char *text(void) { return watched = strdup("abc"); }
    int frees(void) { return freed; }`,
    );
    assert.equal(
      printed(out, "console.log(c.sum(), c.text(), c.frees())", {
        LD_PRELOAD: preloaded,
      }),
      "-48 abc 1",
    );
  },
);
