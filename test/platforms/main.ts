/**
 * Runs tests on other platforms and on old Denos, and ends with the line `N passed, N failed`.
 * An argument is a platform's name, or a part of the names of test files.
 */

import { bundle } from "../../scripts/bundle/bundle.ts";
import { installPackages } from "../../scripts/packages.ts";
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

async function work(): Promise<void> {
  for (let next; (next = waiting.shift());) {
    const { platform, files } = next;
    const start = Date.now();
    const counts = await runOn(platform, files).catch((error) => {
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
