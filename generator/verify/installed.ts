/** Looks up a spec's symbols in the installed library, with the search that its binding uses. */

import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readVariable } from "../../lib/base/environment.ts";
import { advice, pathVariable } from "../../lib/library/search.ts";
import { Library, LibraryLoadError } from "../../lib/mod.ts";
import { allFunctions } from "../model/facts.ts";
import type { LibraryModel, Model, Prototype } from "../model/model.ts";
import type { Span } from "../source/source.ts";
import { isHost, type System } from "../system/target.ts";
import type { Findings } from "./compare/findings.ts";
import type { Dated, Versions } from "./compare/versions.ts";

/** The first attempts are the names in the spec; the rest are guesses at their folder. */
const SHOWN_ATTEMPTS = 2;

/**
 * Reports the symbols that the library lacks, and gives it if it was found.
 * `folders` are where the binding may be, for file names that start with `./`.
 * For another `system`, this machine's build stands in, and what it lacks proves nothing.
 */
export function checkInstalled(
  model: Model,
  folders: readonly string[],
  system: System,
  findings: Findings,
  versions: Versions,
): Library | undefined {
  const library = open(model.library, folders);
  const skip = (span: Span, what: string): undefined =>
    void findings.skip(
      span,
      what,
      `the compiler works for ${system.os} on ${system.arch}, whose libraries do not load here`,
      "verify on that system too",
    );
  if (library instanceof LibraryLoadError) {
    const { name, span, settings } = model.library;
    if (!isHost(system)) return skip(span, `the symbols of ${name}`);
    findings.mismatch(
      span,
      `cannot open the library ${name}, so no symbol was looked up: ` +
        library.attempts.slice(0, SHOWN_ATTEMPTS).map(({ path, reason }) =>
          `${path}: ${reason}`
        )
          .join("; "),
      advice({ ...settings, name, base: "" }, Deno.build.os, library.attempts),
    );
    return undefined;
  }
  const symbols: (Dated & Pick<Prototype, "symbol" | "span">)[] = [
    ...allFunctions(model).filter(({ callee }) => callee.kind === "symbol"),
    ...model.globals.map(({ cName, span }) => ({ symbol: cName, span })),
  ];
  // pkg-config says nothing of a file that the user chose.
  const isKnown = !readVariable(pathVariable(model.library.name));
  for (const each of symbols) {
    const { symbol, span } = each;
    if (library.has(symbol) || versions.excuses(each, symbol, isKnown)) {
      continue;
    }
    if (!isHost(system)) {
      skip(span, `the symbol \`${symbol}\``);
      continue;
    }
    findings.mismatch(
      span,
      `${library.path} does not export \`${symbol}\``,
      "it may be inline, a macro, or from another version or build; `omit` records that it is left out",
    );
  }
  return library;
}

function open(
  { name, settings }: LibraryModel,
  folders: readonly string[],
): Library | LibraryLoadError {
  const failures: LibraryLoadError[] = [];
  for (const folder of folders) {
    const base = pathToFileURL(join(resolve(folder), "mod.ts")).href;
    const library = new Library({ ...settings, name, base });
    try {
      if (library.path) return library;
    } catch (error) {
      if (!(error instanceof LibraryLoadError)) throw error;
      failures.push(error);
    }
  }
  return failures[0];
}
