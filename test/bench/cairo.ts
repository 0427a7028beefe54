/** The rows for whole cairo programs: a scene, and starting up. */

import { medians, type Result, type Row, timed } from "./measure.ts";
import { race } from "./runner.ts";
import { DENO, program, type Workshop } from "./workshop.ts";

function scene(
  loop: string,
  hasTargets: boolean,
  workshop: Workshop,
): Promise<Result[]> {
  const binary = workshop.file("scene", (path) => {
    const flags = timed(["pkg-config", "--cflags", "--libs", "cairo"]).output;
    const source = program("scene.c");
    timed(["cc", "-O2", "-o", path, source, ...flags.trim().split(/\s+/)]);
  });
  const runner = workshop.ours("crowd", "scene", "scene_by_hand");
  const c = workshop.runner([binary]);
  const python = workshop.runner(["/usr/bin/python3", program("scene.py")]);
  return race({ name: "fficall", runner, loop: `scene.${loop}` }, [{
    ways: [{ name: "C", runner: c, loop }],
    target: hasTargets ? { atMost: 1.15 } : undefined,
  }, {
    ways: [{
      name: "raw calls, unchecked",
      runner,
      loop: `scene_by_hand.${loop}`,
    }],
  }, {
    ways: [{ name: "pycairo", runner: python, loop }],
    target: { faster: 1 },
  }], 41);
}

async function start(): Promise<Result[]> {
  const [ours, empty, byHand] = await medians(
    ["start_bound.ts", "start_empty.ts", "start_by_hand.ts"].map((name) => () =>
      timed([...DENO, program(name)]).time
    ),
    41,
    3,
  );
  return [{
    unit: "ns",
    ours,
    peer: { name: "an empty program", cost: empty },
    target: { atMost: 1.5 },
  }, { unit: "ns", ours, peer: { name: "raw calls", cost: byHand } }];
}

/** The rows. */
export const CAIRO_ROWS: Row[] = [
  { name: "cairo/scene", measure: (each) => scene("filled", true, each) },
  { name: "cairo/paths-only", measure: (each) => scene("paths", false, each) },
  { name: "cairo/start", measure: start },
];
