/** Runs `examples/lz4.ts` as its user would. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { assertBytes, lz4, prose, run, temporaryFolder } from "./support.ts";

const script = fileURLToPath(
  new URL("../../../examples/lz4.ts", import.meta.url),
);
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
  using folder = temporaryFolder();
  const path = `${folder.path}/notes.txt`;
  Deno.writeFileSync(path, content);
  assert.equal((await example([path])).code, 0);
  assert.equal((await example(["-d", `${path}.lz4`])).code, 1);
  assertBytes(Deno.readFileSync(path), content);
  Deno.removeSync(path);
  assert.equal((await example(["-d", `${path}.lz4`])).code, 0);
  assertBytes(Deno.readFileSync(path), content);
});

Deno.test("the example reports bad data, and leaves no partial file", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/out`;
  const cutShort = (await lz4(["-B4"], content)).subarray(0, -9);
  const { code, stderr } = await example(["-d", "-", path], cutShort);
  assert.equal(code, 1);
  assert.match(stderr, /^lz4: .*cut short.*\n$/);
  assert.ok(!existsSync(path));
});
