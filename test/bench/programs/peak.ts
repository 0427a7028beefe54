/** Reads the most memory that this process has had. */

import process from "node:process";

/** In bytes. On Linux `maxRSS` will not do, as it starts from the size of the parent process. */
export function peakMemory(): number {
  if (Deno.build.os !== "linux") return process.resourceUsage().maxRSS * 1024;
  const status = Deno.readTextFileSync("/proc/self/status");
  return Number(status.match(/^VmHWM:\s*(\d+) kB/m)![1]) * 1024;
}
