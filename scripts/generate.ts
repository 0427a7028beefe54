/**
 * Bundles the runtime, and then runs `fficall generate` with the same arguments. Where
 * those name no spec, the bindings of the text example follow the shipped ones.
 */

import { run } from "../generator/cli/run.ts";
import { bundle } from "./bundle/bundle.ts";

/** Each comes after those that it uses. */
const TEXT_EXAMPLE = ["freetype", "harfbuzz", "cairo_ft"].map((name) => [
  `examples/text/${name}.ffi`,
  ...["--out", `examples/text/generated/${name}`, "--runtime", "lib/mod.ts"],
]);

const isFresh = await bundle({ check: Deno.args.includes("--check") });
const isWhole = Deno.args.every((word) => word === "--check");
for (const words of [[], ...isWhole ? TEXT_EXAMPLE : []]) {
  const status = await run(["generate", ...words, ...Deno.args]);
  Deno.exitCode ||= status;
}
Deno.exitCode ||= isFresh ? 0 : 1;
