/** The rows for LZ4 streams: their speed from one 1 GB file to another, and their memory. */

import { join } from "node:path";
import { medians, type Result, type Row, timed } from "./measure.ts";
import { DENO, inCheckout, program, type Workshop } from "./workshop.ts";

const SIZE = 1e9;

function plain(workshop: Workshop): string {
  return workshop.file("plain", (path) => {
    const sample = Deno.readFileSync(workshop.sample());
    for (let size = 0; size < SIZE; size += sample.length) {
      Deno.writeFileSync(path, sample, { append: true });
    }
    timed(["sync", path]);
  });
}

function packed(workshop: Workshop): string {
  return workshop.file("packed", (path) => {
    timed(["lz4", plain(workshop), path]);
    timed(["sync", path]);
  });
}

/** Each side is a whole process, start-up included. */
async function speed(args: string[], { folder }: Workshop): Promise<Result[]> {
  const output = join(folder, "output");
  const [ours, cost] = await medians(
    [[...DENO, inCheckout("examples/lz4.ts")], ["lz4"]].map((command) => () => {
      const { time } = timed([...command, ...args, output]);
      Deno.removeSync(output);
      return time;
    }),
    5,
    0,
  );
  const peer = { name: "the lz4 command", cost };
  return [{ unit: "ns", ours, peer, target: { faster: 0.8 } }];
}

function memory(): Promise<Result[]> {
  const ours = Number(timed([...DENO, program("lz4_memory.ts")]).output) / 1e6;
  return Promise.resolve([{ unit: "MB", ours, target: { atMost: 200 } }]);
}

/** The rows. */
export const STREAM_ROWS: Row[] = [{
  name: "lz4/stream-compress-1GB",
  measure: (workshop) => speed([plain(workshop)], workshop),
}, {
  name: "lz4/stream-decompress-1GB",
  measure: (workshop) => speed(["-d", packed(workshop)], workshop),
}, { name: "lz4/memory-5GB", measure: memory }];
