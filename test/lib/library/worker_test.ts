/** Bindings in workers, each of which has its own copy of the runtime. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../../support/bind.ts";

const SPEC = `
typedef int (*step_t)(int n);
@async int add(int n);
int apply(step_t step, int n);
@throws(negative, errno) int fail(int code);
`;

const C = `
#include <errno.h>
static int total;
int add(int n) { return __atomic_add_fetch(&total, n, __ATOMIC_SEQ_CST); }
int apply(int (*step)(int), int n) { return step(n); }
int fail(int code) { errno = code; return -1; }
`;

const WORKER = `
import { addAsync, apply, fail } from "./mod.ts";
self.onmessage = async ({ data: n }) => {
  await addAsync(n);
  try {
    fail(n);
  } catch ({ errno }) {
    self.postMessage({ doubled: apply((x) => 2 * x, n), errno });
  }
};
`;

async function inWorker(url: URL, n: number): Promise<unknown> {
  const worker = new Worker(url, { type: "module" });
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage(n);
    });
  } finally {
    worker.terminate();
  }
}

Deno.test("workers share the library, which outlives them, and each has its own errno", async () => {
  const out = await build(SPEC, C);
  Deno.writeTextFileSync(join(out, "worker.js"), WORKER);
  const url = pathToFileURL(join(out, "worker.js"));
  assert.deepEqual(await Promise.all([inWorker(url, 2), inWorker(url, 13)]), [
    { doubled: 4, errno: 2 },
    { doubled: 26, errno: 13 },
  ]);
  const { add } = await import(new URL("mod.ts", url).href);
  assert.equal(add(0), 15);
});
