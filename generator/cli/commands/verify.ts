/** `fficall verify`: proves specs against the real headers and libraries. */

import { z } from "zod";
import { formatDiagnostic, SpecError } from "../../source/report.ts";
import {
  type Missing,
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
  missing: z.boolean().default(false),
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
    missing: { help: "Also list what the spec neither binds nor omits" },
    strict: { help: "Also exit with 1 if anything is unchecked" },
  },
  examples: {
    "verify zlib.ffi":
      "Compares the spec with its headers, using cc or $CC, and with the installed library.",
    "verify shapes.ffi -I vendor/include": "Also looks for headers there.",
    "verify": "Verifies each specs/NAME/NAME.ffi.",
  },
  schema,
  async run({ spec, include, out, missing, strict }): Promise<ExitCode> {
    let exitCode: ExitCode = 0;
    for (const library of spec ? [{ spec, out }] : projectSpecs()) {
      const job = { ...library, includeDirs: include, missing };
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
  if (report.missing) console.log(listing(report.missing));
  if (failures.length > 0) throw new SpecError(failures);
  console.log(summary(job.spec, report));
  return 0;
}

function listing({ symbols, constants }: Missing): string {
  const groups = [["symbol", symbols], ["constant", constants]] as const;
  return groups.flatMap(([noun, names]) => [
    `Neither bound nor omitted: ${count(names.length, noun)}`,
    ...names.map((name) => `  ${name}`),
  ]).join("\n");
}

function summary(spec: string, report: VerifyReport): string {
  const { counts, headers, libraryPath, unchecked, newer } = report;
  const parts = Object.entries(counts).filter(([, n]) => n > 0)
    .map(([noun, n]) => count(n, noun));
  const exception = unchecked.length > 0
    ? `, except for ${count(unchecked.length, "unchecked place")}`
    : "";
  const absent = newer.length > 0
    ? `; this version is too old for ${
      count(newer.length, "name")
    } marked @since`
    : "";
  const library = libraryPath ? ` and ${libraryPath}` : "";
  return `${spec} agrees with ${headers.join(", ")}${library} ` +
    `(${parts.join(", ") || "no declarations"})${exception}${absent}`;
}
