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
import { decode } from "./comment_text.ts";
import { type Extent, withoutComments } from "./comments.ts";
import type { AttributeMacros } from "./evidence/attribute_text.ts";
import { nullableIn, readAttributes } from "./evidence/attributes.ts";
import { takeApart } from "./evidence/comment_parts.ts";
import type { Files } from "./files.ts";
import type { TypeReader } from "./types.ts";

const ATTRIBUTE =
  /\s*(__attribute__|asm)\((?:"(?:[^"\\]|\\.)*"|[^()"]|\((?:"(?:[^"\\]|\\.)*"|[^()"]|\((?:"(?:[^"\\]|\\.)*"|[^()"])*\))*\))*\)/g;

/** What reading a function takes. */
export interface Readers {
  readonly files: Files;
  readonly types: TypeReader;
  readonly macros: AttributeMacros;
}

/** A function, and what stands between its braces if the header has that. */
export interface FunctionReading {
  readonly read: CFunction;
  readonly body?: string;
}

/** Reads the functions of one file, which are given in order. */
export function readFunctions(
  cursors: readonly Cursor[],
  { files, types, macros }: Readers,
): FunctionReading[] {
  const path = files.pathOf(cursors[0]);
  const comments = files.commentsIn(path);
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
    const parameters = prototype.parameters
      .map((_, index) => cursor.getArgument(index));
    const { head, body } = statementAt(files.codeIn(path), extents, index);
    const spelled = {
      printed: printed + " " + take(cursor.getType().getSpelling()),
      written: macros.expand(head),
      parameters: parameters.map((each) => take(each.print())),
    };
    const read: CFunction = {
      kind: "function",
      name,
      ...files.describe(cursor),
      ...prototype,
      doc,
      about,
      source: printed.replace(ATTRIBUTE, "").replace(/\{[^]*/, "")
        .replace(/^\s*extern /, "").trim().replace(/\(\)$/, "(void)"),
      nullable: nullableIn(spelled),
      isDeprecated: printed.includes("__attribute__((deprecated"),
      attributes: readAttributes(spelled, prototype.parameters),
      comment: takeApart(
        about,
        prototype.parameters.map(({ name }) => name),
        parameters.map((each) => comments.within(files.extentOf(each), extent)),
      ),
      obstacle: obstacleOf(cursor) ?? hiddenArguments(printed),
    };
    return { read, body: head.includes(name) ? body : undefined };
  });
}

/** A whole declaration: libclang's extent leaves out the macros that expand to nothing. */
function statementAt(
  code: string,
  extents: readonly Extent[],
  index: number,
): { head: string; body?: string } {
  const { start } = extents[index];
  const before = code.slice(extents[index - 1]?.end ?? 0, start);
  const boundary = Math.max(...[...";{}"].map((c) => before.lastIndexOf(c)));
  const rest = code.slice(start, extents[index + 1]?.start);
  const [, head, body] = rest.match(/^([^;{]*)(?:\{([^{}#]*)\})?/)!;
  return {
    head: before.slice(boundary + 1) + head,
    body: body && withoutComments(decode(body)),
  };
}

/** Two attributes of clang's change the symbol or the arguments, and no type shows it. */
function hiddenArguments(printed: string): string | undefined {
  const [, name] = printed
    .match(/\(\((overloadable|pass_(?:dynamic_)?object_size)\b/) ?? [];
  return name && `\`${name}\` changes how it is called`;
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
