/** Looks at files and runs helper programs, where a missing one is an ordinary answer. */

import { resolve } from "node:path";

/** An absolute path with `/` between its parts, on Windows too. */
export function portablePath(path: string): string {
  const absolute = resolve(path);
  return Deno.build.os === "windows"
    ? absolute.replaceAll("\\", "/")
    : absolute;
}

/** Whether a file is there, behind any links. */
export function isFile(path: string): boolean {
  return orElse(false, () => Deno.statSync(path).isFile);
}

/** The names in a folder, the highest version number first. */
export function namesIn(folder: string): string[] {
  return orElse([], () => Array.from(Deno.readDirSync(folder), (e) => e.name))
    .sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
}

/** What a program prints, if it is installed and succeeds. No shell is involved. */
export function outputOf(
  program: string,
  ...args: string[]
): string | undefined {
  return orElse(undefined, () => {
    const { success, stdout } = new Deno.Command(program, { args })
      .outputSync();
    return success ? new TextDecoder().decode(stdout).trim() : undefined;
  });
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
