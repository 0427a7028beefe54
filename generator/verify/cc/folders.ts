/** Expands the patterns of `headerdirs`. Node's glob would need the whole environment. */

import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";

/** The paths that `pattern` names, from `home`. A `*` matches any part of a name. */
export function foldersMatching(pattern: string, home: string): string[] {
  const star = pattern.indexOf("*");
  if (star < 0) return [resolve(home, pattern)];
  const start = pattern.lastIndexOf("/", star) + 1;
  const parent = resolve(home, pattern.slice(0, start));
  const [part, ...rest] = pattern.slice(start).split("/");
  const matcher = new RegExp(
    `^${part.split("*").map(RegExp.escape).join(".*")}$`,
  );
  return namesIn(parent).filter((name) => matcher.test(name)).sort().flatMap((
    name,
  ) => foldersMatching(rest.join("/"), join(parent, name)));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return [];
    throw error;
  }
}
