/** Walks a binding in a child process, and turns a crash or a hang into a short program. */

import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { temporaryFolder } from "../support/folders.ts";
import { catalogOf, type Operation } from "./catalog.ts";
import { type Ending, runChild } from "./child.ts";
import { type Line, print } from "./program.ts";
import { shrink, unnested } from "./shrink.ts";
import type { Subject } from "./subjects.ts";
import type { Tally } from "./walk.ts";

const WALKER = fileURLToPath(new URL("walker.ts", import.meta.url));

/** The seconds that a program may take while a hang is being shrunk. */
const SHORT_PATIENCE = 4;

/** A walk that did not come to its end. */
export interface Failure {
  ending: Ending;
  /** The steps that it took, by episode. */
  episodes: Line[][];
}

/** The walks over one binding. */
export class Hunt {
  readonly operations: Operation[];
  readonly #folder: string;

  /** A step that takes `patience` seconds counts as a hang. */
  constructor(readonly subject: Subject, private readonly patience: number) {
    this.operations = catalogOf(subject.spec);
    this.#folder = temporaryFolder({
      "catalog.json": JSON.stringify(this.operations),
    });
  }

  /** Makes at least this many calls. */
  async walk(seed: number, calls: number): Promise<Tally | Failure> {
    const { name, module } = this.subject;
    const journal = join(this.#folder, "journal");
    Deno.writeTextFileSync(journal, "");
    const ending = await runChild(
      [WALKER, name, String(seed), String(calls), module],
      this.#folder,
      this.patience,
      () => statSync(journal).size,
    );
    if (ending.kind === "passed") return JSON.parse(ending.stdout);
    const episodes = Deno.readTextFileSync(journal).trim().split("\n\n");
    return {
      ending,
      episodes: episodes.map((text) =>
        text.split("\n").filter(Boolean).map((line) => JSON.parse(line))
      ),
    };
  }

  /** What went wrong, and the shortest program found that does the same. */
  async explain({ ending, episodes }: Failure): Promise<string> {
    const fails = async (lines: Line[]) => {
      const path = join(this.#folder, "program.js");
      Deno.writeTextFileSync(path, print(lines, this.subject));
      const patience = ending.kind === "hung" ? SHORT_PATIENCE : this.patience;
      return (await runChild([path], this.#folder, patience)).kind ===
        ending.kind;
    };
    // Earlier episodes can matter through their callbacks, caches, or a heap that they spoilt.
    const last = episodes.at(-1)!;
    for (const lines of [unnested(last), last, episodes.flat()]) {
      if (!await fails(lines)) continue;
      return `${ending.report}\n${
        print(await shrink(lines, fails), this.subject)
      }`;
    }
    return `${ending.report}\nIt did not happen again. The last episode was:\n${
      print(last, this.subject)
    }`;
  }
}

/** A sentence on how many calls reached C. */
export function summary(tally: Tally, operations: Operation[]): string {
  const { returned, failed, refused, fromCallbacks, excluded } = tally;
  const calls = returned + failed + refused;
  const share = (count: number) => `${(100 * count / calls).toFixed(1)}%`;
  const all = new Set(operations.map(({ symbol }) => symbol));
  return `${calls} calls, ${share(fromCallbacks)} from callbacks: ` +
    `${share(returned)} returned, ${share(failed)} failed in C, ` +
    `${share(refused)} were refused; ${excluded} more were excluded. ` +
    `${
      Object.keys(tally.symbols).length
    } of ${all.size} C functions were reached.`;
}
