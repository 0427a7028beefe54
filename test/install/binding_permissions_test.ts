/** What a generated binding does under each permission. */

import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { build } from "../support/bind.ts";
import { compileC } from "../support/compilers.ts";
import { deno, run } from "../support/programs.ts";

const SPEC = `
library fixture { linux 'libabsent.so', '../libfixture.so'; darwin '../libfixture.so'; }
typedef int (*step_t)(int n);
@async int which(void);
String name(void);
int apply(step_t step, int n);
@owned(free) String strdup(String text);
void free(void *pointer);
`;

const C = `
int which(void) { return 1; }
const char *name(void) { free(malloc(1)); return strdup("one"); }
int apply(int (*step)(int), int n) { return step(n); }
`;

const out = await build(SPEC, C);
const library = join(dirname(out), "libfixture.so");
const other = compileC("int which(void) { return 2; }", join(out, "other.so"));
const env = { FFICALL_FIXTURE_PATH: other };

/** The arguments that make Deno print an expression over the binding `c`, or its error. */
function printing(expression: string, flags: string[]): string[] {
  const program = `
    import * as c from "./mod.ts";
    try { console.log(String(${expression})); } catch (error) { console.log(String(error)); }
  `;
  Deno.writeTextFileSync(join(out, "main.js"), program);
  return ["run", ...flags, "main.js"];
}

function evaluate(expression: string, ...flags: string[]): string {
  const { stdout, stderr } = deno(printing(expression, flags), {
    cwd: out,
    env,
  });
  assert.equal(stderr, "");
  return stdout.trim();
}

Deno.test("importing needs no permission, and a call names the flag", () => {
  assert.equal(evaluate("typeof c.which"), "function");
  assert.equal(
    evaluate("c.which()"),
    "NotCapable: Requires ffi access to open the library fixture, run again with the --allow-ffi flag",
  );
});

Deno.test("--allow-ffi is enough for strings, callbacks and async calls", () => {
  const calls =
    "[c.name(), c.strdup('a'), c.apply((n) => -n, 3), await c.whichAsync()]";
  assert.equal(evaluate(calls, "--allow-ffi"), "one,a,-3,1");
});

Deno.test("the variable counts only where it may be read", () => {
  const allowed = "--allow-env=FFICALL_FIXTURE_PATH";
  assert.equal(evaluate("c.which()", "--allow-ffi", allowed), "2");
  assert.equal(evaluate("c.which()", "--allow-ffi", "--allow-env=HOME"), "1");
  assert.equal(evaluate("c.which()", "--allow-all", "--deny-env"), "1");
});

Deno.test("--allow-ffi for one path runs functions of numbers, and names the flag for the rest", () => {
  const limited = `--allow-ffi=${library}`;
  assert.equal(evaluate("c.which()", limited), "1");
  for (const call of ["c.name()", "c.apply((n) => n, 1)"]) {
    assert.match(evaluate(call, limited), /^NotCapable: .*--allow-ffi flag$/);
  }
});

Deno.test("LibraryLoadError says which paths the permission ruled out", () => {
  const message = evaluate("c.which()", "--allow-ffi=.");
  assert.match(message, /^LibraryLoadError/);
  assert.ok(
    message.includes(`${library}: not allowed by --allow-ffi`),
    message,
  );
});

/** What Deno asks for on a terminal, which util-linux's `script` provides. Each answer is yes. */
function prompts(...flags: string[]): string[] {
  const words = [Deno.execPath(), ...printing("c.name()", flags)];
  const { stdout } = run("bash", [
    "-c",
    `while sleep 0.2; do echo y; done | script -qc "$0" /dev/null`,
    words.map((word) => `'${word}'`).join(" "),
  ], { cwd: out, env });
  assert.match(stdout, /^one\r?$/m);
  return [...stdout.matchAll(/Deno requests (.*)\.\r?$/gm)].map((each) =>
    each[1]
  );
}

Deno.test("on a terminal, a binding asks for ffi once and for nothing else", {
  ignore: Deno.build.os !== "linux",
}, () => {
  assert.deepEqual(prompts("--allow-ffi"), []);
  assert.deepEqual(prompts(), ["ffi access"]);
});
