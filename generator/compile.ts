/** The pipeline: text → syntax tree → model → plan → files. */

import { check } from "./check/mod.ts";
import type { Specifiers } from "./emit/emit.ts";
import type { Model, UsedSpec } from "./model/model.ts";
import { stamped } from "./output/marker.ts";
import type { Binding } from "./plan/binding.ts";
import { findClashes } from "./plan/declarations/clashes.ts";
import { plan } from "./plan/plan.ts";
import { SpecError } from "./source/report.ts";
import type { Diagnostic, Source } from "./source/source.ts";
import { digestOf } from "./syntax/digest.ts";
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

/** What depends on where the files will stand. */
export interface Surroundings extends Specifiers {
  /** What is wrong with the binding of a used spec. */
  readonly checkUse?: (use: UsedSpec) => Diagnostic | undefined;
}

/** The files of the spec at `path`, by name. Throws a `SpecError` with all that is wrong. */
export async function compile(
  path: string,
  surroundings: Surroundings,
): Promise<Map<string, string>> {
  const { binding, stamp } = planFor(path, surroundings);
  // Only this stage needs the formatter.
  const { emit } = await import("./emit/emit.ts");
  const files = emit(binding, surroundings);
  return files.set("mod.ts", stamped(files.get("mod.ts")!, stamp));
}

/** A function of its own, so that the tree and the model are gone before the printing starts. */
function planFor(path: string, { checkUse }: Surroundings) {
  const spec = loadSpec(path);
  const { diagnostics, model, binding } = analyzeLoaded(spec);
  if (diagnostics.length > 0 || !model || !binding) {
    throw new SpecError(diagnostics);
  }
  const stale = model.uses.flatMap((use) => checkUse?.(use) ?? []);
  if (stale.length > 0) throw new SpecError(stale);
  const stamp = { library: model.library.name, digest: digestOf(spec) };
  return { binding, stamp };
}
