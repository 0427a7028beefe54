/** The rows for LZ4 blocks, against raw calls and lz4-napi. */

import type { Result, Row } from "./measure.ts";
import { race, underEach } from "./runner.ts";
import type { Workshop } from "./workshop.ts";

const SIZES = { "1KB": 1024, "64KB": 65536, "10MB": 10e6 };

function into(loop: string, workshop: Workshop): Promise<Result[]> {
  const runner = workshop.ours("lz4_bound", "lz4_by_hand");
  return race({ name: "fficall", runner, loop: `lz4_bound.into${loop}` }, [{
    ways: [{ name: "the raw call", runner, loop: `lz4_by_hand.into${loop}` }],
    target: { faster: 0.97 },
  }]);
}

function allocating(loop: string, workshop: Workshop): Promise<Result[]> {
  const runner = workshop.ours("lz4_bound", "lz4_by_hand");
  const peers = workshop.peers("lz4_napi");
  return race({ name: "fficall", runner, loop: `lz4_bound.new${loop}` }, [{
    ways: underEach("lz4-napi", peers, [`lz4_napi.new${loop}`]),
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
