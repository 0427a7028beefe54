/** The pipeline: text → syntax tree → model → plan → files. */

import { check } from "./check/mod.ts";
import type { Specifiers } from "./emit/emit.ts";
import type { Model } from "./model/model.ts";

import type { Binding } from "./plan/binding.ts";
import { findClashes } from "./plan/declarations/clashes.ts";
import { plan } from "./plan/plan.ts";
import { SpecError } from "./source/report.ts";
import type { Diagnostic, Source } from "./source/source.ts";
import { type LoadedSpec, loadSpec } from "./syntax/load.ts";

/** All that is known of a spec without printing it. */
export interface Analysis {
  /** In the order of the files and of their text. */
  readonly diagnostics: Diagnostic[];
  /** The spec's files, includes too. */
  readonly sources: Source[];
  /** Partial if there are diagnostics; absent if nothing could be read. */
  readonly model?: Model;
  /** Present if the only diagnostics, if any, are names that clash. */
  readonly binding?: Binding;
}

/** Runs every stage but the last. `read` stands in for the file system. */
export function analyze(
  path: string,
  read?: (path: string) => Source,
): Analysis {
  return analyzeLoaded(loadSpec(path, read));
}

/** The same, for a spec that is parsed already. */
export function analyzeLoaded(spec: LoadedSpec): Analysis {
  const { entry, declarations, sources, diagnostics: syntax } = spec;
  if (syntax.length > 0 && declarations.length === 0) {
    return { diagnostics: syntax, sources };
  }
  const { model, diagnostics: meaning } = check(declarations, entry);
  const planned = syntax.length + meaning.length === 0
    ? plan(model)
    : undefined;
  // A name that is declared twice has its error already.
  const clashes = findClashes(model).filter(({ span }) =>
    !meaning.some((each) =>
      each.span.source === span.source && each.span.start === span.start
    )
  );
  const diagnostics = inSpecOrder(
    [...syntax, ...meaning, ...clashes, ...planned?.diagnostics ?? []],
    sources,
  );
  return { diagnostics, sources, model, binding: planned?.binding };
}

/** Diagnostics in the order of the spec's files and of their text. */
export function inSpecOrder(
  diagnostics: readonly Diagnostic[],
  sources: readonly Source[],
): Diagnostic[] {
  return diagnostics.toSorted(({ span: a }, { span: b }) =>
    sources.indexOf(a.source) - sources.indexOf(b.source) || a.start - b.start
  );
}

/** The files of the spec at `path`, by name. Throws a `SpecError` with all that is wrong. */
export async function compile(
  path: string,
  specifiers: Specifiers,
): Promise<Map<string, string>> {
  const { diagnostics, binding } = analyze(path);
  if (diagnostics.length > 0 || binding === undefined) {
    throw new SpecError(diagnostics);
  }
  // Only this stage needs the formatter.
  const { emit } = await import("./emit/emit.ts");
  return emit(binding, specifiers);
}
