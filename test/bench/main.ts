/**
 * Measures the bindings against their peers, and prints a table for each group of rows.
 * Each argument selects the rows whose names start with it; `--list` prints the names.
 *
 *     deno task bench [NAME...]
 */

import { bundle } from "../../scripts/bundle/bundle.ts";
import { installPackages } from "../../scripts/packages.ts";
import { CAIRO_ROWS } from "./cairo.ts";
import { CALL_ROWS } from "./calls.ts";
import { GENERATE_ROWS } from "./generate.ts";
import { BLOCK_ROWS } from "./lz4_blocks.ts";
import { STREAM_ROWS } from "./lz4_streams.ts";
import type { Result, Row } from "./measure.ts";
import { heading, table } from "./report.ts";
import { SQLITE_ROWS } from "./sqlite.ts";
import { START_ROWS } from "./start.ts";
import { Workshop } from "./workshop.ts";

const ROWS = [
  ...CALL_ROWS,
  ...CAIRO_ROWS,
  ...SQLITE_ROWS,
  ...BLOCK_ROWS,
  ...STREAM_ROWS,
  ...START_ROWS,
  ...GENERATE_ROWS,
];

/** A table is printed when its last row is done; until then, standard error names each row. */
async function measure(rows: Row[]): Promise<void> {
  installPackages("bench");
  await bundle();
  await using workshop = new Workshop();
  console.log(heading());
  const groups = Map.groupBy(rows, ({ name }) => name.split("/")[0]);
  for (const group of groups.values()) {
    const results = new Map<string, Result[]>();
    for (const row of group) {
      console.error(`Measuring ${row.name}`);
      results.set(row.name, await row.measure(workshop));
    }
    console.log(`\n${table(results)}`);
  }
}

const names = ROWS.map(({ name }) => name);
const unknown = Deno.args.find((word) =>
  !names.some((name) => name.startsWith(word))
);
if (unknown === "--list") console.log(names.join("\n"));
else if (unknown !== undefined) {
  console.error(`No row starts with "${unknown}"; --list prints their names.`);
  Deno.exitCode = 2;
} else {
  await measure(
    ROWS.filter(({ name }) =>
      Deno.args.length === 0 || Deno.args.some((word) => name.startsWith(word))
    ),
  );
}
