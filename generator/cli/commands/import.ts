/** `fficall import`: drafts a spec from a C header. */

import { z } from "zod";
import { importHeader, type ImportResult } from "../../import/mod.ts";
import { importOptions } from "../../import/options.ts";
import { defineCommand, type ExitCode } from "../command.ts";
import { count } from "../terminal.ts";

const { header, library, includeDirs, defines, only, exclude, force } =
  importOptions.shape;

const schema = z.object({
  header,
  library,
  out: z.string("the spec to write is missing: add `--out SPEC`"),
  include: includeDirs,
  define: defines,
  only,
  exclude,
  force,
});

/** How many names the summary shows for one reason. */
const EXAMPLES = 3;

export default defineCommand({
  usage: ["import HEADER… --library NAME --out SPEC [-I DIR]…"],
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
    force: { help: "Replace SPEC if it exists" },
  },
  examples: {
    "import zstd.h --library zstd --out zstd.ffi":
      "Drafts all of a header on the include path.",
    "import archive.h archive_entry.h --library archive --out archive.ffi":
      "Drafts several headers as one spec.",
    "import zlib.h --library z --out gz.ffi --only 'gz*'":
      "Drafts some functions, and the types that they need.",
  },
  schema,
  async run({ include, define, ...rest }): Promise<ExitCode> {
    const options = { ...rest, includeDirs: include, defines: define };
    console.log(report(await importHeader(options), rest.out));
    return 0;
  },
});

function report(result: ImportResult, out: string): string {
  const { functions, classes, omissions } = result;
  const bound = [
    count(functions.length, "function"),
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
    `Bound: ${bound.join(", ")}.`,
    `Not bound, and kept as comments: ${omissions.length}.`,
    ...reasons,
    `Guesses marked REVIEW: ${result.reviews}. Check them, then run: fficall verify ${out}`,
  ].join("\n");
}
