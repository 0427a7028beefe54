/** Lists every name that a parsed header declares, whoever's it is. */

import {
  childrenOf,
  type Cursor,
  CursorKind,
  take,
} from "../../../bindings/clang/mod.ts";
import type { Files } from "./files.ts";

/** The file of each name. `cursors` are the children of the unit. */
export function namesIn(
  cursors: readonly Cursor[],
  files: Files,
): Map<string, string> {
  return new Map(
    cursors.flatMap(declarationsAt)
      .map((cursor) => [take(cursor.getSpelling()), files.pathOf(cursor)]),
  );
}

/** C has one scope for tags and enum members, also for those inside a struct. */
function declarationsAt(cursor: Cursor): Cursor[] {
  switch (cursor.kind) {
    case CursorKind.StructDecl:
    case CursorKind.UnionDecl:
    case CursorKind.EnumDecl:
      return [cursor, ...childrenOf(cursor).flatMap(declarationsAt)];
    case CursorKind.EnumConstantDecl:
    case CursorKind.FunctionDecl:
    case CursorKind.MacroDefinition:
    case CursorKind.TypedefDecl:
    case CursorKind.VarDecl:
      return [cursor];
    default:
      return [];
  }
}
