/** The rows for LZ4 blocks, against raw calls and lz4-napi. */

import type { Result, Row } from "./measure.ts";
import { race } from "./runner.ts";
import type { Workshop } from "./workshop.ts";

const SIZES = { "1KB": 1024, "64KB": 65536, "10MB": 10e6 };

function into(loop: string, workshop: Workshop): Promise<Result[]> {
  const runner = workshop.bound(["lz4_bound", "lz4_by_hand"]);
  return race({ runner, loop: `lz4_bound.into${loop}` }, [{
    name: "raw Deno",
    runners: [runner],
    loops: [`lz4_by_hand.into${loop}`],
    target: { faster: 0.97 },
  }]);
}

function allocating(loop: string, workshop: Workshop): Promise<Result[]> {
  const runner = workshop.bound(["lz4_bound", "lz4_by_hand"]);
  return race({ runner, loop: `lz4_bound.new${loop}` }, [{
    name: "lz4-napi",
    runners: workshop.peers("lz4_napi"),
    loops: [`lz4_napi.new${loop}`],
    target: { faster: 1 },
  }]);
}

/** The rows, for both directions at each size. */
export const BLOCK_ROWS: Row[] = Object.entries({ into, allocating }).flatMap((
  [kind, measure],
) =>
  ["Compress", "Decompress"].flatMap((direction) =>
    Object.entries(SIZES).map(([label, size]) => ({
      name: `lz4/${kind}-${direction.toLowerCase()}-${label}`,
      measure: (workshop) => {
        workshop.sample();
        return measure(`${direction}.${size}`, workshop);
      },
    }))
  )
);
