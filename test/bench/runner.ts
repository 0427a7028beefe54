/** Processes that time loops on request, and the race between such loops. */

import assert from "node:assert/strict";
import { medians, type Result, type Target, timed } from "./measure.ts";

/** A process that answers each line `LOOP COUNT` with `NANOSECONDS TOTAL`. */
export class Runner {
  readonly #child: Deno.ChildProcess;
  readonly #requests: WritableStreamDefaultWriter<Uint8Array>;
  readonly #answers: ReadableStreamDefaultReader<string>;
  #isPinned = false;

  constructor([program, ...args]: readonly string[], cwd: string) {
    const options = { args, cwd, stdin: "piped", stdout: "piped" } as const;
    this.#child = new Deno.Command(program, options).spawn();
    this.#requests = this.#child.stdin.getWriter();
    this.#answers = this.#child.stdout.pipeThrough(new TextDecoderStream())
      .getReader();
  }

  /** Runs `count` turns of `loop`. The total is what its results add up to. */
  async run(
    loop: string,
    count: number,
  ): Promise<{ time: number; total: number }> {
    await this.#requests.write(new TextEncoder().encode(`${loop} ${count}\n`));
    const { value } = await this.#answers.read();
    assert.ok(value, `the process for ${loop} stopped`);
    if (!this.#isPinned) this.#pin();
    const [time, total] = value.split(" ").map(Number);
    return { time, total };
  }

  /**
   * Puts its main thread on the core that all contenders use: on a shared machine, one
   * core can be half as fast as another. By now its helper threads exist, and stay free.
   */
  #pin(): void {
    this.#isPinned = true;
    if (Deno.build.os !== "linux") return;
    const [, core] = Deno.readTextFileSync("/proc/self/status")
      .match(/^Cpus_allowed_list:\s*(\d+)/m)!;
    timed(["taskset", "--cpu-list", "--pid", core, String(this.#child.pid)]);
  }

  async stop(): Promise<void> {
    await this.#requests.close().catch(() => {});
    await this.#child.status;
  }
}

/** A loop in a process. */
export interface Entry {
  readonly runner: Runner;
  readonly loop: string;
}

/** What ours is compared with: the fastest of its loops, in the fastest of its processes. */
export interface Rival {
  /** The title of its column. */
  readonly name: string;
  readonly runners: readonly Runner[];
  readonly loops: readonly string[];
  readonly target?: Target;
}

/** Short, so that all contenders meet the same moods of the machine. */
const BATCH_TIME = 4e6;
const WARM_UP = 25;

/** The count at which a batch takes about `BATCH_TIME`. */
async function calibrate({ runner, loop }: Entry): Promise<number> {
  let count = 1;
  let spent = 0;
  for (let round = 0; round < WARM_UP && spent < 1e9; round++) {
    const { time } = await runner.run(loop, count);
    spent += time;
    count = Math.ceil(count * Math.min(4, BATCH_TIME / time));
  }
  return count;
}

/** Times `ours` and its rivals in turns, once they have shown that they get the same results. */
export async function race(
  ours: Entry,
  rivals: readonly Rival[],
  rounds: number = 61,
): Promise<Result[]> {
  const ways = rivals.map(({ runners, loops }) =>
    runners.flatMap((runner) => loops.map((loop) => ({ runner, loop })))
  );
  const entries = [ours, ...ways.flat()];
  const { total } = await ours.runner.run(ours.loop, 3);
  const contenders = [];
  for (const entry of entries) {
    const { runner, loop } = entry;
    assert.equal((await runner.run(loop, 3)).total, total, `${loop} differs`);
    const count = await calibrate(entry);
    contenders.push(async () => (await runner.run(loop, count)).time / count);
  }
  const costs = await medians(contenders, rounds, Math.ceil(rounds / 5));
  return rivals.map(({ name, target }, index) => {
    const cost = Math.min(
      ...ways[index].map((way) => costs[entries.indexOf(way)]),
    );
    return { unit: "ns", ours: costs[0], peer: { name, cost }, target };
  });
}
