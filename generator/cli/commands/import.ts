/** `fficall import`: drafts a spec from a C header. */

import { z } from "zod";
import {
  importHeader,
  type ImportResult,
  type UpdateResult,
  updateSpec,
} from "../../import/mod.ts";
import { importOptions } from "../../import/options.ts";
import { defineCommand, type ExitCode } from "../command.ts";
import { count } from "../terminal.ts";

const {
  header,
  library,
  includeDirs,
  defines,
  only,
  exclude,
  use,
  target,
  force,
} = importOptions.shape;

const shared = {
  include: includeDirs,
  only,
  exclude,
  gir: z.array(z.string()).optional(),
  "no-gir": z.boolean().default(false),
  target,
};

const fresh = z.object({
  header,
  library,
  out: z.string("the spec to write is missing: add `--out SPEC`"),
  define: defines,
  use,
  force,
  ...shared,
});

const update = z.strictObject({ update: z.string(), ...shared }, {
  error: (issue) =>
    issue.code === "unrecognized_keys"
      ? `\`--update\` takes no ${
        issue.keys[0] === "header" ? "HEADER" : `\`--${issue.keys[0]}\``
      }: it works on SPEC, and from what that says`
      : undefined,
});

/** A union would word every mistake as "Invalid input". */
const schema = z.looseObject({}).transform((input, context) => {
  const { data, error } = ("update" in input ? update : fresh).safeParse(input);
  const message = error?.issues[0].message ??
    (data?.gir && data["no-gir"] && "give `--gir` or `--no-gir`, not both");
  if (message) context.addIssue({ code: "custom", message });
  return data ?? z.NEVER;
});

/** How many names the summary shows for one reason. */
const EXAMPLES = 3;

export default defineCommand({
  usage: [
    "import HEADER… --library NAME --out SPEC [-I DIR]…",
    "import --update SPEC [-I DIR]…",
  ],
  arguments: [],
  rest: "header",
  options: {
    library: {
      short: "l",
      value: "NAME",
      help: "The library, as after the linker's -l",
    },
    out: { short: "o", value: "SPEC", help: "The file to write" },
    include: {
      short: "I",
      value: "DIR",
      multiple: true,
      help: "A folder with headers",
    },
    define: {
      short: "D",
      value: "NAME[=VALUE]",
      multiple: true,
      help: "A macro to set first",
    },
    only: {
      value: "PATTERN",
      multiple: true,
      help: "Draft only the C names that match; * stands for any text",
    },
    exclude: {
      value: "PATTERN",
      multiple: true,
      help: "Leave out the C names that match",
    },
    use: {
      value: "SPEC[=MODULE]",
      multiple: true,
      help: "Take the types of another spec, or of a shipped one",
    },
    gir: {
      value: "FILE",
      multiple: true,
      help: "A .gir file to read, in place of the installed ones",
    },
    "no-gir": { help: "Read no .gir file" },
    target: {
      value: "TRIPLE",
      help: "Draft for another system, such as aarch64-linux-gnu",
    },
    force: { help: "Replace SPEC if it exists" },
    update: {
      value: "SPEC",
      help: "Add what SPEC lacks, and change no line of it",
    },
  },
  examples: {
    "import zstd.h --library zstd --out zstd.ffi":
      "Drafts all of a header on the include path.",
    "import archive.h archive_entry.h --library archive --out archive.ffi":
      "Drafts several headers as one spec.",
    "import zlib.h --library z --out gz.ffi --only 'gz*'":
      "Drafts some functions, and the types that they need.",
    "import pango/pangocairo.h -l pangocairo-1.0 -o pango.ffi --use cairo":
      "Drafts functions that take the shipped cairo's objects.",
    "import --update zstd.ffi":
      "Adds what a newer zstd.h declares, and says what has gone.",
  },
  schema,
  async run({ include, gir, "no-gir": noGir, ...rest }): Promise<ExitCode> {
    const common = { includeDirs: include, gir: !noGir && gir };
    if ("update" in rest) {
      const { update: spec, ...options } = rest;
      const result = await updateSpec({ ...options, ...common, spec });
      console.log(updateReport(result, spec));
    } else {
      const { define: defines, ...options } = rest;
      const result = await importHeader({ ...options, ...common, defines });
      console.log(report(result, rest.out));
    }
    return 0;
  },
});

function updateReport(result: UpdateResult, spec: string): string {
  const { files, added, left, gone, headerPaths } = result;
  const section = (title: string, lines: readonly string[]) =>
    lines.length === 0
      ? []
      : [`${title}: ${lines.length}.`, ...lines.map((line) => `  ${line}`)];
  return [
    files.length > 0
      ? `Added to ${files.join(", ")} from ${headerPaths.join(", ")}.`
      : `${spec} gains nothing from ${headerPaths.join(", ")}.`,
    ...section("Bound", added),
    ...section(
      "New, and left to you",
      left.map(({ name, reason }) => `${name}: ${reason}`),
    ),
    ...section(
      "Gone from the headers, and still in the spec",
      gone.map(({ name, path, line }) => `${path}:${line}: ${name}`),
    ),
    `To find what has changed its type, run: fficall verify ${spec}`,
  ].join("\n");
}

function report(result: ImportResult, out: string): string {
  const { functions, derived, classes, omissions, fieldless } = result;
  const bound = [
    count(functions.length + derived.length, "function"),
    `${classes} ${classes === 1 ? "class" : "classes"}`,
    count(result.structs, "struct"),
    count(result.enums, "enum"),
    count(result.constants, "constant"),
    count(result.variables, "variable"),
  ];
  const groups = Map.groupBy(
    omissions,
    (each) => `${each.kind} ${each.reason}`,
  );
  const reasons = [...groups.values()].map((group) => {
    const [{ kind, reason }] = group;
    const names = group.slice(0, EXAMPLES).map(({ name }) => name);
    if (group.length > EXAMPLES) names.push("…");
    return `  ${count(group.length, kind)} (${names.join(", ")}): ${reason}`;
  });
  return [
    `Wrote ${out} from ${result.headerPaths.join(", ")}.`,
    result.libraryPath
      ? `Looked up its symbols in ${result.libraryPath}.`
      : "The library was not found, so its file name is a guess.",
    ...result.girPaths.map((path) => `Read ownership and NULL from ${path}.`),
    `Bound: ${bound.join(", ")}.`,
    `Not bound, and kept as comments: ${omissions.length}.`,
    ...reasons,
    ...fieldless.length > 0
      ? [`Types that lost their fields: ${fieldless.join(", ")}.`]
      : [],
    `Guesses marked REVIEW, as they could crash or leak: ${result.reviews}.`,
    ...result.risks.map(({ kind, count }) => `  ${count} on ${kind}`),
    `Check those of the functions that you call, then run: fficall verify ${out}`,
  ].join("\n");
}
