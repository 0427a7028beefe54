/** Reads and parses a spec together with the files that it includes. */

import { basename, dirname, isAbsolute, join } from "node:path";
import { UnreadableError } from "../source/decode.ts";
import { readSource } from "../source/read.ts";
import type { Diagnostic, Source, Span } from "../source/source.ts";
import { closest } from "../source/suggest.ts";
import { realPath } from "../system/paths.ts";
import { tooManyProblems } from "./cursor.ts";
import { MAX_DIAGNOSTICS, MAX_NESTING } from "./limits.ts";
import { parseSpec } from "./parse.ts";
import type { Declaration, IncludeDeclaration } from "./tree.ts";

/** Gives a file's text, or throws as `Deno.readFileSync` does. */
export type ReadSource = (path: string) => Source;

/** A whole spec. */
export interface LoadedSpec {
  /** The file that was asked for; its text is empty if it could not be read. */
  readonly entry: Source;
  /** Each `include` is replaced by its file's declarations, the first time only. */
  readonly declarations: Declaration[];
  /** The files that were read, the entry first. */
  readonly sources: Source[];
  readonly diagnostics: Diagnostic[];
}

/**
 * Loads the spec at `path`. A file that cannot be read is a diagnostic; only a
 * missing Deno permission throws. `read` can stand in for the disk, as for an
 * editor's unsaved text.
 */
export function loadSpec(
  path: string,
  read: ReadSource = readSource,
): LoadedSpec {
  const declarations: Declaration[] = [];
  const sources: Source[] = [];
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  /** The files being read, outermost first: each one's identity and path. */
  const open = new Map<string, string>();

  function load(file: string, span: Span): void {
    const identity = realPath(file);
    if (open.has(identity)) {
      const outer = [...open.keys()].indexOf(identity);
      const cycle = [...open.values(), file].slice(outer).join(" → ");
      diagnostics.push({
        span,
        message: `include cycle: ${cycle}`,
        hint: "remove this `include`; all files see each other's declarations",
      });
    } else if (open.size > MAX_NESTING) {
      diagnostics.push({
        span,
        message: `includes nest more than ${MAX_NESTING} deep`,
        hint: "include the files from the main spec instead",
      });
    } else if (!seen.has(identity)) {
      seen.add(identity);
      open.set(identity, file);
      splice(file, span);
      open.delete(identity);
    }
  }

  function splice(file: string, span: Span): void {
    let source: Source;
    try {
      source = read(file);
    } catch (error) {
      diagnostics.push(unreadable(file, span, error));
      return;
    }
    sources.push(source);
    const parsed = parseSpec(source);
    diagnostics.push(...parsed.diagnostics);
    for (const declaration of parsed.file.declarations) {
      if (declaration.kind !== "include") declarations.push(declaration);
      else if (diagnostics.length <= MAX_DIAGNOSTICS) {
        load(includedPath(file, declaration), declaration.span);
      }
    }
  }

  const missing = { path, text: "" };
  load(path, { source: missing, start: 0, end: 0 });
  const [excess] = diagnostics.splice(MAX_DIAGNOSTICS);
  if (excess) diagnostics.push(tooManyProblems(excess.span));
  return { entry: sources[0] ?? missing, declarations, sources, diagnostics };
}

/** A spec written on Windows has to give the same output elsewhere. */
function includedPath(from: string, { path }: IncludeDeclaration): string {
  const portable = path.replaceAll("\\", "/");
  return isAbsolute(portable) ? portable : join(dirname(from), portable);
}

function unreadable(path: string, span: Span, error: unknown): Diagnostic {
  if (error instanceof Deno.errors.NotCapable || !(error instanceof Error)) {
    throw error;
  }
  const problem = (reason: string, hint: string): Diagnostic => ({
    span,
    message: `cannot read \`${path}\`: ${reason}`,
    hint,
  });
  if (error instanceof UnreadableError) {
    return problem(error.message, error.hint);
  }
  if (error instanceof Deno.errors.NotFound) {
    const meant = similarFile(path);
    const base = span.source.text === ""
      ? "the current folder"
      : "the file that includes it";
    return problem(
      "there is no such file",
      meant ? `did you mean \`${meant}\`?` : `a path is relative to ${base}`,
    );
  }
  return problem(
    error.message.replace(/ \(os error.*/s, "").toLowerCase(),
    "check the path, and that you may read the file",
  );
}

function similarFile(path: string): string | undefined {
  try {
    const names = Array.from(Deno.readDirSync(dirname(path)), (e) => e.name)
      .filter((name) => name.endsWith(".ffi")).sort();
    const name = basename(path);
    return closest(name, names) ?? names.find((each) => each === `${name}.ffi`);
  } catch {
    return undefined;
  }
}
