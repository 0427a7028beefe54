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
  readonly name: string;
  readonly runner: Runner;
  readonly loop: string;
}

/** What ours is compared with: the fastest of several ways to do the work. */
export interface Rival {
  readonly ways: readonly Entry[];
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
  rounds: number = 101,
): Promise<Result[]> {
  const entries = [ours, ...rivals.flatMap(({ ways }) => ways)];
  const { total } = await ours.runner.run(ours.loop, 3);
  const contenders = [];
  for (const entry of entries) {
    const { name, runner, loop } = entry;
    assert.equal((await runner.run(loop, 3)).total, total, `${name}: ${loop}`);
    const count = await calibrate(entry);
    contenders.push(async () => (await runner.run(loop, count)).time / count);
  }
  const costs = await medians(contenders, rounds, Math.ceil(rounds / 5));
  return rivals.map(({ ways, target }) => {
    const [peer] = ways
      .map((way) => ({ name: way.name, cost: costs[entries.indexOf(way)] }))
      .sort((a, b) => a.cost - b.cost);
    return { unit: "ns", ours: costs[0], peer, target };
  });
}

/** Each of `loops` under each runtime, as the ways of the peer `name`. */
export function underEach(
  name: string,
  runners: Record<string, Runner>,
  loops: readonly string[],
): Entry[] {
  return Object.entries(runners).flatMap(([runtime, runner]) =>
    loops.map((loop) => ({ name: `${name} on ${runtime}`, runner, loop }))
  );
}
