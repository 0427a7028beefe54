/** Runs the `fficall` command, and then prints its peak memory in bytes. */

import process from "node:process";
import { run } from "../../../generator/cli/run.ts";
import { peakMemory } from "./peak.ts";

Deno.exitCode = await run(Deno.args);
process.stdout.write(`\n${peakMemory()}`);
