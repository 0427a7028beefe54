/**
 * Measures the bindings against their peers, and prints a table. Each argument
 * selects the rows whose names start with it; `--list` prints the names.
 *
 *     deno task bench [NAME...]
 */

import { installPackages } from "../../scripts/packages.ts";
import { CAIRO_ROWS } from "./cairo.ts";
import { CALL_ROWS } from "./calls.ts";
import { GENERATE_ROWS } from "./generate.ts";
import { BLOCK_ROWS } from "./lz4_blocks.ts";
import { STREAM_ROWS } from "./lz4_streams.ts";
import { describe, heading } from "./report.ts";
import { Workshop } from "./workshop.ts";

const ROWS = [
  ...CALL_ROWS,
  ...CAIRO_ROWS,
  ...BLOCK_ROWS,
  ...STREAM_ROWS,
  ...GENERATE_ROWS,
];

const names = ROWS.map(({ name }) => name);
const unknown = Deno.args.find((word) =>
  !names.some((name) => name.startsWith(word))
);
if (unknown === "--list") console.log(names.join("\n"));
else if (unknown !== undefined) {
  console.error(`No row starts with "${unknown}"; --list prints their names.`);
  Deno.exitCode = 2;
} else {
  installPackages("bench");
  await using workshop = new Workshop();
  console.log(heading());
  for (const row of ROWS) {
    const isWanted = Deno.args.length === 0 ||
      Deno.args.some((word) => row.name.startsWith(word));
    if (!isWanted) continue;
    for (const result of await row.measure(workshop)) {
      console.log(describe(row.name, result));
    }
  }
}
