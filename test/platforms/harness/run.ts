/** Runs a platform's tests in its guest, and counts them. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute } from "../../../scripts/debian.ts";
import { ROOT, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { MAILBOX_VARIABLE } from "../../support/host.ts";
import { serve } from "./mailbox.ts";
import type { Guest, Platform } from "./platform.ts";

/** How many tests ended each way. */
export interface Counts {
  passed: number;
  failed: number;
  skipped: number;
}

/** Deno's own last line: `ok | 3 passed (2 steps) | 0 failed | 1 ignored (5ms)`. */
const SUMMARY =
  /^(?:ok|FAILED) \| (\d+) passed.*?\| (\d+) failed(?:.*?\| (\d+) ignored)?/;

/** A guest that takes longer has hung. */
const LIMIT_MS = 15 * 60_000;

const TESTS = join(ROOT, "test");

const { imports } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));

/** The platform's test files whose names, from `test/`, hold one of `words`, if there are any. */
export function filesOf({ tests }: Platform, words: string[]): string[] {
  return tests.flatMap((name) =>
    name.endsWith(".ts") ? name : readdirSync(join(TESTS, name)).sort()
      .filter((file) => file.endsWith("_test.ts"))
      .map((file) => `${name}/${file}`)
  ).filter((name) =>
    words.length === 0 || words.some((word) => name.includes(word))
  );
}

/** Writes the guest's project: for each test file, one that loads it with its skips. */
function writeProject(
  work: string,
  files: string[],
  { skips }: Platform,
  { paths }: Guest,
): void {
  const urlOf = (name: string) => {
    const path = join(TESTS, name);
    const windows = paths !== undefined;
    return JSON.stringify(
      pathToFileURL(paths?.toGuest(path) ?? path, { windows }),
    );
  };
  const reasons = (name: string) => JSON.stringify(skips[name] ?? {});
  writeFiles(work, {
    "deno.json": JSON.stringify({ imports, lock: false }),
    ...Object.fromEntries(files.map((name) => [
      name,
      `import { loadTests } from ${urlOf("platforms/harness/guest.ts")};
      await loadTests(${urlOf(name)}, ${reasons(name)}, ${reasons("*")});`,
    ])),
  });
}

/** Prints each line of `stream` after `name`, and gives Deno's counts if they are there. */
async function relay(
  name: string,
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
): Promise<Counts | undefined> {
  let counts;
  let rest = "";
  for await (const text of stream.pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split(/\r?\n/);
    rest = lines.pop()!;
    for (const line of lines) {
      console.log(`[${name}] ${line}`);
      const [, passed, failed, skipped = 0] = SUMMARY.exec(line) ?? [];
      if (passed) {
        counts = { passed: +passed, failed: +failed, skipped: +skipped };
      }
    }
  }
  if (rest !== "") console.log(`[${name}] ${rest}`);
  return counts;
}

/** Sets the platform up and runs `files` there. Throws if either does not reach its end. */
export async function runOn(
  platform: Platform,
  files: string[],
): Promise<Counts> {
  const [work, mailbox, cache] = [0, 1, 2].map(() => temporaryFolder());
  const guest = platform.setUp();
  const toGuest = (path: string) => guest.paths?.toGuest(path) ?? path;
  writeProject(work, files, platform, guest);
  // The host fetches what tests import from npm, so a guest needs no network.
  const roots = files.includes("platforms/generator.ts")
    ? [imports["fast-check"], join(ROOT, "generator/mod.ts")]
    : [imports["fast-check"]];
  execute([Deno.execPath(), "cache", "--config=deno.json", ...roots], {
    cwd: work,
    env: { DENO_DIR: cache },
  });

  using _server = serve(mailbox, guest);
  const [program, ...args] = guest.deno;
  const child = new Deno.Command(program, {
    args: [
      ...args,
      ...["test", "-A", "--no-check", "--v8-flags=--expose-gc", ...files],
    ],
    cwd: work,
    env: {
      ...guest.env,
      [MAILBOX_VARIABLE]: toGuest(mailbox),
      DENO_DIR: toGuest(cache),
      DENO_NO_UPDATE_CHECK: "1",
      NO_COLOR: "1",
      RUST_BACKTRACE: "0",
    },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), LIMIT_MS);
  const [counts, , { code }] = await Promise.all([
    relay(platform.name, child.stdout),
    relay(platform.name, child.stderr),
    child.status,
  ]);
  clearTimeout(timer);
  if (counts && (code === 0 || counts.failed > 0)) return counts;
  throw new Error(`deno test ended with status ${code}`);
}
