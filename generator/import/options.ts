/** What an import is asked to do, and the checks on it. */

import { z } from "zod";

/** The options of `importHeader`. */
export interface ImportOptions {
  /** The header's path, or its name on the include path; or several, in the order to include them. */
  readonly header: string | readonly string[];
  /** The library's name, as after the linker's `-l`. */
  readonly library: string;
  /** The file to write. Without it, the draft is only returned. */
  readonly out?: string;
  /** More folders with headers. */
  readonly includeDirs?: readonly string[];
  /** Macros to set first: `NAME` or `NAME=value`. */
  readonly defines?: readonly string[];
  /** Patterns with `*` and `?`; only C names that match one are drafted. */
  readonly only?: readonly string[];
  /** Patterns with `*` and `?`; C names that match one are not drafted. */
  readonly exclude?: readonly string[];
  /** Whether to replace a file that is already at `out`. */
  readonly force?: boolean;
}

const patterns = z.array(z.string()).default([])
  .transform((all) => all.flatMap((each) => each.split(",")))
  .pipe(z.array(
    z.string().regex(
      /^[\w$*?]+$/,
      "a filter is a C name in which `*` stands for any text and `?` for one character",
    ),
  ));

/** Checks {@link ImportOptions}, and fills in their defaults. */
export const importOptions = z.strictObject({
  header: z.union(
    [z.string().transform((one) => [one]), z.array(z.string())],
    "the HEADER is missing",
  ).pipe(
    z.array(
      z.string().regex(
        /^[^>\p{Cc}]+$/u,
        "C cannot include a header with `>` or a control character in its path",
      ),
    ).min(1, "the HEADER is missing"),
  ),
  library: z.string("the library's name is missing: add `--library NAME`")
    .regex(
      /^[A-Za-z][\w.+-]*$/,
      "a library's NAME is what follows the linker's `-l`, such as `z` or `sqlite3`",
    ),
  out: z.string().min(1).optional(),
  includeDirs: z.array(z.string().regex(/^[^\0]+$/)).default([]),
  defines: z.array(
    z.string().regex(
      /^[A-Za-z_]\w*(=\P{Cc}*)?$/u,
      "a macro is given as NAME or NAME=value, on one line",
    ),
  ).default([]),
  only: patterns,
  exclude: patterns,
  force: z.boolean().default(false),
});

/** {@link ImportOptions} that were checked. */
export type CheckedOptions = z.output<typeof importOptions>;
