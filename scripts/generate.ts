/** Bundles the runtime, and then runs `fficall generate` with the same arguments. */

import { run } from "../generator/cli/run.ts";
import { bundle } from "./bundle/bundle.ts";

const isFresh = await bundle({ check: Deno.args.includes("--check") });
Deno.exitCode = await run(["generate", ...Deno.args]) || (isFresh ? 0 : 1);
