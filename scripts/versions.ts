/**
 * Runs `verify` and the bindings' tests on cairo 1.18 and LZ4 1.10, which it takes from
 * Debian 13. Arguments go to `deno test`, in place of those tests. With `--env` alone,
 * it prints the variables that put a shell on those versions.
 */

import { cpSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import {
  cached,
  execute,
  unpackMeson,
  unpackPackages,
  unpackSource,
} from "./debian.ts";
import { installPackages } from "./packages.ts";

const SUITE = { release: "trixie" };

/** Each binding, and how its library's version must begin. */
const VERSIONS = { cairo: "1.18.", lz4: "1.10." };

/** Debian 13's cairo needs a newer glibc than Debian 12 has, so it is built here. */
function buildCairo(prefix: string): void {
  console.error(`Building cairo in ${prefix}, which takes a minute or two`);
  const work = join(prefix, "work");
  const command = unpackMeson(SUITE, work);
  unpackSource(SUITE, "cairo", join(work, "cairo"));
  const meson = (...args: string[]) =>
    execute([...command, ...args], { cwd: join(work, "cairo") });
  const features = ["fontconfig", "freetype", "png", "tee", "xlib", "zlib"];
  meson(
    ...["setup", "out", `--prefix=${prefix}`, "--libdir=lib"],
    ...["--optimization=2", "-Ddebug=false", "--wrap-mode=nodownload"],
    "--auto-features=disabled",
    ...features.map((name) => `-D${name}=enabled`),
  );
  meson("install", "-C", "out");
  Deno.removeSync(work, { recursive: true });
}

/** Unpacks LZ4's library, headers and command, laid out as a prefix. */
function unpackLz4(prefix: string): void {
  unpackPackages(SUITE, ["liblz4-1", "liblz4-dev", "lz4"], prefix);
  const usr = join(prefix, "usr");
  const [triplet] = readdirSync(join(usr, "lib"));
  for (const from of ["bin", "include", `lib/${triplet}`]) {
    const to = join(prefix, from.split("/")[0]);
    cpSync(join(usr, from), to, { recursive: true, verbatimSymlinks: true });
  }
  Deno.removeSync(usr, { recursive: true });
}

/** The variables that make bindings, compilers and the loader prefer what is in `prefixes`. */
function environment(prefixes: string[]): Record<string, string> {
  const first = (variable: string, folder: string) => [
    variable,
    [...prefixes.map((prefix) => join(prefix, folder)), Deno.env.get(variable)]
      .filter(Boolean).join(delimiter),
  ];
  return Object.fromEntries([
    first("C_INCLUDE_PATH", "include"),
    first("LD_LIBRARY_PATH", "lib"),
    first("PATH", "bin"),
    first("PKG_CONFIG_PATH", "lib/pkgconfig"),
  ]);
}

/** Throws unless the bindings load the versions that are to be tested. */
function confirmVersions(env: Record<string, string>): void {
  for (const [name, wanted] of Object.entries(VERSIONS)) {
    const program = `import { versionString } from ` +
      `"./bindings/${name}/generated/mod.ts"; console.log(versionString());`;
    const found = execute([Deno.execPath(), "eval", program], { env }).trim();
    if (!found.startsWith(wanted)) {
      throw new Error(`The binding loads ${name} ${found}, not ${wanted}x`);
    }
    console.log(`${name} ${found}`);
  }
}

/** Runs this Deno in the foreground, and tells whether it succeeded. */
function passes(args: string[], env: Record<string, string>): boolean {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", ...args],
    env,
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync().success;
}

installPackages("versions");
const env = environment([
  cached("cairo-1.18", buildCairo),
  cached("lz4-1.10", unpackLz4),
]);

if (Deno.args[0] === "--env") {
  for (const [name, value] of Object.entries(env)) {
    console.log(`export ${name}='${value.replaceAll("'", "'\\''")}'`);
  }
} else {
  confirmVersions(env);
  const names = Object.keys(VERSIONS);
  const runs = Deno.args.length > 0
    ? [["scripts/run_tests.ts", ...Deno.args]]
    : [
      ...names.map((
        name,
      ) => ["generator/main.ts", "verify", `specs/${name}/${name}.ffi`]),
      ["scripts/run_tests.ts", ...names.map((name) => `test/bindings/${name}`)],
    ];
  const results = runs.map((args) => passes(args, env));
  if (results.includes(false)) Deno.exitCode = 1;
}
