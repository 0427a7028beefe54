/** Measures the allocating block functions against lz4-napi, under Node and Deno. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { run } from "../bindings/lz4/support.ts";
import { medians, type Row, SIZES } from "./lz4_measure.ts";

const PEER = "lz4-napi@2.10.0";
const WORKER = fileURLToPath(new URL("lz4_worker.mjs", import.meta.url));

/** A process that stays warm, and times one batch of calls on each request. */
class Contender {
  readonly #child: Deno.ChildProcess;
  readonly #requests: WritableStreamDefaultWriter<Uint8Array>;
  readonly #answers: ReadableStreamDefaultReader<string>;

  constructor(program: string, args: string[]) {
    const options = { args, stdin: "piped", stdout: "piped" } as const;
    this.#child = new Deno.Command(program, options).spawn();
    this.#requests = this.#child.stdin.getWriter();
    this.#answers = this.#child.stdout.pipeThrough(new TextDecoderStream())
      .getReader();
  }

  async speed(direction: string, size: number): Promise<number> {
    const request = new TextEncoder().encode(`${direction} ${size}\n`);
    await this.#requests.write(request);
    const speed = Number((await this.#answers.read()).value);
    assert.ok(speed > 0, "a contender stopped");
    return speed;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#requests.close();
    await this.#child.status;
  }
}

/** The rows for both directions at each size, against the peer's faster runtime. */
export async function* allocatingRows(
  sample: Uint8Array,
  folder: string,
): AsyncIterable<Row> {
  const install = await run("npm", ["install", "--prefix", folder, PEER]);
  assert.equal(install.code, 0, install.stderr);
  Deno.writeFileSync(`${folder}/sample`, sample);

  const deno = ["run", "-A", "--no-config", WORKER];
  await using binding = new Contender(Deno.execPath(), [
    ...deno,
    "fficall",
    folder,
  ]);
  await using onDeno = new Contender(Deno.execPath(), [
    ...deno,
    "napi",
    folder,
  ]);
  await using onNode = new Contender("node", [WORKER, "napi", folder]);

  for (const [label, size] of SIZES) {
    for (const direction of ["compress", "decompress"]) {
      const [ours, underDeno, underNode] = await medians(
        [binding, onDeno, onNode].map((one) => () =>
          one.speed(direction, size)
        ),
        21,
        4,
      );
      yield {
        work: `${direction}Block ${label}`,
        peer: `lz4-napi on ${underDeno > underNode ? "Deno" : "Node"}`,
        ours,
        theirs: Math.max(underDeno, underNode),
        target: 1,
      };
    }
  }
}
