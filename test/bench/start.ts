/** The rows for starting a program, in processor time, which counts every thread. */

import { join } from "node:path";
import { LIBC } from "../support/bind.ts";
import { medians, type Result, type Row } from "./measure.ts";
import { metered } from "./processor.ts";
import { vulkanDraft } from "./release.ts";
import {
  DENO,
  fficall,
  inCheckout,
  program,
  type Workshop,
} from "./workshop.ts";

/** Compares the program `ours` with an empty one, and with the same work as `raw` calls. */
async function start(
  ours: string,
  atMost: number,
  raw?: string,
): Promise<Result[]> {
  const peers = [
    {
      name: "an empty program",
      path: program("start_empty.ts"),
      target: { atMost },
    },
    ...raw ? [{ name: "raw Deno", path: program(raw), target: undefined }] : [],
  ];
  const [time, ...costs] = await medians(
    [ours, ...peers.map(({ path }) => path)].map((path) => () =>
      metered([...DENO, path]).cpu
    ),
    41,
    3,
  );
  return peers.map(({ name, target }, index) => (
    { unit: "cpu", ours: time, peer: { name, cost: costs[index] }, target }
  ));
}

/** A program with the text `main`, beside the default output for `spec`. */
function beside(
  name: string,
  spec: string,
  main: string,
  workshop: Workshop,
): string {
  const folder = workshop.file(name, (path) => {
    fficall(["generate", spec, "--out", path]);
    Deno.writeTextFileSync(join(path, "start.ts"), main);
  });
  return join(folder, "start.ts");
}

function oneFunction(workshop: Workshop): Promise<Result[]> {
  const spec = workshop.file("strlen.ffi", (path) => {
    Deno.writeTextFileSync(path, `${LIBC}size_t strlen(String text);`);
  });
  const main = 'import { strlen } from "./mod.ts";\nstrlen("text");\n';
  return start(beside("strlen", spec, main, workshop), 1.4, "start_strlen.ts");
}

function vulkan(workshop: Workshop): Promise<Result[]> {
  const spec = vulkanDraft(inCheckout(""), workshop);
  // Deno would drop an import whose names are not used.
  return start(beside("vulkan", spec, 'import "./mod.ts";\n', workshop), 4);
}

/** The rows. */
export const START_ROWS: Row[] = [
  { name: "start/one-function", measure: oneFunction },
  {
    name: "start/cairo",
    measure: () => start(program("start_bound.ts"), 1.8, "start_by_hand.ts"),
  },
  { name: "start/vulkan", measure: vulkan },
];
