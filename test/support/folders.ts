/** The folders that tests read and write. */

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { IS_GUEST, mailbox } from "./host.ts";

/** The checkout's root. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const folders: string[] = [];
addEventListener("unload", () => {
  for (const folder of folders) Deno.removeSync(folder, { recursive: true });
});

/** The real path of a folder that holds `files`, and is removed when the tests end. */
export function temporaryFolder(files: Record<string, string> = {}): string {
  const path = Deno.realPathSync(
    Deno.makeTempDirSync({ prefix: "fficall-", dir: mailbox }),
  );
  if (!IS_GUEST) folders.push(path);
  writeFiles(path, files);
  return path;
}

/** Writes texts under their relative names, with the folders that those need. */
export function writeFiles(
  folder: string,
  files: Record<string, string>,
): void {
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.writeTextFileSync(join(folder, name), text);
  }
}
