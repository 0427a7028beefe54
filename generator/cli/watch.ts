/** Repeats an action whenever a spec, or anything that it includes or uses, is saved. */

import { dirname, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { analyze } from "../compile.ts";
import { entryAt } from "../output/files.ts";
import type { GenerateOptions } from "../output/generate.ts";
import { moduleFiles } from "../output/uses.ts";
import { readSource } from "../source/read.ts";

/** An editor saves in several steps; this many milliseconds let it finish. */
const SETTLE_TIME = 60;

/** Runs `action` now, and again after each change, until the process is ended. */
export async function watch(
  libraries: readonly GenerateOptions[],
  action: () => Promise<unknown>,
): Promise<never> {
  for (;;) {
    // What the action itself writes is no news.
    const outputs = libraries.map(({ out }) => resolve(out, "mod.ts"));
    const files = libraries.flatMap(filesOf)
      .filter((file) => !outputs.includes(file));
    // Folders, as editors replace a file rather than write to it. Watching
    // starts first, so that a save during the action is not missed.
    const folders = [...new Set(files.map(nearestFolder))];
    const watcher = Deno.watchFs(folders, { recursive: false });
    await action();
    console.log("Watching for changes. Press Ctrl+C to stop.");
    for await (const { kind, paths } of watcher) {
      if (kind !== "access" && paths.some((path) => leadsTo(path, files))) {
        break;
      }
    }
    await sleep(SETTLE_TIME);
  }
}

/** Every file that a spec asks for, even one that is missing, by its name and its real name; and the modules that it uses. */
function filesOf({ spec, out }: GenerateOptions): string[] {
  const files: string[] = [];
  const { model } = analyze(spec, (path) => {
    files.push(resolve(path));
    const source = readSource(path);
    files.push(Deno.realPathSync(path));
    return source;
  });
  return files.concat(
    model?.uses.flatMap((use) => moduleFiles(out, use)) ?? [],
  );
}

function nearestFolder(path: string): string {
  const folder = dirname(path);
  const exists = entryAt(folder, { follow: true })?.isDirectory;
  return exists || folder === path ? folder : nearestFolder(folder);
}

/** Whether `path` is one of the files, or a folder on the way to one. */
function leadsTo(path: string, files: readonly string[]): boolean {
  return files.some((file) => file === path || file.startsWith(path + sep));
}
