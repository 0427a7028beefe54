/**
 * Prints the LZ4 binding's speed as ratios of medians from one run; above 1,
 * the binding is the faster. It needs Node, npm and the `lz4` command.
 *
 *     deno run -A test/bench/lz4_speed.ts [into] [allocating] [streams]
 */

import { prose, temporaryFolder } from "../bindings/lz4/support.ts";
import { allocatingRows } from "./lz4_allocating.ts";
import { intoRows } from "./lz4_into.ts";
import type { Suite } from "./lz4_measure.ts";
import { streamRows } from "./lz4_streams.ts";

const SUITES: Record<string, Suite> = {
  into: intoRows,
  allocating: allocatingRows,
  streams: streamRows,
};

const names = Deno.args.length > 0 ? Deno.args : Object.keys(SUITES);
if (!names.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`The suites are ${Object.keys(SUITES).join(", ")}.`);
  Deno.exit(2);
}

using folder = temporaryFolder();
const sample = prose(10e6);
for (const name of names) {
  for await (const row of SUITES[name](sample, folder.path)) {
    const ratio = row.ours / row.theirs;
    console.log(
      `${row.work.padEnd(30)} ${ratio.toFixed(2)} of ${row.peer.padEnd(18)}`,
      `(${Math.round(row.ours)} and ${Math.round(row.theirs)} MB/s;`,
      `target ${row.target}${ratio < row.target ? ", missed" : ""})`,
    );
  }
}
