/** Where to look for a shared library, and what to say when it is nowhere. */

import type { LoadAttempt } from "../base/errors.ts";

/** What a spec says about its library. */
export interface LibraryOptions {
  /** The name in the spec. */
  readonly name: string;
  /** The URL that names starting with `./` are relative to. */
  readonly base: string;
  /** The spec's file name, for messages. */
  readonly spec?: string;
  /** File names to try on Linux. */
  readonly linux?: readonly string[];
  /** File names to try on macOS. */
  readonly darwin?: readonly string[];
  /** File names to try on Windows. */
  readonly windows?: readonly string[];
  /** The Debian packages that hold it. */
  readonly apt?: readonly string[];
  /** The Homebrew formulae that hold it. */
  readonly brew?: readonly string[];
}

/** The variable that overrides the search. */
export function pathVariable(name: string): string {
  return `FFICALL_${name.toUpperCase()}_PATH`;
}

/** Folders of package managers that the system's loader does not search by itself. */
function folders(
  { name, brew = [name] }: LibraryOptions,
  os: string,
): string[] {
  switch (os) {
    case "darwin":
      return [
        ...homebrewFolders("/opt/homebrew", brew),
        ...homebrewFolders("/usr/local", brew),
        "/opt/local/lib/",
      ];
    case "windows":
      return [
        "C:\\msys64\\ucrt64\\bin\\",
        "C:\\msys64\\mingw64\\bin\\",
        "C:\\vcpkg\\installed\\x64-windows\\bin\\",
      ];
    default:
      return [
        "/usr/local/lib/",
        "/usr/local/lib64/",
        ...homebrewFolders("/home/linuxbrew/.linuxbrew", brew),
      ];
  }
}

/** A keg-only formula, such as `sqlite` or `llvm`, is only under `opt/`. */
function homebrewFolders(
  prefix: string,
  formulae: readonly string[],
): string[] {
  return [
    `${prefix}/lib/`,
    ...formulae.map((formula) => `${prefix}/opt/${formula}/lib/`),
  ];
}

function relativeTo(base: string, name: string, os: string): string {
  if (!base.startsWith("file:")) return name;
  const escaped = name.split("/").map(encodeURIComponent).join("/");
  const { host, pathname } = new URL(escaped, base);
  const path = decodeURIComponent(pathname);
  if (os !== "windows") return path;
  return (host ? `//${host}${path}` : path.slice(1)).replaceAll("/", "\\");
}

/** The paths to try, in order. `override` is the value of the variable. */
export function candidates(
  options: LibraryOptions,
  os: string,
  override?: string,
): string[] {
  const { name, base } = options;
  const names = os === "windows"
    ? options.windows ?? [`${name}.dll`]
    : os === "darwin"
    ? options.darwin ?? [`lib${name}.dylib`]
    : options.linux ?? [`lib${name}.so`];
  const bare = names.filter((each) => !/[\\/]/.test(each));
  return [
    ...override === undefined ? [] : [override],
    ...names.map((each) =>
      /^\.\.?\//.test(each) ? relativeTo(base, each, os) : each
    ),
    ...folders(options, os).flatMap((folder) =>
      bare.map((each) => folder + each)
    ),
  ];
}

/** How a reason names a missing file that is not the one that was asked for. */
const MISSING_DEPENDENCY =
  /^(\S+): cannot open shared object file|Library not loaded: '?([^\s']+)/;

/** What the user can do about a library that did not open in these attempts. */
export function advice(
  { name, apt, brew }: LibraryOptions,
  os: string,
  attempts: readonly LoadAttempt[],
): string {
  for (const { path, reason } of attempts) {
    const match = MISSING_DEPENDENCY.exec(reason);
    const missing = match?.[1] ?? match?.[2];
    // Under a limited permission, Deno gives the loader a bare name as a whole path.
    if (missing && !missing.endsWith(`/${path}`)) {
      return `${path} is there, but it needs ${missing}, which is not. Install that.`;
    }
  }
  const command = os === "linux" && apt
    ? ` (on Debian or Ubuntu: apt install ${apt.join(" ")})`
    : os === "darwin" && brew
    ? ` (brew install ${brew.join(" ")})`
    : "";
  const variable = pathVariable(name);
  return `Install ${name}${command}, or set ${variable} to its file and run with --allow-env=${variable}.`;
}
