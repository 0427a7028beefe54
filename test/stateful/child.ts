/** Runs a program in a process of its own, where misused memory is likely to show. */

import { join } from "node:path";
import { ROOT } from "../support/folders.ts";

/** How a child ended. */
export interface Ending {
  kind: "passed" | "crashed" | "hung";
  stdout: string;
  /** Its signal or status, and the end of what it complained of. */
  report: string;
}

/**
 * Runs Deno with `args` in `folder`, which also takes its temporary files. It has hung
 * once `progress` has given the same number for `patience` seconds.
 */
export async function runChild(
  args: string[],
  folder: string,
  patience: number,
  progress: () => number = () => 0,
): Promise<Ending> {
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      ...["run", "--quiet", "--allow-all", "--v8-flags=--expose-gc"],
      ...["--config", join(ROOT, "deno.json"), ...args],
    ],
    cwd: folder,
    env: {
      NO_COLOR: "1",
      TMPDIR: folder,
      MALLOC_PERTURB_: "165",
      // What goes to glibc's cache of small blocks is not overwritten.
      GLIBC_TUNABLES: "glibc.malloc.tcache_count=0",
    },
    stdout: "piped",
    stderr: "piped",
  }).spawn();

  // Ticks are counted, not the clock, so a machine that stalls does not look like a hang.
  let [last, still] = [0, 0];
  const watch = setInterval(() => {
    const now = progress();
    still = now === last ? still + 1 : 0;
    last = now;
    if (still === patience * 4) child.kill("SIGKILL");
  }, 250);
  const { success, code, signal, stdout, stderr } = await child.output();
  clearInterval(watch);

  const decoder = new TextDecoder();
  const kind = success ? "passed" : still >= patience * 4 ? "hung" : "crashed";
  return {
    kind,
    stdout: decoder.decode(stdout),
    report: `${kind} (${signal ?? code})\n${
      decoder.decode(stderr).slice(0, 4000)
    }`,
  };
}
