/**
 * Changes many files of a folder at one instant, so that a process killed at
 * any point leaves them all old or all new.
 *
 * A rename is atomic, but for one name only. Swapping the whole folder takes
 * two renames, with no folder in between, and would move the user's own files.
 * So each changing file is routed through one link, and that link is renamed:
 *
 * 1. Both versions are staged, in PENDING/old and PENDING/new, and the link
 *    PENDING/current points to `old`.
 * 2. Each file becomes a link to PENDING/current/NAME. It reads as before; one
 *    that is yet to be created dangles.
 * 3. `current` is pointed to `new`. This is the commit.
 * 4. Each link is replaced by the file that it leads to, or removed if it dangles.
 *
 * Step 4 alone also tidies up after a run that died, before or after its commit.
 */

import { dirname, join, posix } from "node:path";
import type { Changes } from "./changes.ts";
import { entryAt, foldersOf, namesUnder } from "./files.ts";
import { MARKER } from "./marker.ts";

const PENDING = ".fficall-pending";
const ENTRY = "mod.ts";

const INTERRUPTED = `${MARKER}
throw new Error("fficall was interrupted here; run \`fficall generate\` again");
`;

/** Applies the changes to `out`, which {@link settle} has left with nothing pending. */
export function commit(out: string, changes: Changes): void {
  const names = [...changes.write.keys(), ...changes.remove];
  if (names.length === 0) return;
  const pending = join(out, PENDING);
  try {
    Deno.mkdirSync(join(pending, "old"), { recursive: true });
    Deno.mkdirSync(join(pending, "new"));
    for (const [name, text] of changes.write) {
      Deno.writeTextFileSync(withFolder(pending, "new", name), text);
    }
    for (const name of new Set([...names, ENTRY])) {
      if (!entryAt(join(out, name))) continue;
      Deno.copyFileSync(join(out, name), withFolder(pending, "old", name));
    }
    if (startLinks(pending)) switchByLink(out, names);
    else switchInTurn(out, names);
  } finally {
    settle(out);
  }
}

/** Turns pending links back into files, and drops what was staged. */
export function settle(out: string): void {
  const pending = join(out, PENDING);
  if (!entryAt(pending)) return;
  const names = ["old", "new"].map((version) => join(pending, version))
    .flatMap((folder) => entryAt(folder) ? namesUnder(folder) : []);
  for (const name of names.filter((each) => isPendingLink(out, each))) {
    const staged = join(pending, "current", name);
    if (entryAt(staged)) Deno.renameSync(staged, join(out, name));
    else if (isPendingLink(out, name)) removeFile(out, name);
  }
  Deno.removeSync(pending, { recursive: true });
}

/** Whether `name` is a link that an unfinished {@link commit} made. */
export function isPendingLink(out: string, name: string): boolean {
  const path = join(out, name);
  return entryAt(path)?.isSymlink === true &&
    Deno.readLinkSync(path) === linkTarget(name);
}

function linkTarget(name: string): string {
  const up = foldersOf(name).map(() => "..");
  return posix.join(...up, PENDING, "current", name);
}

/** Makes the link `current`, and says whether links can be had here. */
function startLinks(pending: string): boolean {
  // Deno makes links only with unscoped permissions, and would prompt for them.
  const isAllowed = (["read", "write"] as const).every((name) =>
    Deno.permissions.querySync({ name }).state === "granted"
  );
  if (!isAllowed || Deno.build.os === "windows") return false;
  try {
    Deno.symlinkSync("old", join(pending, "current"));
    return true;
  } catch {
    return false;
  }
}

function switchByLink(out: string, names: readonly string[]): void {
  const pending = join(out, PENDING);
  const link = (target: string, path: string): void => {
    Deno.symlinkSync(target, join(pending, "link"));
    Deno.renameSync(join(pending, "link"), path);
  };
  for (const name of names) link(linkTarget(name), withFolder(out, name));
  link("new", join(pending, "current"));
}

/** Without links there is no one instant, so the entry refuses to load while files are mixed. */
function switchInTurn(out: string, names: readonly string[]): void {
  const pending = join(out, PENDING);
  const install = (version: string, name: string): void => {
    const staged = join(pending, version, name);
    if (entryAt(staged)) Deno.renameSync(staged, withFolder(out, name));
    else if (entryAt(join(out, name))) removeFile(out, name);
  };
  Deno.writeTextFileSync(join(pending, ENTRY), INTERRUPTED);
  Deno.renameSync(join(pending, ENTRY), join(out, ENTRY));
  const begun: string[] = [];
  try {
    for (const name of names.filter((each) => each !== ENTRY)) {
      begun.push(name);
      install("new", name);
    }
    install(names.includes(ENTRY) ? "new" : "old", ENTRY);
  } catch (error) {
    for (const name of [...begun, ENTRY]) install("old", name);
    throw error;
  }
}

/** Joins a file's path, and creates the folder that it needs. */
function withFolder(...parts: string[]): string {
  const path = join(...parts);
  Deno.mkdirSync(dirname(path), { recursive: true });
  return path;
}

/** Removes a file, and the subfolders of `out` that this leaves empty. */
function removeFile(out: string, name: string): void {
  Deno.removeSync(join(out, name));
  for (const folder of foldersOf(name).reverse()) {
    if ([...Deno.readDirSync(join(out, folder))].length > 0) return;
    Deno.removeSync(join(out, folder));
  }
}
