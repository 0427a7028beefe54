/**
 * Runs tests on other platforms and on old Denos, and ends with the line `N passed, N failed`.
 * An argument is a platform's name, or a part of the names of test files.
 */

import { bundle } from "../../scripts/bundle/bundle.ts";
import { installPackages } from "../../scripts/packages.ts";
import type { Platform } from "./harness/platform.ts";
import { type Counts, filesOf, runOn } from "./harness/run.ts";
import { PLATFORMS } from "./platforms.ts";

const named = PLATFORMS.filter(({ name }) => Deno.args.includes(name));
const words = Deno.args.filter((arg) =>
  !named.some(({ name }) => name === arg)
);
const waiting = (named.length > 0 ? named : PLATFORMS)
  .map((platform) => ({ platform, files: filesOf(platform, words) }))
  .filter(({ files }) => files.length > 0);
if (waiting.length === 0) {
  const names = PLATFORMS.map(({ name }) => name).join(", ");
  console.error(`No test file matches ${words.join(" or ")}.`);
  console.error(`The platforms are ${names}.`);
  Deno.exit(2);
}

installPackages("platforms");
await bundle();

const total: Counts = { passed: 0, failed: 0, skipped: 0 };
const lines: string[] = [];

/** Fills the cache in another process, as this one must go on answering other guests. */
async function prepare({ name }: Platform): Promise<void> {
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: [
      "eval",
      `import { PLATFORMS } from "${import.meta.resolve("./platforms.ts")}";
      PLATFORMS.find(({ name }) => name === Deno.args[0]).setUp();`,
      name,
    ],
    stdin: "null",
  }).spawn().status;
  if (!success) throw new Error("the set-up failed");
}

async function work(): Promise<void> {
  for (let next; (next = waiting.shift());) {
    const { platform, files } = next;
    const start = Date.now();
    const counts = await prepare(platform).then(() => runOn(platform, files))
      .catch((error) => {
        console.error(`[${platform.name}] ${error.message}`);
        return { passed: 0, failed: 1, skipped: 0 };
      });
    const parts = (["passed", "failed", "skipped"] as const).map((outcome) => {
      total[outcome] += counts[outcome];
      return `${outcome} ${counts[outcome]}`;
    });
    const seconds = Math.round((Date.now() - start) / 1000);
    lines.push(`${platform.name}: ${parts.join(", ")} (${seconds} s)`);
  }
}

await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, work));
console.log(`\n${lines.join("\n")}`);
if (total.skipped > 0) console.log(`${total.skipped} skipped`);
console.log(`${total.passed} passed, ${total.failed} failed`);
if (total.failed > 0) Deno.exitCode = 1;
