/**
 * Unpacks Debian's packages of any release and architecture into a cache folder.
 * apt runs with a state of its own, so nothing is installed and no root is needed.
 */

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** A part of Debian's archive. What is left out is as on this machine. */
export interface Suite {
  /** A release's code name, such as `trixie`. */
  readonly release?: string;
  /** Debian's name for a processor, such as `arm64`. */
  readonly architecture?: string;
}

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** Where downloads and builds stay between runs. It can be deleted at any time. */
export function cacheFolder(): string {
  const caches = Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache");
  return Deno.env.get("FFICALL_TEST_CACHE") || join(caches, "fficall-tests");
}

/** The cache's folder `name`, which `fill` fills unless it once did so to the end. */
export function cached(name: string, fill: (folder: string) => void): string {
  const folder = join(cacheFolder(), name);
  const mark = join(folder, ".complete");
  Deno.mkdirSync(cacheFolder(), { recursive: true });
  using lock = Deno.openSync(`${folder}.lock`, { create: true, write: true });
  lock.lockSync(true);
  if (!existsSync(mark)) {
    if (existsSync(folder)) Deno.removeSync(folder, { recursive: true });
    Deno.mkdirSync(folder);
    fill(folder);
    Deno.writeTextFileSync(mark, "");
  }
  return folder;
}

/** Unpacks binary packages into `root`, with all that they depend on if so asked. */
export function unpackPackages(
  suite: Suite,
  names: readonly string[],
  root: string,
  { dependencies = false }: { dependencies?: boolean } = {},
): void {
  withApt(suite, "deb", (aptGet, downloads) => {
    if (dependencies) aptGet("install", "--download-only", ...names);
    else aptGet("download", ...names);
    for (const { name } of Deno.readDirSync(downloads)) {
      if (!name.endsWith(".deb")) continue;
      execute(["dpkg-deb", "--extract", join(downloads, name), root]);
    }
  });
}

/** Unpacks a source package as the new folder `folder`, patched. Needs `dpkg-dev`. */
export function unpackSource(suite: Suite, name: string, folder: string): void {
  withApt(suite, "deb-src", (aptGet, downloads) => {
    aptGet("source", "--download-only", name);
    const description = Array.from(Deno.readDirSync(downloads))
      .find((file) => file.name.endsWith(".dsc"))!;
    const path = join(downloads, description.name);
    execute(["dpkg-source", "--no-copy", "--extract", path, folder]);
  });
}

/** The same without Debian's patches, which a mirror may lack for a package of the oldest format. */
export function unpackOriginal(
  suite: Suite,
  name: string,
  folder: string,
): void {
  withApt(suite, "deb-src", (aptGet, downloads) => {
    aptGet("source", "--download-only", "--tar-only", name);
    const archive = Array.from(Deno.readDirSync(downloads))
      .find((file) => /\.orig\.tar\.\w+$/.test(file.name))!;
    const path = join(downloads, archive.name);
    Deno.mkdirSync(folder);
    execute(["tar", "-xf", path, "--strip-components=1", "-C", folder]);
  });
}

/** Unpacks the meson of `suite` into `root`, and gives the command that runs it. */
export function unpackMeson(suite: Suite, root: string): string[] {
  unpackPackages(suite, ["meson"], root);
  const modules = join(root, "usr/lib/python3/dist-packages");
  const script = join(root, "usr/bin/meson");
  return ["env", `PYTHONPATH=${modules}`, "/usr/bin/python3", script];
}

/** Runs a program and returns what it printed. If it fails, the error has all its output. */
export function execute(
  [program, ...args]: readonly string[],
  options: Deno.CommandOptions = {},
): string {
  const output = new Deno.Command(program, { ...options, args }).outputSync();
  const [stdout, stderr] = [output.stdout, output.stderr]
    .map((bytes) => new TextDecoder().decode(bytes));
  if (output.success) return stdout;
  throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
}

/** Lends `use` an `apt-get` that knows only `suite`, and the folder that it downloads to. */
function withApt(
  { release = ownRelease(), architecture = ownArchitecture() }: Suite,
  kind: "deb" | "deb-src",
  use: (aptGet: (...args: string[]) => void, downloads: string) => void,
): void {
  const state = Deno.makeTempDirSync({ prefix: "fficall-apt-" });
  const downloads = join(state, "archives");
  const settings = Object.entries({
    "APT::Architecture": architecture,
    "APT::Architectures": architecture,
    "APT::Install-Recommends": "false",
    "Acquire::Languages": "none",
    "Dir::Cache": state,
    "Dir::Etc::SourceList": join(state, "sources.list"),
    "Dir::Etc::SourceParts": "-",
    "Dir::State": state,
    "Dir::State::status": join(state, "status"),
  }).map(([name, value]) => `--option=${name}=${value}`);
  const aptGet = (...args: string[]) =>
    execute(["apt-get", "--yes", ...settings, ...args], { cwd: downloads });
  try {
    Deno.mkdirSync(downloads);
    Deno.writeTextFileSync(join(state, "status"), "");
    Deno.writeTextFileSync(
      join(state, "sources.list"),
      `${kind} [signed-by=${KEYRING}] ${ownMirror()} ${release} main\n`,
    );
    aptGet("update", "--error-on=any");
    use(aptGet, downloads);
  } finally {
    Deno.removeSync(state, { recursive: true });
  }
}

function ownRelease(): string {
  const system = existsSync("/etc/os-release")
    ? Deno.readTextFileSync("/etc/os-release")
    : "";
  const release = system.match(/^VERSION_CODENAME=(\w+)$/m)?.[1];
  if (release && /^ID=debian$/m.test(system)) return release;
  throw new Error("This task takes packages from Debian, and runs only on it");
}

function ownArchitecture(): string {
  return execute(["dpkg", "--print-architecture"]).trim();
}

/** Where this machine's apt gets its own release from. */
function ownMirror(): string {
  const filter = `Release: ${ownRelease()}`;
  const [mirror] = execute([
    ...["apt-get", "indextargets", "--no-release-info"],
    ...["--format", "$(REPO_URI)", filter, "Component: main"],
  ]).split("\n");
  if (mirror) return mirror;
  throw new Error(`apt has no source for Debian ${ownRelease()}`);
}
