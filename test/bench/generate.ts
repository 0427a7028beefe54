/** The rows for the generator: its time for cairo, and how it grows with a spec. */

import { join } from "node:path";
import { median, type Result, type Row, timed } from "./measure.ts";
import {
  generateArguments,
  inCheckout,
  program,
  type Workshop,
} from "./workshop.ts";

/** The median time and peak memory of generating each spec afresh, in turns. */
function costs(
  specs: readonly string[],
  rounds: number,
  { folder }: Workshop,
): { time: number; memory: number }[] {
  const out = join(folder, "generated");
  const command = [Deno.execPath(), "run", "-A", program("generate.ts")];
  const runs = Array.from({ length: rounds }, () =>
    specs.map((spec) => {
      const run = timed([...command, ...generateArguments(spec, out)]);
      Deno.removeSync(out, { recursive: true });
      return run;
    }));
  return specs.map((_, index) => ({
    time: median(runs.map((round) => round[index].time)),
    memory: median(
      runs.map((round) => Number(round[index].output.match(/\d+$/)) / 1e6),
    ),
  }));
}

/** All in one class, and so in one file: the worst case for anything quadratic. */
function specOf(functions: number, workshop: Workshop): string {
  const shapes = [
    "void box_move#(self, double x, double y);",
    "int box_name#(self, String name);",
    "void box_size#(self, @out double *width, @out double *height);",
    "@throws(negative) int box_read#(self, char *to, @length(to) size_t room);",
    "Box box_child#(self, int index);",
  ];
  const methods = Array.from(
    { length: functions },
    (_, index) => shapes[index % shapes.length].replace("#", String(index)),
  );
  const spec = `library box {}
    class Box = box_t { @release void box_free(self); ${methods.join("\n")} }`;
  return workshop.file(
    `box${functions}.ffi`,
    (path) => Deno.writeTextFileSync(path, spec),
  );
}

function cairo(workshop: Workshop): Promise<Result[]> {
  const [{ time }] = costs([inCheckout("specs/cairo/cairo.ffi")], 7, workshop);
  return Promise.resolve([{ unit: "ns", ours: time, target: { atMost: 2e9 } }]);
}

function growth(workshop: Workshop): Promise<Result[]> {
  const specs = [400, 4000].map((functions) => specOf(functions, workshop));
  const [small, large] = costs(specs, 3, workshop);
  const name = "400 functions";
  const target = { atMost: 12 };
  return Promise.resolve([
    { unit: "ns", ours: large.time, peer: { name, cost: small.time }, target },
    {
      unit: "MB",
      ours: large.memory,
      peer: { name, cost: small.memory },
      target,
    },
  ]);
}

/** The rows. */
export const GENERATE_ROWS: Row[] = [
  { name: "generate/cairo", measure: cairo },
  { name: "generate/4000-functions", measure: growth },
];
