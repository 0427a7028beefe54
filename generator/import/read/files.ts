/** The files of a parsed header: where a cursor is, whose it is, and the text around it. */

import { Buffer } from "node:buffer";
import {
  type Cursor,
  CursorKind,
  getFileName,
  type Location,
  take,
} from "../../../bindings/clang/mod.ts";
import type { Declared } from "../header.ts";
import { portablePath, realPath } from "../../system/paths.ts";
import { decode } from "./comment_text.ts";
import {
  codeOnly,
  Comments,
  type Extent,
  withoutComments,
} from "./comments.ts";
import { groupAt } from "./evidence/attribute_text.ts";
import { type Inclusion, ownFiles, rootsOf } from "../../system/own_files.ts";
import { MAIN_FILE } from "./unit.ts";

/** A byte of a file. The path is empty for what the compiler itself declares. */
interface Point {
  readonly path: string;
  readonly offset: number;
}

interface Contents {
  /** One character for each byte. */
  readonly text: string;
  comments?: Comments;
  code?: string;
}

/** The files that one translation unit read. */
export class Files {
  /** The headers that were asked for. */
  readonly headers: readonly string[];
  /** The first of them, or of those that it stands for if it is an umbrella. */
  readonly main: string;
  readonly #paths = new Map<bigint, string>();
  /** The position of the `#include` line that first brought in each file. */
  readonly #entries = new Map<string, readonly number[]>();
  readonly #contents = new Map<string, Contents>();
  readonly #own: ReadonlySet<string>;

  /** `cursors` are the children of the unit, whose last `count` includes were asked for. */
  constructor(cursors: readonly Cursor[], count: number) {
    const included: string[] = [];
    const inclusions: Inclusion[] = [];
    for (const cursor of cursors) {
      if (cursor.kind !== CursorKind.InclusionDirective) continue;
      const from = this.pathOf(cursor);
      const to = this.#pathOf(cursor.getIncludedFile());
      if (!this.#entries.has(to)) this.#entries.set(to, this.#position(cursor));
      if (from === "") included.push(to);
      else {
        const isQuoted = this.sourceOf(cursor).endsWith('"');
        inclusions.push({ from, to, isQuoted });
      }
    }
    this.headers = included.slice(-count);
    const declaring = new Set(
      cursors.filter(({ kind }) => kind < CursorKind.UnexposedExpr)
        .map((cursor) => this.pathOf(cursor)),
    );
    const roots = this.headers
      .flatMap((header) => rootsOf(header, inclusions, declaring));
    this.#own = new Set(
      roots.flatMap((root) => [...ownFiles(root, inclusions)]),
    );
    this.main =
      roots.find((root) =>
        !ownFiles(root, inclusions).isDisjointFrom(declaring)
      ) ?? roots[0];
  }

  /** The file in which a cursor stands. */
  pathOf(cursor: Cursor): string {
    return this.#point(cursor.getLocation()).path;
  }

  /** Whether a cursor stands in one of the library's headers. */
  isOwn(cursor: Cursor): boolean {
    return this.#own.has(this.pathOf(cursor));
  }

  /** What all declarations have, but for the name. */
  describe(cursor: Cursor): Omit<Declared, "name"> {
    return {
      isOwn: this.isOwn(cursor),
      position: this.#position(cursor),
      doc: this.docOf(cursor),
    };
  }

  /** The comments around a declaration, if it is the library's. */
  docOf(cursor: Cursor): string | undefined {
    if (!this.isOwn(cursor)) return undefined;
    return this.commentsIn(this.pathOf(cursor)).around(this.extentOf(cursor));
  }

  /** The comments of a file. */
  commentsIn(path: string): Comments {
    const contents = this.#read(path);
    return contents.comments ??= new Comments(contents.text);
  }

  /** A file without its comments and directives. Offsets are unchanged. */
  codeIn(path: string): string {
    const contents = this.#read(path);
    return contents.code ??= codeOnly(contents.text);
  }

  /** The text of every file that was included. */
  texts(): string[] {
    return [...this.#entries.keys()].map((path) => this.#read(path).text);
  }

  /** The bytes that a cursor covers. */
  extentOf(cursor: Cursor): Extent {
    const range = cursor.getExtent();
    return {
      start: this.#point(range.getStart()).offset,
      end: this.#point(range.getEnd()).offset,
    };
  }

  /** What a cursor covers, on one line and without comments. */
  sourceOf(cursor: Cursor): string {
    const { start, end } = this.extentOf(cursor);
    const { text } = this.#read(this.pathOf(cursor));
    return withoutComments(decode(text.slice(start, end)));
  }

  /** The use of a macro with arguments that a cursor comes from, as written. */
  macroCallOf(cursor: Cursor): string | undefined {
    const { start } = this.extentOf(cursor);
    const code = this.codeIn(this.pathOf(cursor));
    const opening = code.slice(start, start + 100).match(/^\w+\s*\(/)?.[0];
    const group = opening && groupAt(code, start + opening.length - 1);
    return group
      ? withoutComments(decode(code.slice(start, group.end)))
      : undefined;
  }

  #position(cursor: Cursor): number[] {
    const { path, offset } = this.#point(cursor.getLocation());
    return [...this.#entries.get(path) ?? [], offset];
  }

  #point(location: Location): Point {
    const { file, offset } = location.getExpansion();
    return { path: this.#pathOf(file), offset };
  }

  #pathOf(file: Deno.PointerValue): string {
    const address = Deno.UnsafePointer.value(file);
    let path = this.#paths.get(address);
    if (path === undefined) {
      const name = take(getFileName(file));
      path = name === "" || name === MAIN_FILE ? "" : fileAt(name);
      this.#paths.set(address, path);
    }
    return path;
  }

  #read(path: string): Contents {
    let contents = this.#contents.get(path);
    if (!contents) {
      const text = path && Buffer.from(Deno.readFileSync(path))
        .toString("latin1");
      contents = { text };
      this.#contents.set(path, contents);
    }
    return contents;
  }
}

/** A cross compiler's paths have `..` after a link, which only the file system can follow. */
function fileAt(name: string): string {
  const plain = portablePath(name);
  return !name.includes("..") || realPath(plain) === realPath(name)
    ? plain
    : portablePath(realPath(name));
}
