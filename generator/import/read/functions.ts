/** Reads functions and global variables, with what their attributes say. */

import {
  childrenOf,
  type Cursor,
  CursorKind,
  Linkage,
  take,
  ThreadStorage,
} from "../../../bindings/clang/mod.ts";
import type { CFunction, Variable } from "../header.ts";
import type { Files } from "./files.ts";
import type { TypeReader } from "./types.ts";

const ATTRIBUTE =
  /\s*(__attribute__|asm)\((?:"(?:[^"\\]|\\.)*"|[^()"]|\((?:"(?:[^"\\]|\\.)*"|[^()"]|\((?:"(?:[^"\\]|\\.)*"|[^()"])*\))*\))*\)/g;

/** Reads the functions of one file, which are given in order. */
export function readFunctions(
  cursors: readonly Cursor[],
  files: Files,
  types: TypeReader,
): CFunction[] {
  const comments = files.commentsIn(files.pathOf(cursors[0]));
  const extents = cursors.map((cursor) =>
    comments.toSemicolon(files.extentOf(cursor))
  );
  const docsFollow = comments.followPrototypes(extents);
  let lead: { name: string; doc: string } | undefined;
  return cursors.map((cursor, index) => {
    const extent = extents[index];
    const doc = docsFollow ? comments.under(extent) : comments.around(extent);
    const continuesRun = index > 0 && !docsFollow &&
      comments.areNeighbours(extents[index - 1], extent);
    const name = take(cursor.getSpelling());
    if (doc) lead = { name, doc };
    else if (!continuesRun) lead = undefined;
    const isCovered = lead &&
      (name.startsWith(lead.name) || lead.doc.includes(name));
    const about = isCovered ? lead!.doc : "";
    const printed = take(cursor.print());
    const prototype = types.prototype(cursor.getType(), cursor);
    return {
      kind: "function",
      name,
      ...files.describe(cursor),
      ...prototype,
      doc,
      about,
      source: printed.replace(ATTRIBUTE, "").replace(/\{[^]*/, "")
        .replace(/^\s*extern /, "").trim().replace(/\(\)$/, "(void)"),
      nullable: nullableIn(cursor, printed),
      isDeprecated: printed.includes("__attribute__((deprecated"),
      obstacle: obstacleOf(cursor),
    };
  });
}

/** Reads a global variable. */
export function readVariable(
  cursor: Cursor,
  files: Files,
  types: TypeReader,
): Variable {
  return {
    kind: "variable",
    name: take(cursor.getSpelling()),
    type: types.type(cursor.getType(), cursor),
    ...files.describe(cursor),
    obstacle: cursor.getThreadStorage() === ThreadStorage.None
      ? obstacleOf(cursor)
      : "each thread has its own",
  };
}

function obstacleOf(cursor: Cursor): string | undefined {
  if (cursor.getLinkage() !== Linkage.External) {
    const kind = cursor.isFunctionInlined() ? "static inline" : "static";
    return `it is ${kind}, so no library exports it`;
  }
  const label = childrenOf(cursor)
    .find((child) => child.kind === CursorKind.AsmLabelAttr);
  const symbol = label && take(label.getSpelling());
  const name = take(cursor.getSpelling());
  // On macOS every symbol starts with an underscore.
  return symbol && symbol !== name && symbol !== `_${name}`
    ? `the header links it as ${symbol}`
    : undefined;
}

/** A list of the parameters that cannot be NULL implies that the others can. */
function nullableIn(cursor: Cursor, printed: string): number[] {
  const nonnull = [...printed.matchAll(/__attribute__\(\(nonnull\(([\d, ]+)/g)]
    .flatMap(([, list]) => list.split(",").map((each) => Number(each) - 1));
  const count = Math.max(0, cursor.getNumArguments());
  return Array.from({ length: count }, (_, index) => index).filter((index) =>
    nonnull.length > 0 && !nonnull.includes(index) ||
    take(cursor.getArgument(index).print()).includes("_Nullable")
  );
}
