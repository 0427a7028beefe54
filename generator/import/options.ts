/** What an import is asked to do, and the checks on it. */

import { z } from "zod";
import { ImportError } from "./error.ts";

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
  /** Specs whose types the draft takes: a path, `path=module`, or the name of a shipped one. */
  readonly use?: readonly string[];
  /** The `.gir` files to read, or `false` for none. The default is those that are installed with the header. */
  readonly gir?: readonly string[] | false;
  /** The compiler's name for another system to draft for, such as `aarch64-linux-gnu`. */
  readonly target?: string;
  /** Whether to replace a file that is already at `out`. */
  readonly force?: boolean;
}

/** The options of `updateSpec`. The spec itself names the headers, their macros and the specs to use. */
export interface UpdateOptions
  extends
    Pick<ImportOptions, "includeDirs" | "only" | "exclude" | "gir" | "target"> {
  /** The path of the spec. */
  readonly spec: string;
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
  use: z.array(
    z.string().regex(/^\P{Cc}+$/u, "a spec to use is SPEC or SPEC=MODULE"),
  ).default([]),
  gir: z.union([z.literal(false), z.array(z.string().regex(/^[^\0]+$/))])
    .optional(),
  target: z.string().regex(
    /^(x86_64|aarch64|arm64)(-[\w.]+){1,3}$/,
    "a target is a compiler's name for a system that Deno runs on, such as `aarch64-linux-gnu` or `x86_64-w64-mingw32`",
  ).optional(),
  force: z.boolean().default(false),
});

/** Checks {@link UpdateOptions}, and fills in their defaults. */
export const updateOptions = importOptions.pick(
  { includeDirs: true, only: true, exclude: true, gir: true, target: true },
).extend({ spec: z.string("the SPEC is missing").min(1) });

/** {@link ImportOptions} that were checked. */
export type CheckedOptions = z.output<typeof importOptions>;

/** `options` as `schema` gives them. Throws an `ImportError` if it refuses them. */
export function checked<T>(schema: z.ZodType<T>, options: unknown): T {
  const result = schema.safeParse(options);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new ImportError(message, `check the option \`${String(path[0])}\``);
}
