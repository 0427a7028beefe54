/** Builds what the rows need, each thing once and only when it is asked for. */

import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { prose } from "../bindings/lz4/support.ts";
import { timed } from "./measure.ts";
import { Runner } from "./runner.ts";

const PEERS = ["koffi@3.3.4", "lz4-napi@2.10.0"];

const INSTALL = [
  "npm",
  "install",
  "--prefer-offline",
  "--no-audit",
  "--prefix",
];

/** The runtimes with an FFI of their own: each one's version on npm, and its flags. */
const RUNTIMES = {
  bun: { version: "1.5.0", flags: [] },
  node: { version: "26.10.0", flags: ["--no-warnings"] },
};

/** The command that runs a program, without this project's configuration. */
export const DENO = [Deno.execPath(), "run", "-A", "--no-config"];

/** The path of a file in the checkout. */
export function inCheckout(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** The path of one of the programs that are measured. */
export function program(name: string): string {
  return inCheckout(`test/bench/programs/${name}`);
}

/** Runs the command of the checkout `root`. */
export function fficall(
  args: readonly string[],
  root: string = inCheckout(""),
): void {
  timed([
    Deno.execPath(),
    "run",
    "-A",
    join(root, "generator/main.ts"),
    ...args,
  ]);
}

/** A temporary folder, and the processes that work in it. */
export class Workshop {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "fficall-bench-" });
  /** What the reader of the tables should know, such as why something was skipped. */
  readonly notes: Set<string> = new Set();
  readonly #made = new Set<string>();
  readonly #runners = new Map<string, Runner>();

  /** `showsRelease` gives every call row a column for the first release. */
  constructor(readonly showsRelease: boolean) {}

  /** The path of `name` in the folder, which `make` creates the first time. */
  file(name: string, make: (path: string) => void): string {
    const path = join(this.folder, name);
    if (!this.#made.has(name)) make(path);
    this.#made.add(name);
    return path;
  }

  /** 10 MB of text that compresses to about half. */
  sample(): string {
    return this.file("sample", (path) => Deno.writeFileSync(path, prose(10e6)));
  }

  /** The C library of the call rows. */
  fixture(): string {
    return this.file("libfixture.so", (path) => {
      timed([
        "cc",
        "-O2",
        "-shared",
        "-fPIC",
        "-o",
        path,
        program("fixture.c"),
      ]);
    });
  }

  /** The process that `command` starts. It stays, and so stays warm; each `group` has its own. */
  runner(command: readonly string[], group = ""): Runner {
    const key = [group, ...command].join(" ");
    if (!this.#runners.has(key)) {
      this.#runners.set(key, new Runner(command, this.folder));
    }
    return this.#runners.get(key)!;
  }

  /**
   * A Deno process with the loops of `modules`. They import the binding of `spec` by that
   * name. It, and the shipped bindings, come from the checkout `root`.
   */
  bound(
    modules: readonly string[],
    { spec = "fixture", root = inCheckout(""), group = "" } = {},
  ): Runner {
    const out = this.file(`${spec}-${basename(root)}`, (path) => {
      this.fixture();
      fficall(["generate", program(`${spec}.ffi`), "--out", path], root);
    });
    const map = this.file(`${basename(out)}.json`, (path) => {
      const shipped = (from: string): string =>
        pathToFileURL(join(from, "bindings/")).href;
      const imports = {
        [spec]: pathToFileURL(join(out, "mod.ts")),
        [shipped(inCheckout(""))]: shipped(root),
      };
      Deno.writeTextFileSync(path, JSON.stringify({ imports }));
    });
    const serve = [program("serve.mjs"), ...modules];
    const flags = [`--import-map=${map}`, "--v8-flags=--expose-gc"];
    return this.runner([...DENO, ...flags, ...serve], group);
  }

  /** The loops of a module that uses an npm peer, under Node and under Deno. */
  peers(module: string): Runner[] {
    this.file("node_modules", () => {
      timed([...INSTALL, this.folder, ...PEERS]);
    });
    const serve = [program("serve.mjs"), module];
    return [this.runner(["node", ...serve]), this.runner([...DENO, ...serve])];
  }

  /** The loops of the call rows, in a runtime that has its own FFI. */
  builtIn(name: keyof typeof RUNTIMES): Runner {
    const { version, flags } = RUNTIMES[name];
    // They are large, so they stay for the next run.
    const prefix = inCheckout(`out/bench/${name}-${version}`);
    const binary = join(prefix, "node_modules/.bin", name);
    if (!existsSync(binary)) timed([...INSTALL, prefix, `${name}@${version}`]);
    return this.runner([binary, ...flags, program("serve.mjs"), "built_in"]);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const runner of this.#runners.values()) await runner.stop();
    Deno.removeSync(this.folder, { recursive: true });
  }
}
