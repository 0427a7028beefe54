/** Builds what the rows need, each thing once and only when it is asked for. */

import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { prose } from "../bindings/lz4/support.ts";
import { timed } from "./measure.ts";
import { Runner } from "./runner.ts";

const PEERS = ["koffi@3.3.4", "lz4-napi@2.10.0"];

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

/** The arguments that make the generator write `spec` to `out`. */
export function generateArguments(spec: string, out: string): string[] {
  return ["generate", spec, "--out", out, "--runtime", inCheckout("lib")];
}

/** A temporary folder, and the processes that work in it. */
export class Workshop {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "fficall-bench-" });
  readonly #made = new Set<string>();
  readonly #runners = new Map<string, Runner>();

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

  /** The process that `command` starts. It stays, and so stays warm. */
  runner(command: readonly string[]): Runner {
    const key = command.join(" ");
    if (!this.#runners.has(key)) {
      this.#runners.set(key, new Runner(command, this.folder));
    }
    return this.#runners.get(key)!;
  }

  /** A Deno process with the loops of `modules`, which may import "fixture". */
  ours(...modules: string[]): Runner {
    const map = this.file("imports.json", (path) => {
      this.fixture();
      const out = join(this.folder, "fixture");
      timed([
        ...[Deno.execPath(), "run", "-A", inCheckout("generator/main.ts")],
        ...generateArguments(program("fixture.ffi"), out),
      ]);
      const fixture = pathToFileURL(join(out, "mod.ts"));
      Deno.writeTextFileSync(path, JSON.stringify({ imports: { fixture } }));
    });
    const serve = [program("serve.mjs"), ...modules];
    return this.runner([...DENO, `--import-map=${map}`, ...serve]);
  }

  /** The loops of a module that uses an npm peer, under each runtime. */
  peers(module: string): { Node: Runner; Deno: Runner } {
    this.file("node_modules", () => {
      timed(["npm", "install", "--prefix", this.folder, ...PEERS]);
    });
    const serve = [program("serve.mjs"), module];
    return {
      Node: this.runner(["node", ...serve]),
      Deno: this.runner([...DENO, ...serve]),
    };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const runner of this.#runners.values()) await runner.stop();
    Deno.removeSync(this.folder, { recursive: true });
  }
}
