/**
 * Publishes files, and is killed or fails at its Nth change to the disk.
 * Arguments: the folder, the files as JSON, N, and `kill` or `fail`.
 */

import { publish } from "../../../generator/output/publish.ts";

const [out, files, step, how] = Deno.args;
let remaining = Number(step);

const CHANGES = [
  "copyFileSync",
  "removeSync",
  "renameSync",
  "symlinkSync",
  "writeTextFileSync",
];

for (const name of CHANGES) {
  const real = Reflect.get(Deno, name);
  Reflect.set(Deno, name, (...args: unknown[]) => {
    if (remaining-- !== 0) return real(...args);
    console.log("interrupted");
    if (how === "kill") Deno.kill(Deno.pid, "SIGKILL");
    throw new Error("No space left on device (os error 28)");
  });
}

publish(out, new Map(Object.entries(JSON.parse(files))));
