/** The rows for a scene that cairo draws. */

import { type Result, type Row, type Target, timed } from "./measure.ts";
import { asReleased } from "./release.ts";
import { race } from "./runner.ts";
import { program, type Workshop } from "./workshop.ts";

function scene(
  loop: string,
  targets: { c?: Target; checked?: Target },
  workshop: Workshop,
): Promise<Result[]> {
  const binary = workshop.file("scene", (path) => {
    const flags = timed(["pkg-config", "--cflags", "--libs", "cairo"]).output;
    const source = program("scene.c");
    timed(["cc", "-O2", "-o", path, source, ...flags.trim().split(/\s+/)]);
  });
  const modules = ["crowd", "scene", "scene_by_hand"];
  // The rows share their loops, and a raw loop stays slow once the other row has deoptimized it.
  const runner = workshop.bound(modules, { group: loop });
  const c = workshop.runner([binary]);
  const python = workshop.runner(["/usr/bin/python3", program("scene.py")]);
  const byHand = `scene_by_hand.${loop}`;
  return race({ runner, loop: `scene.${loop}` }, [
    { name: "C", runners: [c], loops: [loop], target: targets.c },
    { name: "raw Deno", runners: [runner], loops: [byHand] },
    {
      name: "raw with status",
      runners: [runner],
      loops: [`${byHand}Checked`],
      target: targets.checked,
    },
    {
      name: "pycairo",
      runners: [python],
      loops: [loop],
      target: { faster: 1 },
    },
    ...asReleased(modules, `scene.${loop}`, workshop, loop),
  ], 21);
}

const TARGET = { atMost: 1.15 };

/** The rows. */
export const CAIRO_ROWS: Row[] = [
  {
    name: "cairo/scene",
    measure: (each) => scene("filled", { c: TARGET }, each),
  },
  {
    name: "cairo/paths-only",
    measure: (each) => scene("paths", { checked: TARGET }, each),
  },
];
