/** The host's side of `test/support/host.ts`: does what a guest asks. */

import { isAbsolute, join, relative } from "node:path";
import type { GenerateOptions } from "../../../generator/mod.ts";
import { diagnosticsOf, generate } from "../../support/generator.ts";
import { type Job, post } from "../../support/host.ts";
import type { Guest } from "./platform.ts";

/** A whole path would be imported by the host's URL, which Windows has no use for. */
function portable(runtime: string): string {
  return isAbsolute(runtime) ? `./${relative(".", runtime)}` : runtime;
}

function jobsFor({ tools: own, paths }: Guest) {
  const tools: Guest["tools"] = {
    deno: (args) => [Deno.execPath(), ...args],
    ...own,
  };
  const toHost = (text: string) => paths?.toHost(text) ?? text;
  return {
    analyze: diagnosticsOf,
    async generate({ spec, out, runtime }: GenerateOptions) {
      await generate({
        spec: toHost(spec),
        out: toHost(out),
        runtime: runtime && portable(toHost(runtime)),
      });
    },
    async run(name: string, given: string[], cwd: string | null) {
      const words = given.map(toHost);
      const [program, ...args] = tools[name]?.(words) ?? [name, ...words];
      const { code, stdout, stderr } = await new Deno.Command(program, {
        args,
        env: { NO_COLOR: "1" },
        cwd: cwd === null ? undefined : toHost(cwd),
      }).output();
      const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
      return { code, stdout: text(stdout), stderr: text(stderr) };
    },
  } satisfies Record<Job, unknown>;
}

/** Answers the questions that arrive in `folder`, until the result is disposed of. */
export function serve(folder: string, guest: Guest): Disposable {
  const jobs = jobsFor(guest);
  const answer = async (letter: string) => {
    const { job, args } = JSON.parse(
      Deno.readTextFileSync(`${letter}.question`),
    );
    Deno.removeSync(`${letter}.question`);
    try {
      const value = await Reflect.apply(jobs[job as Job], null, args);
      post(`${letter}.answer`, { value });
    } catch (error) {
      const { name, message } = error as Error;
      post(`${letter}.answer`, { error: { name, message } });
    }
  };
  const rounds = setInterval(() => {
    for (const { name } of Deno.readDirSync(folder)) {
      const [, letter] = /^(.+)\.question$/.exec(name) ?? [];
      if (letter) answer(join(folder, letter));
    }
  }, 15);
  return { [Symbol.dispose]: () => clearInterval(rounds) };
}
