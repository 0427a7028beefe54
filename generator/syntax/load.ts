/** Reads and parses a spec together with the files that it includes and the specs that it uses. */

import { dirname, isAbsolute, join } from "node:path";
import { readSource } from "../source/read.ts";
import type { Diagnostic, Source, Span } from "../source/source.ts";
import { closest } from "../source/suggest.ts";
import { unreadable } from "../source/unreadable.ts";
import { realPath } from "../system/paths.ts";
import { tooManyProblems } from "./cursor.ts";
import { MAX_DIAGNOSTICS, MAX_NESTING } from "./limits.ts";
import { parseSpec } from "./parse.ts";
import { SHIPPED_SPECS, shippedSpec } from "./shipped.ts";
import type { Declaration, LoadedSpec, UseDeclaration } from "./tree.ts";
import { declaresUse } from "./uses.ts";

export type { LoadedSpec };

/** Gives a file's text, or throws as `Deno.readFileSync` does. */
export type ReadSource = (path: string) => Source;

/**
 * Loads the spec at `path`. A file that cannot be read is a diagnostic; only a
 * missing Deno permission throws. `read` can stand in for the disk, as for an
 * editor's unsaved text.
 */
export function loadSpec(
  path: string,
  read: ReadSource = readSource,
): LoadedSpec {
  const missing = { path, text: "" };
  const spec = new Loader(read).spec(path, {
    source: missing,
    start: 0,
    end: 0,
  });
  const [excess] = spec.diagnostics.splice(MAX_DIAGNOSTICS);
  if (excess) spec.diagnostics.push(tooManyProblems(excess.span));
  return spec;
}

/** What has been read of one spec. */
type Parts = Pick<LoadedSpec, "declarations" | "files" | "diagnostics"> & {
  /** The identities of its files. */
  readonly seen: Set<string>;
};

/** The files being read, outermost first: each one's identity and path. */
type Trail = ReadonlyMap<string, string>;

const CYCLE_HINTS = {
  include: "remove this `include`; all files see each other's declarations",
  use:
    "remove this `use`; move the types that both need into a third spec, and use that",
};

/** Why following `keyword` to `path` would never end, if it would not. */
function endless(
  keyword: "include" | "use",
  trail: Trail,
  path: string,
  span: Span,
): Diagnostic | undefined {
  const outer = [...trail.keys()].indexOf(realPath(path));
  if (outer >= 0) {
    const cycle = [...trail.values(), path].slice(outer).join(" → ");
    return {
      span,
      message: `${keyword} cycle: ${cycle}`,
      hint: CYCLE_HINTS[keyword],
    };
  }
  if (trail.size <= MAX_NESTING) return undefined;
  return {
    span,
    message: `${keyword}s nest more than ${MAX_NESTING} deep`,
    hint: `${keyword} the files from the main spec instead`,
  };
}

/** Reads one spec and those that it uses, each of them once. */
class Loader {
  readonly #specs = new Map<string, LoadedSpec>();

  constructor(private readonly read: ReadSource) {}

  /** The spec at `path`, which `span` asks for on behalf of its `users`. */
  spec(path: string, span: Span, users: Trail = new Map()): LoadedSpec {
    const parts: Parts = {
      declarations: [],
      files: [],
      diagnostics: [],
      seen: new Set(),
    };
    this.#splice(parts, path, span, new Map());
    const { files } = parts;
    const trail = new Map(users).set(realPath(path), path);
    const hasType = parts.declarations.some(declaresUse);
    const declarations = parts.declarations.map((each): Declaration =>
      each.kind !== "use" ? each : hasType && each.otherwise ||
        { ...each, spec: this.#used(each, trail, parts.diagnostics) }
    );
    const used = declarations.flatMap((each) =>
      each.kind === "use" && each.spec || []
    );
    return {
      entry: files[0] ?? span.source,
      declarations,
      files,
      sources: [
        ...new Set([...files, ...used.flatMap(({ sources }) => sources)]),
      ],
      diagnostics: [
        ...new Set([
          ...parts.diagnostics,
          ...used.flatMap(({ diagnostics }) => diagnostics),
        ]),
      ],
    };
  }

  #splice(parts: Parts, path: string, span: Span, outer: Trail): void {
    const { declarations, files, diagnostics, seen } = parts;
    const problem = endless("include", outer, path, span);
    if (problem) return void diagnostics.push(problem);
    const identity = realPath(path);
    if (seen.has(identity)) return;
    seen.add(identity);
    let source: Source;
    try {
      source = this.read(path);
    } catch (error) {
      return void diagnostics.push(unreadable(path, span, error));
    }
    files.push(source);
    const parsed = parseSpec(source);
    diagnostics.push(...parsed.diagnostics);
    const trail = new Map(outer).set(identity, path);
    for (const each of parsed.file.declarations) {
      if (each.kind !== "include") declarations.push(each);
      else if (diagnostics.length <= MAX_DIAGNOSTICS) {
        this.#splice(parts, pathFrom(path, each.path), each.span, trail);
      }
    }
  }

  #used(
    use: UseDeclaration,
    users: Trail,
    diagnostics: Diagnostic[],
  ): LoadedSpec | undefined {
    const path = usedPath(use);
    const problem = typeof path === "string"
      ? endless("use", users, path, use.span)
      : path;
    if (problem || typeof path !== "string") {
      return void diagnostics.push(problem!);
    }
    const identity = realPath(path);
    const spec = this.#specs.get(identity) ?? this.spec(path, use.span, users);
    if (spec.files.length === 0) {
      return void diagnostics.push(...spec.diagnostics);
    }
    this.#specs.set(identity, spec);
    return spec;
  }
}

/** The file that a `use` names, or why there is none. */
function usedPath({ target, span }: UseDeclaration): string | Diagnostic {
  if ("path" in target) return pathFrom(span.source.path, target.path);
  const { text } = target.shipped;
  const meant = closest(text, SHIPPED_SPECS);
  const byPath = `use '${text}.ffi' from '../${text}/mod.ts';`;
  return shippedSpec(text) ?? (SHIPPED_SPECS.includes(text)
    ? {
      span,
      message: `the spec of ${text} cannot be read, as fficall runs from a URL`,
      hint:
        `run it from a clone or a package, or copy the spec and write \`${byPath}\``,
    }
    : {
      span: target.shipped.span,
      message: `no spec called \`${text}\` ships with fficall${
        meant ? `; did you mean \`${meant}\`?` : ""
      }`,
      hint: `those that do are ${
        SHIPPED_SPECS.join(" and ")
      }; for any other, write \`${byPath}\``,
    });
}

/** The file that `path` means in the file `from`. A spec written on Windows has to give the same output elsewhere. */
export function pathFrom(from: string, path: string): string {
  const portable = path.replaceAll("\\", "/");
  return isAbsolute(portable) ? portable : join(dirname(from), portable);
}
