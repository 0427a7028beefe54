/** The rows for the generator: its time and memory beside the first release's, and how they grow. */

import { join } from "node:path";
import { median, type Result, type Row } from "./measure.ts";
import { metered } from "./processor.ts";
import { RELEASE, released, vulkanDraft } from "./release.ts";
import { inCheckout, type Workshop } from "./workshop.ts";

/** A spec, and the checkout whose generator takes it; this one if there is none. */
interface Job {
  readonly spec: string;
  readonly root?: string;
}

/** The median time and peak memory of doing each job afresh, in turns. */
function costs(
  jobs: readonly Job[],
  rounds: number,
  { folder }: Workshop,
): { ns: number; cpu: number; MB: number }[] {
  const out = join(folder, "generated");
  const runs = Array.from(
    { length: rounds },
    () =>
      jobs.map(({ spec, root = inCheckout("") }) => {
        const run = metered([
          ...[
            Deno.execPath(),
            "run",
            "-A",
            join(root, "test/bench/programs/generate.ts"),
          ],
          ...["generate", spec, "--out", out, "--runtime", join(root, "lib")],
        ]);
        Deno.removeSync(out, { recursive: true });
        return run;
      }),
  );
  return jobs.map((_, index) => ({
    ns: median(runs.map((round) => round[index].time)),
    cpu: median(runs.map((round) => round[index].cpu)),
    MB: median(
      runs.map((round) => Number(round[index].output.match(/\d+$/)) / 1e6),
    ),
  }));
}

/** Another job, and how many times its time and its memory ours may take. */
interface Peer extends Job {
  readonly name: string;
  readonly atMost: number;
}

function compare(
  spec: string,
  peers: Peer[],
  workshop: Workshop,
): Promise<Result[]> {
  const [ours, ...theirs] = costs([{ spec }, ...peers], 3, workshop);
  return Promise.resolve(
    (["ns", "cpu", "MB"] as const).flatMap((unit) =>
      peers.map(({ name, atMost }, index) => ({
        unit,
        ours: ours[unit],
        peer: { name, cost: theirs[index][unit] },
        target: { atMost },
      }))
    ),
  );
}

function byRelease(spec: string, root: string | undefined): Peer[] {
  return root === undefined ? [] : [{ name: RELEASE, spec, root, atMost: 0.5 }];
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
  const spec = inCheckout("specs/cairo/cairo.ffi");
  const [{ ns }] = costs([{ spec }], 7, workshop);
  return Promise.resolve([{ unit: "ns", ours: ns, target: { atMost: 2e9 } }]);
}

function growth(workshop: Workshop): Promise<Result[]> {
  const spec = specOf(4000, workshop);
  return compare(spec, [
    ...byRelease(spec, released(workshop)),
    { name: "400 functions", spec: specOf(400, workshop), atMost: 12 },
  ], workshop);
}

/** The draft is the release's, as only that is sure to suit both generators. */
function vulkan(workshop: Workshop): Promise<Result[]> {
  const root = released(workshop);
  if (root === undefined) return Promise.resolve([]);
  const spec = vulkanDraft(root, workshop);
  return compare(spec, byRelease(spec, root), workshop);
}

/** The rows. */
export const GENERATE_ROWS: Row[] = [
  { name: "generate/cairo", measure: cairo },
  { name: "generate/vulkan", measure: vulkan },
  { name: "generate/4000-functions", measure: growth },
];
