/** Reads the library's types, functions and variables, and the functions of others that free them. */

import {
  type Cursor,
  CursorKind,
  Linkage,
  take,
  TypeKind,
} from "../../../bindings/clang/mod.ts";
import type { Rules } from "../../../lib/memory/placement.ts";
import type { CFunction, Declaration, Header } from "../header.ts";
import { wordsOf } from "../infer/words.ts";
import { readStatic } from "./constants.ts";
import { AttributeMacros } from "./evidence/attribute_text.ts";
import { cleanupsIn } from "./evidence/cleanups.ts";
import type { Files } from "./files.ts";
import { type Readers, readFunctions, readVariable } from "./functions.ts";
import { TypeReader } from "./types.ts";

/** All of a header but its macros. */
export interface Declarations extends Omit<Header, "path"> {
  /** What stands between the braces of its inline functions. */
  readonly bodies: ReadonlyMap<CFunction, string>;
}

const LIFECYCLE = /^(free|unref|ref|release|retain|destroy)$/;

/** `cursors` are the children of the unit. */
export function readDeclarations(
  cursors: readonly Cursor[],
  files: Files,
  rules: Rules,
): Declarations {
  const types = new TypeReader(files, rules);
  const readers = { files, types, macros: new AttributeMacros(files.texts()) };
  const variables = new Map<string, Declaration>();
  const functions = new Map<string, Cursor>();
  const foreign = new Map<string, Cursor>();
  const uses: string[] = [];
  for (const cursor of cursors) {
    const isOwn = files.isOwn(cursor);
    if (cursor.kind === CursorKind.FunctionDecl) {
      const known = isOwn ? functions : foreign;
      const name = take(cursor.getSpelling());
      if (!known.has(name)) known.set(name, cursor);
    }
    switch (isOwn && cursor.kind) {
      case CursorKind.TypedefDecl:
        types.typedef(cursor);
        break;
      case CursorKind.StructDecl:
      case CursorKind.UnionDecl:
      case CursorKind.EnumDecl:
        types.tag(cursor);
        break;
      case CursorKind.MacroExpansion:
        uses.push(files.sourceOf(cursor));
        break;
      case CursorKind.VarDecl: {
        const isStatic = cursor.getLinkage() === Linkage.Internal;
        const variable = isStatic && readStatic(cursor, files) ||
          readVariable(cursor, files, types);
        variables.set(variable.name, variable);
      }
    }
  }
  const byFile = Map.groupBy(functions.values(), (each) => files.pathOf(each));
  const readings = [...byFile.values()]
    .flatMap((inFile) => readFunctions(inFile, readers));
  const own = readings.map(({ read }) => read);
  types.finish();
  const { helpers, cleanups } = readHelpers(own, foreign, uses, readers);
  types.finish();
  return {
    declarations: [...types.declarations, ...variables.values(), ...own],
    helpers,
    cleanups,
    bodies: new Map(
      readings.flatMap(({ read, body }) => body ? [[read, body]] : []),
    ),
  };
}

/** The functions of other libraries that this one names, or that have a destructor's name and shape. */
function readHelpers(
  own: readonly CFunction[],
  foreign: ReadonlyMap<string, Cursor>,
  uses: readonly string[],
  readers: Readers,
): Pick<Header, "helpers" | "cleanups"> {
  const known = new Map(own.map((each) => [each.name, each]));
  const named = (name: string): CFunction | undefined => {
    const cursor = foreign.get(name);
    if (cursor && !known.has(name)) {
      known.set(name, readFunctions([cursor], readers)[0].read);
    }
    return known.get(name);
  };
  for (const { attributes: { malloc } } of own) {
    if (malloc?.deallocator) named(malloc.deallocator.name);
  }
  for (const [name, cursor] of foreign) {
    const isLifecycle = LIFECYCLE.test(wordsOf(name).at(-1) ?? "");
    if (isLifecycle && takesKnownObject(cursor, readers.types)) named(name);
  }
  const cleanups = cleanupsIn(uses, readers.types.declarations, named);
  return { helpers: [...known.values()].slice(own.length), cleanups };
}

function takesKnownObject(cursor: Cursor, types: TypeReader): boolean {
  if (cursor.getNumArguments() !== 1) return false;
  const target = cursor.getType().getArgType(0).getCanonical().getPointeeType();
  return target.kind === TypeKind.Void ||
    target.kind === TypeKind.Record && types.knows(target.getDeclaration());
}
