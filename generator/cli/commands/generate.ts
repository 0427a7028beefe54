/** `fficall generate`: turns specs into bindings. */

import { z } from "zod";
import { generate, type GenerateOptions } from "../../output/generate.ts";
import { defineCommand, type ExitCode } from "../command.ts";
import { projectLibraries } from "../project.ts";
import { count, printError, reportFailure } from "../terminal.ts";
import { watch } from "../watch.ts";

/** After an upgrade, every file may be stale. */
const MOST_LISTED = 8;

const schema = z.object({
  spec: z.string().min(1, "the spec's path is empty").optional(),
  out: z.string().optional(),
  runtime: z.string().optional(),
  check: z.boolean().default(false),
  watch: z.boolean().default(false),
})
  .refine(({ spec, out }) => !spec || out, "`--out DIR` is missing")
  .refine(({ spec, out }) => spec || !out, "`--out` needs a spec to generate")
  .refine(
    ({ check, watch }) => !(check && watch),
    "`--check` and `--watch` cannot be used together",
  );

export default defineCommand({
  usage: ["generate SPEC --out DIR [options]", "generate [options]"],
  arguments: ["spec"],
  options: {
    out: { short: "o", value: "DIR", help: "The folder to write to" },
    runtime: {
      value: "SPECIFIER",
      help: "Import this runtime, rather than copy one into DIR",
    },
    check: { help: "Write nothing; exit with 1 if the output is stale" },
    watch: { short: "w", help: "Generate again whenever the spec is saved" },
  },
  examples: {
    "generate zlib.ffi --out zlib":
      "Writes zlib/mod.ts, which needs nothing but Deno and the C library.",
    "generate zlib.ffi --out zlib --runtime ../fficall/lib/mod.ts":
      "Imports the runtime of a clone, so that zlib/ holds no copy.",
    "generate zlib.ffi --out zlib --check":
      "Fails if zlib/ does not match the spec, as a step of CI.",
    "generate":
      "Generates each specs/NAME/NAME.ffi into bindings/NAME/generated.",
  },
  schema,
  run({ spec, out, runtime, check, watch: isWatching }) {
    const libraries: GenerateOptions[] = spec && out
      ? [{ spec, out }]
      : projectLibraries();
    const generateAll = async (): Promise<ExitCode> => {
      let exitCode: ExitCode = 0;
      for (const library of libraries) {
        const job = { ...library, runtime: runtime ?? library.runtime, check };
        exitCode = await generateOne(job).catch(reportFailure) || exitCode;
      }
      return exitCode;
    };
    if (!isWatching) return generateAll();
    return watch(libraries, generateAll);
  },
});

async function generateOne(job: GenerateOptions): Promise<ExitCode> {
  const { files, written, removed, stale } = await generate(job);
  if (stale.length > 0) {
    const rest = stale.length - MOST_LISTED;
    const listed = stale.slice(0, MOST_LISTED).join(", ");
    printError(
      `${job.out} is stale: ${listed}${rest > 0 ? ` and ${rest} more` : ""}`,
      "run the same command without `--check`",
    );
    return 1;
  }
  const total = count(files.length, "file");
  const changes = `${written.length} written, ${removed.length} removed`;
  console.log(
    written.length + removed.length === 0
      ? `${job.out} is up to date (${total})`
      : `Generated ${job.out} from ${job.spec} (${total}: ${changes})`,
  );
  return 0;
}
