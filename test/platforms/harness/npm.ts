/** Takes builds of Deno from npm. */

import { join } from "node:path";
import { cached, execute } from "../../../scripts/debian.ts";

/** Unpacks `@deno/<build>` into `folder`. */
export function unpackDeno(
  build: string,
  version: string,
  folder: string,
): void {
  const options = { cwd: folder };
  const name = `@deno/${build}@${version}`;
  const archive = execute(["npm", "pack", "--loglevel=error", name], options)
    .trim();
  execute(["tar", "-xzf", archive, "--strip-components=1"], options);
  Deno.removeSync(join(folder, archive));
}

/** The path of a Deno for Linux, in the cache. */
export function linuxDeno(processor: "x64" | "arm64", version: string): string {
  const build = `linux-${processor}-glibc`;
  const folder = cached(`deno-${version}-${build}`, (folder) => {
    unpackDeno(build, version, folder);
    Deno.chmodSync(join(folder, "deno"), 0o755);
  });
  return join(folder, "deno");
}
