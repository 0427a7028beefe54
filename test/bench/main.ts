/**
 * Measures the bindings against their peers, and prints a table for each group of rows.
 * Each NAME selects the rows whose names start with it. `--list` prints the names, and
 * `--release` adds the first release to every call row. Standard output is Markdown.
 *
 *     deno task bench [--list] [--release] [NAME...]
 */

import { bundle } from "../../scripts/bundle/bundle.ts";
import { installPackages } from "../../scripts/packages.ts";
import { CAIRO_ROWS } from "./cairo.ts";
import { CALL_ROWS } from "./calls.ts";
import { FORM_ROWS } from "./forms.ts";
import { GENERATE_ROWS } from "./generate.ts";
import { BLOCK_ROWS } from "./lz4_blocks.ts";
import { STREAM_ROWS } from "./lz4_streams.ts";
import type { Result, Row } from "./measure.ts";
import { heading, table } from "./report.ts";
import { SQLITE_ROWS } from "./sqlite.ts";
import { START_ROWS } from "./start.ts";
import { TEXT_ROWS } from "./text.ts";
import { Workshop } from "./workshop.ts";

const ROWS = [
  ...CALL_ROWS,
  ...FORM_ROWS,
  ...CAIRO_ROWS,
  ...TEXT_ROWS,
  ...SQLITE_ROWS,
  ...BLOCK_ROWS,
  ...STREAM_ROWS,
  ...START_ROWS,
  ...GENERATE_ROWS,
];

/** A row that fails costs the run its exit code, but not its other rows. */
async function attempt(row: Row, workshop: Workshop): Promise<Result[]> {
  const start = performance.now();
  try {
    const results = await row.measure(workshop);
    const seconds = (performance.now() - start) / 1000;
    console.error(`Measured ${row.name} in ${seconds.toFixed(1)} s`);
    return results;
  } catch (error) {
    console.error(error);
    workshop.notes.add(`**${row.name} failed**; standard error says why.`);
    Deno.exitCode = 1;
    return [];
  }
}

/** A table is printed when its last row is done; until then, standard error names each row. */
async function measure(rows: Row[], showsRelease: boolean): Promise<void> {
  installPackages("bench");
  await bundle();
  await using workshop = new Workshop(showsRelease);
  console.log(heading());
  const groups = Map.groupBy(rows, ({ name }) => name.split("/")[0]);
  for (const group of groups.values()) {
    const results = new Map<string, Result[]>();
    for (const row of group) {
      results.set(row.name, await attempt(row, workshop));
    }
    console.log(`\n${table(results)}`);
  }
  for (const note of workshop.notes) console.log(`\n${note}`);
}

const words = Deno.args.filter((word) =>
  !["--list", "--release"].includes(word)
);
const rows = ROWS.filter(({ name }) =>
  words.length === 0 || words.some((word) => name.startsWith(word))
);
const unknown = words.find((word) =>
  !rows.some(({ name }) => name.startsWith(word))
);
if (unknown !== undefined) {
  console.error(`No row starts with "${unknown}"; --list prints their names.`);
  Deno.exitCode = 2;
} else if (Deno.args.includes("--list")) {
  console.log(rows.map(({ name }) => name).join("\n"));
} else await measure(rows, Deno.args.includes("--release"));
