/** The files as the editor has them at one moment, and the spec that each belongs to. */

import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Analysis, analyzeLoaded } from "../compile.ts";
import { normalizeText } from "../source/decode.ts";
import { readSource } from "../source/read.ts";
import type { Source, Span } from "../source/source.ts";
import { type LoadedSpec, loadSpec } from "../syntax/load.ts";
import { parseSpec } from "../syntax/parse.ts";
import { namesIn, realPath } from "../system/paths.ts";
import { offsetOf } from "./positions.ts";

/** How many folders above an included file are searched for its spec. */
const LEVELS_UP = 3;

/** A spec with all its files. */
export interface Spec {
  readonly tree: LoadedSpec;
  readonly analysis: Analysis;
}

/** Where the cursor is: an empty span in a spec. */
export interface Place extends Span {
  readonly spec: Spec;
}

/** A snapshot, to be replaced when anything changes. */
export class Workspace {
  /** The open files' addresses, by their real paths. */
  readonly #uris = new Map<string, string>();
  /** One object per file, so that spans from different stages can be compared. */
  readonly #sources = new Map<string, Source>();
  readonly #specs = new Map<string, Spec>();

  /** The text of the `open` documents takes the place of what is on disk. */
  constructor(open: readonly TextDocument[]) {
    for (const document of open) {
      const path = pathOf(document.uri);
      this.#uris.set(path, document.uri);
      this.#sources.set(path, {
        path,
        text: normalizeText(document.getText()),
      });
    }
  }

  /** The specs of the open files. */
  specs(): Set<Spec> {
    return new Set([...this.#uris.keys()].map((path) => this.#specOf(path)));
  }

  /** The place at a position, if the file is open. */
  placeAt(uri: string, position: Position): Place | undefined {
    const path = pathOf(uri);
    if (!this.#uris.has(path)) return undefined;
    const source = this.#read(path);
    const start = offsetOf(source, position);
    return { spec: this.#specOf(path), source, start, end: start };
  }

  /** A file's address, spelled as the editor does if it has the file open. */
  uriOf(path: string): string {
    return this.#uris.get(realPath(path)) ?? pathToFileURL(path).href;
  }

  readonly #read = (path: string): Source => {
    const real = realPath(path);
    if (!this.#sources.has(real)) this.#sources.set(real, readSource(path));
    return this.#sources.get(real)!;
  };

  /** The nearest spec that includes a file, or else the file alone. */
  #specOf(path: string): Spec {
    const source = this.#read(path);
    for (const candidate of this.#candidates(path)) {
      if (!this.#isEntry(candidate)) continue;
      const spec = this.#specAt(candidate);
      if (spec.tree.files.includes(source)) return spec;
    }
    return this.#specAt(path);
  }

  *#candidates(path: string): Iterable<string> {
    yield path;
    let folder = path;
    for (let level = 0; level <= LEVELS_UP; level++) {
      yield* specFilesIn(folder = dirname(folder));
    }
    yield* this.#uris.keys();
  }

  #isEntry(path: string): boolean {
    try {
      const source = this.#read(path);
      return source.text.includes("library") &&
        parseSpec(source).file.declarations.some(({ kind }) =>
          kind === "library"
        );
    } catch {
      // A neighbour that cannot be read includes nothing.
      return false;
    }
  }

  #specAt(path: string): Spec {
    if (!this.#specs.has(path)) {
      const tree = loadSpec(path, this.#read);
      let analysis: Analysis | undefined;
      this.#specs.set(path, {
        tree,
        // Most candidates turn out not to include the file.
        get analysis() {
          return analysis ??= analyzeLoaded(tree);
        },
      });
    }
    return this.#specs.get(path)!;
  }
}

/** A buffer that was never saved counts as a file in the current folder. */
function pathOf(uri: string): string {
  return realPath(
    uri.startsWith("file:") ? fileURLToPath(uri) : encodeURIComponent(uri),
  );
}

function specFilesIn(folder: string): string[] {
  try {
    return namesIn(folder).filter((name) => name.endsWith(".ffi"))
      .map((name) => join(folder, name));
  } catch {
    // `--allow-read` may be limited to the project.
    return [];
  }
}
