/** Drafts a spec from a header: runs the stages, and writes the file. */

import { dirname } from "node:path";
import { isFile, orElse, portablePath } from "../system/paths.ts";
import type { Draft } from "./draft.ts";
import { ImportError } from "./error.ts";
import { inferDraft } from "./infer/infer.ts";
import { matches, namesOf } from "./infer/select.ts";
import { installationOf } from "./installation.ts";
import { libraryBlock } from "./library_block.ts";
import {
  type CheckedOptions,
  type ImportOptions,
  importOptions,
} from "./options.ts";
import { readHeaders, type Reading } from "./read/read.ts";
import { repair } from "./repair.ts";
import { summarize, type Summary } from "./summary.ts";
import { loadLibclang } from "./system/libclang.ts";
import { findPackage, type Package } from "./system/package.ts";

/** A draft, and what went into it. */
export interface ImportResult extends Summary {
  /** The spec. */
  readonly text: string;
  /** Where the first header was found. */
  readonly headerPath: string;
  /** Where each header was found. */
  readonly headerPaths: readonly string[];
  /** The installed library whose symbols were looked up, if one was found. */
  readonly libraryPath?: string;
}

/** Drafts a spec. Throws an `ImportError` for anything that the caller can put right. */
export function runImport(given: ImportOptions): ImportResult {
  const options = check(given);
  const { out, force, library } = options;
  if (out && !force && orElse(false, () => !!Deno.lstatSync(out))) {
    throw alreadyThere(out);
  }
  const headers = [
    ...new Set(
      options.header.map((each) => isFile(each) ? portablePath(each) : each),
    ),
  ];
  const candidate = headers.values().map((each) => findPackage(library, each))
    .find(Boolean);
  const reading = readHeaders(headers, compilerOptions(options, candidate));
  checkFilters(reading, options);
  const { installed, package: found } = installationOf(
    reading,
    library,
    candidate,
  );
  const block = libraryBlock({
    ...options,
    headers: reading.paths,
    prelude: reading.prelude,
    folder: portablePath(dirname(out ?? "draft.ffi")),
    package: found,
    installed,
    os: Deno.build.os,
  });
  const { draft, text } = repair(
    block,
    (setbacks) =>
      inferDraft(
        reading,
        { ...options, exports: installed?.exports },
        setbacks,
      ),
  );
  const summary = summarize(draft, text);
  checkYield(draft, reading);
  if (out) write(out, text, force);
  return {
    text,
    headerPath: reading.paths[0],
    headerPaths: reading.paths,
    libraryPath: installed?.path,
    ...summary,
  };
}

function check(options: ImportOptions): CheckedOptions {
  const result = importOptions.safeParse(options);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new ImportError(message, `check the option \`${String(path[0])}\``);
}

/** Each value is an argument of its own, so that none can pass for an option. */
function compilerOptions(
  { includeDirs, defines }: CheckedOptions,
  found: Package | undefined,
): string[] {
  return [
    ...loadLibclang(),
    ...[...includeDirs, ...found?.includeDirs ?? []]
      .flatMap((folder) => ["-I", portablePath(folder)]),
    ...[...found?.defines ?? [], ...defines].flatMap((each) => ["-D", each]),
  ];
}

/** A filter that matches nothing is nearly always a typing mistake. */
function checkFilters(
  { declarations, paths }: Reading,
  { only }: CheckedOptions,
): void {
  const names = declarations.filter(({ isOwn }) => isOwn).flatMap(namesOf);
  const idle = only.find((each) =>
    !names.some((name) => matches(name, [each]))
  );
  if (idle === undefined) return;
  throw new ImportError(
    `nothing in ${paths.join(", ")} matches \`${idle}\``,
    `a filter has to match a whole C name; try '*${
      idle.replace(/^\*|\*$/g, "")
    }*'`,
  );
}

/** Include guards and other macros without a value do not make a draft. */
function checkYield({ entries }: Draft, { paths }: Reading): void {
  const hasAny = entries.some(({ kind, source }) =>
    (source.isOwn || kind === "function") &&
    (kind !== "unbound" || source.kind !== "constant")
  );
  if (hasAny) return;
  throw new ImportError(
    `there is nothing to draft in ${paths.join(", ")}`,
    "name the headers that have the declarations; if a macro guards them, set it with -D; if `--exclude` matches them all, narrow it",
  );
}

function write(path: string, text: string, force: boolean): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  try {
    Deno.writeTextFileSync(path, text, { createNew: !force });
  } catch (error) {
    throw error instanceof Deno.errors.AlreadyExists
      ? alreadyThere(path)
      : error;
  }
}

function alreadyThere(path: string): ImportError {
  return new ImportError(
    `\`${path}\` already exists`,
    "name another file with `--out`, or add `--force` to replace it and lose its edits",
  );
}
