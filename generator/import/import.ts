/** Drafts a spec from a header: runs the stages, and writes the file. */

import { dirname } from "node:path";
import { flagsOfUsed } from "../system/flags.ts";
import { orElse, portablePath } from "../system/paths.ts";
import type { Draft } from "./draft.ts";
import { ImportError } from "./error.ts";
import { libraryBlock } from "./library_block.ts";
import { checked, type ImportOptions, importOptions } from "./options.ts";
import type { Reading } from "./read/read.ts";
import { repair } from "./repair.ts";
import { readUse } from "./specs/uses.ts";
import { summarize, type Summary } from "./summary.ts";
import { survey } from "./survey.ts";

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
  /** The `.gir` files that describe some of its functions. */
  readonly girPaths: readonly string[];
}

/** Drafts a spec. Throws an `ImportError` for anything that the caller can put right. */
export async function runImport(given: ImportOptions): Promise<ImportResult> {
  const options = checked(importOptions, given);
  const { out, force } = options;
  if (out && !force && orElse(false, () => !!Deno.lstatSync(out))) {
    throw alreadyThere(out);
  }
  const path = portablePath(out ?? "draft.ffi");
  const uses = [...new Set(options.use)].map((each) => readUse(each, path));
  const used = uses.flatMap(({ models }) => models);
  const flags = await flagsOfUsed(used.map(({ library }) => library));
  const found = survey({ ...options, used, flags });
  const { reading, installed } = found;
  const block = libraryBlock({
    ...options,
    headers: reading.paths,
    prelude: reading.prelude,
    folder: dirname(path),
    uses: uses.map(({ line }) => line),
    package: found.package,
    installed,
    os: Deno.build.os,
  });
  const { draft, text } = repair(path, block, found.draftWith);
  const summary = summarize(draft);
  checkYield(draft, reading);
  if (out) write(out, text, force);
  return {
    text,
    headerPath: reading.paths[0],
    headerPaths: reading.paths,
    libraryPath: installed?.path,
    girPaths: found.girPaths,
    ...summary,
  };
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
