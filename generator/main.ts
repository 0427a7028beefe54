/**
 * The `fficall` command.
 * @module
 */

import { run } from "./cli/run.ts";

if (import.meta.main) Deno.exitCode = await run(Deno.args);
