/** Looks for files on this machine, where a missing one is an ordinary answer. */

import { join, resolve } from "node:path";

/** Compares two names in a folder. */
export type Order = (a: string, b: string) => number;

/** `llvm-19` before `llvm-9`. */
export const newestFirst: Order = (a, b) =>
  b.localeCompare(a, "en", { numeric: true });

/** An absolute path with `/` between its parts, on Windows too. */
export function portablePath(path: string): string {
  const absolute = resolve(path);
  return Deno.build.os === "windows"
    ? absolute.replaceAll("\\", "/")
    : absolute;
}

/** One name for a file, however many links lead to it. The file need not exist. */
export function realPath(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Whether a file is there, behind any links. */
export function isFile(path: string): boolean {
  return orElse(false, () => Deno.statSync(path).isFile);
}

/** The names in a folder, in the order of their characters unless another is given. */
export function namesIn(folder: string, order?: Order): string[] {
  return orElse([], () => Array.from(Deno.readDirSync(folder), (e) => e.name))
    .sort(order);
}

/**
 * The paths that `pattern` names, from `home`. A `*` matches any part of a name.
 * Node's glob would need the whole environment.
 */
export function pathsMatching(
  pattern: string,
  home: string,
  order?: Order,
): string[] {
  const star = pattern.indexOf("*");
  if (star < 0) return [resolve(home, pattern)];
  const start = pattern.lastIndexOf("/", star) + 1;
  const parent = resolve(home, pattern.slice(0, start));
  const [part, ...rest] = pattern.slice(start).split("/");
  const matcher = new RegExp(
    `^${part.split("*").map(RegExp.escape).join(".*")}$`,
  );
  return namesIn(parent, order)
    .filter((name) => matcher.test(name))
    .flatMap((name) =>
      pathsMatching(rest.join("/"), join(parent, name), order)
    );
}

/** Gives `fallback` if `attempt` fails, unless it is for want of a permission. */
export function orElse<T>(fallback: T, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    return fallback;
  }
}
