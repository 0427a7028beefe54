/** A user's test that is the first to use a binding has no leak to report. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../../support/bind.ts";
import { ROOT } from "../../support/folders.ts";
import { deno } from "../../support/programs.ts";

const SPEC = `
typedef int (*step_t)(int n);
@threadsafe typedef int (*far_step_t)(int n);
extern int level;
@async int twice(int n);
int apply(step_t step, int n);
@async int apply_far(far_step_t step, int n);
@throws(negative, errno) int fail(void);
sum: int sum(int count, ..., int a, int b);
class Box = box_t {
  @release void box_free(self);
  unownedNew: Box box_new(@keep step_t step);
  int box_run(self, int n);
}
`;

const C = `
#include <errno.h>
#include <stdarg.h>
typedef int (*step_t)(int);
int level = 3;
int twice(int n) { return 2 * n; }
int apply(step_t step, int n) { return step(n); }
int apply_far(step_t step, int n) { return step(n); }
int fail(void) { errno = ENOENT; return -1; }
int sum(int count, ...) {
  va_list list; va_start(list, count);
  int total = 0;
  while (count--) total += va_arg(list, int);
  return total;
}
step_t *box_new(step_t step) { step_t *box = malloc(sizeof step); *box = step; return box; }
int box_run(step_t *box, int n) { return (*box)(n); }
void box_free(step_t *box) { free(box); }
`;

/** Each is the body of a test, in a file of its own so that it is the first use. */
const USES: Record<string, string> = {
  "call": "equal(c.twice(2), 4)",
  "has": "equal(c.library.has('absent'), false)",
  "global": "equal(c.globals.level, 3)",
  "variadic": "equal(c.sum(2, 3, 4), 7)",
  "errno": "throws(() => c.fail(), { errno: 2 })",
  "async": "equal(await c.twiceAsync(2), 4)",
  "callback": "equal(c.apply((n) => n + 1, 1), 2)",
  "throwing callback": "throws(() => c.apply(() => { throw Error() }, 1))",
  "async callback": "equal(await c.applyFarAsync((n) => n + 1, 1), 2)",
  "kept callback": "using box = c.Box.new((n) => -n); equal(box.run(1), -1)",
  "C heap": "using array = FFIArray.external('int', 2); equal(array.at(1), 0)",
};

/** Shows that the sanitizer is on. */
const LEAK = "Deno.dlopen(c.library.path, {})";

function testFile(name: string, body: string): string {
  return `
    import { equal, throws } from "node:assert/strict";
    import { FFIArray } from "${pathToFileURL(join(ROOT, "lib/mod.ts"))}";
    import * as c from "./mod.ts";
    const options = { sanitizeResources: true, sanitizeOps: true };
    Deno.test("${name}", options, async () => { ${body} });
  `;
}

Deno.test("the sanitizers report nothing of any first use", async () => {
  const out = await build(SPEC, C);
  const tests = Object.entries({ ...USES, leak: LEAK });
  for (const [name, body] of tests) {
    Deno.writeTextFileSync(join(out, `${name}_test.ts`), testFile(name, body));
  }
  const { stdout, stderr } = deno(["test", "--no-check", "--allow-ffi"], {
    cwd: out,
  });
  const verdicts = [...stdout.matchAll(/^(.+) \.\.\. (\w+)/gm)];
  assert.deepEqual(
    Object.fromEntries(verdicts.map(([, name, verdict]) => [name, verdict])),
    Object.fromEntries(
      tests.map(([name]) => [name, name === "leak" ? "FAILED" : "ok"]),
    ),
    stdout + stderr,
  );
  assert.match(stdout, /dynamic library/i);
});
