/** The generator served from a URL, as a registry would serve it. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { generate } from "../../generator/mod.ts";
import { LIBC } from "../support/bind.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";

Deno.test("from a server, the generator copies the same runtime", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async ({ url }) =>
      new Response(await Deno.readFile(join(ROOT, new URL(url).pathname))),
  );
  const host = `127.0.0.1:${server.addr.port}`;
  const folder = temporaryFolder();
  const job = { spec: join(folder, "c.ffi"), out: join(folder, "c") };
  Deno.writeTextFileSync(job.spec, `${LIBC}int abs(int n);`);

  const { code, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [
      ...["run", "--no-lock", "--config", join(ROOT, "deno.json")],
      // An earlier run may have been given the same port, and filled the cache.
      `--reload=http://${host}/`,
      ...["--allow-read", "--allow-write", `--allow-import=${host}`],
      `http://${host}/generator/main.ts`,
      ...["generate", job.spec, "--out", job.out],
    ],
  }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
  assert.deepEqual((await generate({ ...job, check: true })).stale, []);
});
