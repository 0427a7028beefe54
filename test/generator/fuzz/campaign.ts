/**
 * Runs mutated specs through the generator. For a longer run than the test's:
 * `deno run -A test/generator/fuzz/campaign.ts FIRST_SEED SEEDS [forms | FOLDER_OF_SPECS...]`.
 */

import { excerpt, type Original, originalOf, originals } from "./corpus.ts";
import { FORMS } from "./forms.ts";
import { faultsInOutput, planOf } from "./judge.ts";
import { mutate } from "./mutate.ts";
import { Random } from "../../support/random.ts";

/** How many mutations each seed tries. */
const STEPS = 150;

/** What a campaign did and found. */
export interface Outcome {
  /** How many mutants were analysed. */
  readonly inputs: number;
  /** How many of them were valid. */
  readonly valid: number;
  readonly faults: readonly string[];
}

/**
 * Each seed walks away from one excerpt, and keeps a mutation only if the spec is still
 * valid. So its last spec holds them all, and only that one needs Deno's slow tools.
 */
export function campaign(
  corpus: readonly Original[],
  seeds: { readonly first: number; readonly count: number },
  folder: string,
): Outcome {
  const faults: string[] = [];
  const survivors: string[] = [];
  let valid = 0;
  for (let seed = seeds.first; seed < seeds.first + seeds.count; seed++) {
    const random = new Random(seed);
    const start = excerpt(corpus[seed % corpus.length], random);
    let text = start;
    for (let step = 0; step < STEPS; step++) {
      const mutant = mutate(text, random);
      try {
        // A spec that was cut short is valid too, but leaves little to mutate.
        if (
          planOf(mutant) && mutant !== text && mutant.length > text.length * 0.8
        ) {
          text = mutant;
          valid++;
        }
      } catch (error) {
        const path = `${folder}/crash-${seed}-${step}.ffi`;
        Deno.writeTextFileSync(path, mutant);
        faults.push(`${path}: ${(error as Error).stack}`);
      }
    }
    if (text !== start) survivors.push(text);
  }
  faults.push(...faultsInOutput(survivors, folder));
  return { inputs: seeds.count * STEPS, valid, faults };
}

if (import.meta.main) {
  const [first = "0", count = "100", ...folders] = Deno.args;
  const folder = Deno.makeTempDirSync({ prefix: "fficall-fuzz-" });
  const { inputs, valid, faults } = campaign(
    folders[0] === "forms"
      ? Object.values(FORMS).map(originalOf)
      : originals(folders.length > 0 ? folders : undefined),
    { first: Number(first), count: Number(count) },
    folder,
  );
  for (const fault of faults) console.log(fault);
  console.log(`${inputs} inputs, ${valid} valid; the output is in ${folder}`);
  Deno.exitCode = faults.length > 0 ? 1 : 0;
}
