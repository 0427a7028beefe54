/** Runs `examples/lz4.ts` as its user would. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { assertBytes, lz4, prose, run } from "../bindings/lz4/support.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";

const script = join(ROOT, "examples/lz4.ts");
const content = prose(400_000);

function example(args: string[], input?: Uint8Array): ReturnType<typeof run> {
  const permissions = ["--allow-ffi", "--allow-read", "--allow-write"];
  return run(Deno.execPath(), ["run", ...permissions, script, ...args], input);
}

Deno.test("the example compresses and decompresses pipes, quietly", async () => {
  const packed = await example(["--level", "9"], content);
  assert.equal(packed.stderr, "");
  assertBytes(await lz4(["-d"], packed.stdout), content);
  assertBytes((await example(["-d"], packed.stdout)).stdout, content);
});

Deno.test("the example names its output, and overwrites nothing", async () => {
  const folder = temporaryFolder();
  const path = `${folder}/notes.txt`;
  Deno.writeFileSync(path, content);
  assert.equal((await example([path])).code, 0);
  assert.equal((await example(["-d", `${path}.lz4`])).code, 1);
  assertBytes(Deno.readFileSync(path), content);
  Deno.removeSync(path);
  assert.equal((await example(["-d", `${path}.lz4`])).code, 0);
  assertBytes(Deno.readFileSync(path), content);
});

Deno.test("the example reports bad data, and leaves no partial file", async () => {
  const folder = temporaryFolder();
  const path = `${folder}/out`;
  const cutShort = (await lz4(["-B4"], content)).subarray(0, -9);
  const { code, stderr } = await example(["-d", "-", path], cutShort);
  assert.equal(code, 1);
  assert.match(stderr, /^lz4: .*cut short.*\n$/);
  assert.ok(!existsSync(path));
});
