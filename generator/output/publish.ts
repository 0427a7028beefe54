/** Brings an output folder up to date with a set of files. */

import { changesFor } from "./changes.ts";
import { OutputError } from "./error.ts";
import { entryAt } from "./files.ts";
import { commit, settle } from "./transaction.ts";

/** What a run did. Names are relative to the output folder, with `/`, and sorted. */
export interface GenerateReport {
  /** Every file of the output, changed or not. */
  readonly files: readonly string[];
  /** Those created or replaced. */
  readonly written: readonly string[];
  /** Those of an earlier run that were deleted. */
  readonly removed: readonly string[];
  /** With `check`: those that a real run would write or delete. */
  readonly stale: readonly string[];
}

/** Makes `files`, which include `mod.ts`, the generated files of `out`. With `check`, only compares. */
export function publish(
  out: string,
  files: ReadonlyMap<string, string>,
  { check = false }: { check?: boolean } = {},
): GenerateReport {
  if (entryAt(out, { follow: true })?.isDirectory === false) {
    throw new OutputError(
      `\`${out}\` is not a folder`,
      "the output is several files; name a folder for them",
    );
  }
  const names = [...files.keys()].sort();
  if (check) {
    const { write, remove } = changesFor(out, files);
    const stale = [...write.keys(), ...remove].sort();
    return { files: names, written: [], removed: [], stale };
  }
  try {
    Deno.mkdirSync(out, { recursive: true });
    using _lock = lock(out);
    settle(out);
    const changes = changesFor(out, files);
    commit(out, changes);
    const written = [...changes.write.keys()];
    return { files: names, written, removed: changes.remove, stale: [] };
  } catch (error) {
    if (!(error instanceof Error && error.message.includes("(os error"))) {
      throw error;
    }
    throw new OutputError(
      `cannot write to \`${out}\`: ${error.message}`,
      "check the path, its permissions and the free space",
    );
  }
}

/** Makes two runs on one folder take turns. The system frees the lock of a run that dies. */
function lock(folder: string): Disposable | undefined {
  if (Deno.build.os === "windows") return undefined;
  const handle = Deno.openSync(folder);
  try {
    handle.lockSync(true);
  } catch {
    // Some network file systems have no locks, which is no reason to fail.
  }
  return handle;
}
