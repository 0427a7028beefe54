/** `fficall verify`: proves specs against the real headers and libraries. */

import { z } from "zod";
import { formatDiagnostic, SpecError } from "../../source/report.ts";
import {
  verify,
  type VerifyOptions,
  type VerifyReport,
} from "../../verify/mod.ts";
import { defineCommand, type ExitCode, UsageError } from "../command.ts";
import { projectLibraries } from "../project.ts";
import { count, reportFailure, usesColor } from "../terminal.ts";

const schema = z.object({
  spec: z.string().min(1, "the spec's path is empty").optional(),
  include: z.array(z.string()).default([]),
  out: z.string().optional(),
  strict: z.boolean().default(false),
}).refine(({ spec, out }) => spec || !out, "`--out` needs a spec to verify");

export default defineCommand({
  usage: ["verify SPEC [-I DIR]… [options]", "verify [-I DIR]… [options]"],
  arguments: ["spec"],
  options: {
    include: {
      short: "I",
      value: "DIR",
      multiple: true,
      help: "A folder with headers",
    },
    out: {
      short: "o",
      value: "DIR",
      help: "The binding's folder, for a library named from ./",
    },
    strict: { help: "Also exit with 1 if anything is unchecked" },
  },
  examples: {
    "verify zlib.ffi":
      "Compares the spec with its headers, using cc or $CC, and with the installed library.",
    "verify shapes.ffi -I vendor/include": "Also looks for headers there.",
    "verify": "Verifies each specs/NAME/NAME.ffi.",
  },
  schema,
  async run({ spec, include, out, strict }): Promise<ExitCode> {
    let exitCode: ExitCode = 0;
    for (const library of spec ? [{ spec, out }] : projectSpecs()) {
      const job = { ...library, includeDirs: include };
      exitCode = await verifyOne(job, strict).catch(reportFailure) || exitCode;
    }
    return exitCode;
  },
});

function projectSpecs(): VerifyOptions[] {
  try {
    return projectLibraries();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(error.message, "run `fficall verify SPEC`");
  }
}

async function verifyOne(
  job: VerifyOptions,
  strict: boolean,
): Promise<ExitCode> {
  const report = await verify(job);
  const { mismatches, unchecked } = report;
  const failures = strict ? [...mismatches, ...unchecked] : mismatches;
  for (const note of strict ? [] : unchecked) {
    console.error(`${formatDiagnostic(note, { color: usesColor() })}\n`);
  }
  if (failures.length > 0) throw new SpecError(failures);
  console.log(summary(job.spec, report));
  return 0;
}

function summary(spec: string, report: VerifyReport): string {
  const { counts, headers, libraryPath, unchecked } = report;
  const parts = Object.entries(counts).filter(([, n]) => n > 0)
    .map(([noun, n]) => count(n, noun));
  const exception = unchecked.length > 0
    ? `, except for ${count(unchecked.length, "unchecked place")}`
    : "";
  return `${spec} agrees with ${headers.join(", ")} and ${libraryPath} ` +
    `(${parts.join(", ") || "no declarations"})${exception}`;
}
