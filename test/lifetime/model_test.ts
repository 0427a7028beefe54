/** Runs random programs against the counting fixture, with the runtime whole and with guards removed. */

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../support/bind.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { deno } from "../support/programs.ts";
import { SOURCE, SPEC } from "./fixture.ts";

const binding = pathToFileURL(join(await build(SPEC, SOURCE), "mod.ts")).href;

/** Runs the model on a copy of the runtime's sources, after `change` has had its way with them. */
function runModel(seeds: number, change?: (lib: string) => void) {
  const folder = temporaryFolder();
  const lib = join(folder, "lib");
  cpSync(join(ROOT, "lib"), lib, { recursive: true });
  change?.(lib);
  const imports = {
    [pathToFileURL(join(ROOT, "lib/mod.ts")).href]: "./lib/exports.ts",
  };
  const map = join(folder, "map.json");
  Deno.writeTextFileSync(map, JSON.stringify({ imports }));
  return deno([
    ...["run", "-A", "--no-config", "--v8-flags=--expose-gc"],
    `--import-map=${map}`,
    join(ROOT, "test/lifetime/run_model.ts"),
    binding,
    String(seeds),
  ], { env: { MALLOC_PERTURB_: "165" } });
}

Deno.test("random programs free each object once, children first, and never touch it again", () => {
  const { code, stdout, stderr } = runModel(300);
  assert.equal(stderr, "");
  assert.equal(code, 0);
  const tally = JSON.parse(stdout);
  const anywhere = [
    ...["create", "borrow", "view", "retain", "autoRelease", "consume"],
    ...["keep", "latest", "cycle", "anchor", "keep a loan", "keep a callback"],
    ...["release", "release during async", "reset", "refused consume"],
    ...["create in place", "fail in place"],
    ...["callable", "keep a callable", "async callable"],
  ];
  for (
    const kind of [
      "collect",
      ...anywhere,
      ...anywhere.map((each) => `${each} in a callback`),
    ]
  ) assert(tally[kind] >= 10, `too few steps of the kind "${kind}"`);
});

/** For each guard: its file, its code, and what stands there without it. */
const GUARDS: Record<string, [file: string, code: string, without: string]> = {
  "a second release does nothing": [
    "lifetime/cell.ts",
    'if (this.#ending === null) this.#kill("released"',
    'this.#kill("released"',
  ],
  "a released wrapper refuses to be used": [
    "lifetime/cell.ts",
    "this.#ending = ending;\n    this.#ready = null;",
    "this.#ending = ending;",
  ],
  "a child holds its parent": [
    "lifetime/objects.ts",
    "needMemoryOf(cell.lifetime, parents);",
    "",
  ],
  "a borrowed object dies with its lender": [
    "lifetime/loans.ts",
    " || !loan.lender.isLive",
    "",
  ],
  "a borrowed object keeps its lender from the collector": [
    "lifetime/objects.ts",
    "actual.wrap(cell, lenders)",
    "actual.wrap(cell, null)",
  ],
  "a view is detached": ["lifetime/views.ts", "buffer.transfer(0)", "{}"],
  "a returned object takes a reference": [
    "lifetime/objects.ts",
    "retain(pointer);",
    "",
  ],
  "a destructor waits for the running call": [
    "base/reentry.ts",
    "!mayBeInUse(birth) && ",
    "",
  ],
  "a callback cannot consume what C may be using": [
    "lifetime/cell.ts",
    "if (mayBeInUse(this.birth))",
    "if (false)",
  ],
  "an object that others need cannot be consumed": [
    "lifetime/cell.ts",
    "if (this.#lifetime?.isShared)",
    "if (false)",
  ],
  "kept memory cannot be invalidated": [
    "lifetime/objects.ts",
    "isLeased(object.$) ||",
    "",
  ],
  "an async call holds its arguments": [
    "call/async.ts",
    "this.#lifetime.need(lifetime);",
    "",
  ],
  "an async call holds what is replaced": [
    "callback/keep.ts",
    "spare(earlier);",
    "",
  ],
  "an anchor outlasts the wrapper": [
    "callback/keep.ts",
    "notifier.arm();",
    "cell.lifetime.keep(notifier);",
  ],
  "an object in the caller's memory holds that memory": [
    "lifetime/storage.ts",
    ".keep(storage);",
    ";",
  ],
  "a callable dies with its lender": [
    "callback/code.ts",
    "cellsOf(held)",
    "[]",
  ],
  "a callable that C keeps holds its lender": [
    "callback/callback.ts",
    "new Kept(code)",
    "new Kept()",
  ],
  "a cycle is freed": [
    "lifetime/lifetime.ts",
    "if (joining.size === 0) return;",
    "return;",
  ],
  "a cycle is freed children first": [
    "lifetime/lifetime.ts",
    "order.reverse()",
    "order",
  ],
};

for (const [guard, [file, code, without]] of Object.entries(GUARDS)) {
  Deno.test(`the model fails without the guard that ${guard}`, () => {
    const { code: status, stderr } = runModel(400, (lib) => {
      const text = Deno.readTextFileSync(join(lib, file));
      assert(text.includes(code), `${file} has changed: update this guard`);
      Deno.writeTextFileSync(join(lib, file), text.replace(code, without));
    });
    // Without a guard, C may be called on what is gone, and so kill the process.
    const hasCrashed = status > 128;
    assert.notEqual(status, 0);
    if (!hasCrashed) assert.match(stderr, /seed \d+ failed|AssertionError/);
  });
}
