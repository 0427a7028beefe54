/** Where to look for a shared library, and what to say when it is nowhere. */

/** What a spec says about its library. */
export interface LibraryOptions {
  /** The name in the spec. */
  readonly name: string;
  /** The URL that names starting with `./` are relative to. */
  readonly base: string;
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
      return ["/opt/homebrew", "/usr/local"]
        .flatMap((
          prefix,
        ) => [
          `${prefix}/lib/`,
          ...brew.map((formula) => `${prefix}/opt/${formula}/lib/`),
        ])
        .concat("/opt/local/lib/");
    case "windows":
      return [
        "C:\\msys64\\ucrt64\\bin\\",
        "C:\\msys64\\mingw64\\bin\\",
        "C:\\vcpkg\\installed\\x64-windows\\bin\\",
      ];
    default:
      return ["/usr/local/lib/", "/home/linuxbrew/.linuxbrew/lib/"];
  }
}

function relativeTo(base: string, name: string, os: string): string {
  if (!base.startsWith("file:")) return name;
  const escaped = name.split("/").map(encodeURIComponent).join("/");
  const path = decodeURIComponent(new URL(escaped, base).pathname);
  return os === "windows" ? path.slice(1).replaceAll("/", "\\") : path;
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

/** What the user can do about a library that was not found. */
export function advice(
  { name, apt, brew }: LibraryOptions,
  os: string,
): string {
  const command = os === "linux" && apt
    ? ` (on Debian or Ubuntu: apt install ${apt.join(" ")})`
    : os === "darwin" && brew
    ? ` (brew install ${brew.join(" ")})`
    : "";
  const variable = pathVariable(name);
  return `Install ${name}${command}, or set ${variable} to its file and run with --allow-env=${variable}.`;
}
