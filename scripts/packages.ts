/** Installs the system packages that a task needs. As a script, it takes the task's name. */

const DEMO = ["libcairo2", "liblz4-1", "fonts-dejavu-core"];

const TEST = [
  ...DEMO,
  "clang",
  "fonts-ebgaramond",
  "fonts-hosny-amiri",
  "fonts-sil-ezra",
  "gcc",
  "ghostscript",
  "git",
  "libc6-dev",
  "libcairo2-dev",
  "libclang-dev",
  "libexpat1-dev",
  "libfreetype-dev",
  "libgit2-dev",
  "libgmp-dev",
  "libharfbuzz-bin",
  "libharfbuzz-dev",
  "liblmdb-dev",
  "liblz4-dev",
  "liblzma-dev",
  "libpango1.0-dev",
  "librsvg2-bin",
  "libsodium-dev",
  "libsqlite3-dev",
  "libuv1-dev",
  "libzstd-dev",
  "lz4",
  "pkg-config",
  "poppler-utils",
  "zlib1g-dev",
];

const LIBRARIES = [
  "libarchive-dev",
  "libcurl4-openssl-dev",
  "libexpat1-dev",
  "libfreetype-dev",
  "libgit2-dev",
  "libgmp-dev",
  "libharfbuzz-dev",
  "libjansson-dev",
  "libjson-c-dev",
  "liblmdb-dev",
  "liblua5.4-dev",
  "libpango1.0-dev",
  "libpcre2-dev",
  "libpng-dev",
  "libsdl2-dev",
  "libssl-dev",
  "libuv1-dev",
  "libvulkan-dev",
  "libyaml-dev",
  "libzip-dev",
  "mesa-vulkan-drivers",
];

/** The Debian packages of each task. */
const PACKAGES = {
  demo: DEMO,
  test: TEST,
  libraries: [...TEST, ...LIBRARIES],
  bench: [...TEST, "libvulkan-dev", "python3-cairo"],
  score: ["libclang-dev", "libharfbuzz-dev", "libpango1.0-dev", "pkg-config"],
  platforms: [
    ...TEST,
    "dpkg-dev",
    "g++-mingw-w64-x86-64-win32",
    "gcc-aarch64-linux-gnu",
    "libc6-dev-arm64-cross",
    "libz-mingw-w64-dev",
    "ninja-build",
    "python3",
    "qemu-user",
    "wine64",
  ],
  versions: [...TEST, "dpkg-dev", "g++", "ninja-build", "python3"],
} as const;

/**
 * Installs what is missing, and says so first. Where it cannot, it says what to
 * install and lets the task go on, as the software may be there by other means.
 */
export function installPackages(task: keyof typeof PACKAGES): void {
  const installed = installedPackages();
  if (!installed) {
    console.error(
      `This is not a Debian system, so nothing is installed for you. ` +
        `The ${task} task needs your system's equivalents of: ` +
        PACKAGES[task].join(" "),
    );
    return;
  }
  const missing = PACKAGES[task].filter((name) => !installed.has(name));
  if (missing.length === 0) return;

  const list = missing.join(" ");
  console.error(`Installing with apt-get, for the ${task} task: ${list}`);
  // One unreachable source fails the update, though the others may be enough.
  aptGet("update");
  if (!aptGet("install", "--yes", "--no-install-recommends", ...missing)) {
    console.error(`Could not install them. As root: apt-get install ${list}`);
  }
}

/** The names that installed packages have or provide; `undefined` without dpkg. */
function installedPackages(): Set<string> | undefined {
  const format = "${db:Status-Status},${Package},${Provides}\n";
  const output = tryRun(["dpkg-query", "--show", "--showformat", format]);
  if (!output?.success) return undefined;
  const names = new TextDecoder().decode(output.stdout).split("\n")
    .filter((line) => line.startsWith("installed,"))
    .flatMap((line) => line.split(",").slice(1))
    .map((entry) => entry.trim().split(" ")[0]);
  return new Set(names);
}

function aptGet(...args: string[]): boolean {
  const command = [
    ...Deno.uid() === 0 ? [] : ["sudo"],
    ...["env", "DEBIAN_FRONTEND=noninteractive"],
    ...["apt-get", "-qq", "-o", "DPkg::Lock::Timeout=120", ...args],
  ];
  return tryRun(command, { stdin: "inherit", stderr: "inherit" })?.success ??
    false;
}

/** Runs a program to its end; `undefined` if there is no such program. */
function tryRun(
  [program, ...args]: string[],
  options: Deno.CommandOptions = {},
): Deno.CommandOutput | undefined {
  try {
    return new Deno.Command(program, { args, ...options }).outputSync();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

if (import.meta.main) {
  const [task] = Deno.args;
  if (Object.hasOwn(PACKAGES, task)) {
    installPackages(task as keyof typeof PACKAGES);
  } else {
    console.error(`usage: packages.ts ${Object.keys(PACKAGES).join("|")}`);
    Deno.exitCode = 2;
  }
}
