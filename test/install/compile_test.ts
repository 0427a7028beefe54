/** `deno compile` of a program that uses a system library and one of its own. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../generator/mod.ts";
import { entryAt } from "../../generator/output/files.ts";
import { LIBC } from "../support/bind.ts";
import { compileC } from "../support/compilers.ts";
import { deno } from "../support/programs.ts";
import { blocks, Desk } from "./manual.ts";

const ADDER = `
library adder { linux './libadder.so'; darwin './libadder.so'; }
@async int add(int n);
int total(void);
`;

const PROGRAM = `
import { add, addAsync, total } from "./adder/mod.ts";
import { strlen } from "./c/mod.ts";
add(strlen("é"));
await addAsync(3);
console.log(total());
`;

const [COMPILE] = blocks("In a compiled program", "sh");

async function project(): Promise<Desk> {
  const desk = new Desk();
  const specs = { adder: ADDER, c: `${LIBC}size_t strlen(String text);` };
  for (const [name, text] of Object.entries(specs)) {
    desk.write(`${name}.ffi`, text);
    const out = join(desk.project, name);
    await generate({ spec: `${out}.ffi`, out });
  }
  compileC(
    "static int sum; int add(int n) { return sum += n; } int total(void) { return sum; }",
    join(desk.project, "adder/libadder.so"),
  );
  desk.write("main.ts", PROGRAM);
  return desk;
}

/** Whether `deno compile` has its base binary without a download. */
function hasDenort(): boolean {
  if (Deno.env.get("DENORT_BIN")) return true;
  const { denoDir } = JSON.parse(deno(["info", "--json"]).stdout);
  const release = join(denoDir, "dl/release", `v${Deno.version.deno}`);
  return entryAt(join(release, `denort-${Deno.build.target}.zip`)) !==
    undefined;
}

// Deno itself serves as a base to embed into, but the result is only Deno again.
Deno.test("deno compile checks the program, and embeds its library and no npm package", async () => {
  const desk = await project();
  const output = desk.shell(
    desk.project,
    `exec 2>&1; export DENORT_BIN="$(command -v deno)"; ${COMPILE}`,
  );
  assert.match(output, /^Check main\.ts/m);
  assert.match(output, /Embedded Files.*adder/s);
  assert.doesNotMatch(output, /node_modules/);
  const read = (name: string) => readFileSync(join(desk.project, name));
  assert.ok(
    read("app").includes(read("adder/libadder.so")),
  );
});

const ignore = !hasDenort();
const why =
  " (skipped without denort: run `deno compile` once, or set DENORT_BIN)";

Deno.test(`a compiled program runs without its sources${ignore ? why : ""}`, {
  ignore,
}, async () => {
  const desk = await project();
  desk.shell(desk.project, COMPILE);
  assert.equal(desk.shell(desk.project, "rm -r adder c main.ts; ./app"), "5\n");
});
