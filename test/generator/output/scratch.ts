/** Folders that a test fills, has the generator change, and reads back. */

import { join } from "node:path";
import { entryAt, namesUnder } from "../../../generator/output/files.ts";
import { writeFiles } from "../../support/folders.ts";

/** A folder that holds `files`, and is deleted at the end of a `using` block. */
export function scratchFolder(files: Record<string, string> = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "fficall-" }));
  writeFiles(path, files);
  return {
    path,
    at: (name: string) => join(path, name),
    write: (name: string, text: string) => writeFiles(path, { [name]: text }),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** The text of each file that a reader finds in a folder, apart from a run's staging. */
export function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(
    namesUnder(folder)
      .filter((name) => !name.startsWith(".fficall-pending/"))
      .filter((name) => entryAt(join(folder, name), { follow: true }))
      .map((name) => [name, Deno.readTextFileSync(join(folder, name))]),
  );
}
