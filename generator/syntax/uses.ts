/** Parses `use`, which is no reserved word. */

import type { Cursor } from "./cursor.ts";
import { isIdentifier } from "./keywords.ts";
import { endDeclaration } from "./recovery.ts";
import type { Declaration, Name, TypeNode, UseDeclaration } from "./tree.ts";

const HINT =
  "write `use 'other.ffi' from '../other/mod.ts';`, with the spec's path from this file and its module's from the generated mod.ts; or `use cairo;`";

/** Whether a `use` starts here, or one that lacks its quotes. */
export function atUse(cursor: Cursor): boolean {
  if (!cursor.at("use")) return false;
  const quote = cursor.quoteAfter(1);
  // Before any other word, a text in double quotes is a comment.
  if (quote) return quote === "'" || cursor.at("from", 1) || cursor.at(";", 1);
  return cursor.at(".", 1) ||
    (isIdentifier(cursor.peek(1)) &&
      ["from", ".", "/"].includes(cursor.peek(2).text));
}

/** Parses `use 'file.ffi' from 'module';` or `use name from 'module';`. */
export function parseUse(cursor: Cursor): UseDeclaration {
  const first = cursor.next();
  const target = !cursor.quoteAfter() && cursor.at("from", 1)
    ? { shipped: cursor.name("a spec", HINT) }
    : { path: cursor.string("verbatim", HINT).value };
  cursor.expect("from", HINT);
  const { value, span } = cursor.string("verbatim", HINT);
  if (/^$|\p{Cc}|\.ffi$/u.test(value)) {
    cursor.fail(span, "this is not a module", HINT);
  }
  endDeclaration(cursor);
  const module = value.replaceAll("\\", "/");
  return { kind: "use", target, module, span: cursor.spanFrom(first) };
}

/** `use name;` has the form of a variable, and is parsed as one. This gives it its other meaning. */
export function asUse(declaration: Declaration): Declaration {
  if (declaration.kind !== "variable") return declaration;
  const { name, type, selector, bits, annotations, span } = declaration;
  const isPlain = type.kind === "named" && type.name === "use" &&
    type.span.start === span.start && !selector && !bits &&
    annotations.length === 0;
  return isPlain && name
    ? { kind: "use", target: { shipped: name }, otherwise: declaration, span }
    : declaration;
}

function namesOfType(node: TypeNode): (Name | undefined)[] {
  switch (node.kind) {
    case "pointer":
      return namesOfType(node.target);
    case "array":
      return namesOfType(node.element);
    case "tagged":
      return [node.tag];
    case "inline":
      return [node.definition.name, node.definition.cName?.name];
    default:
      return [];
  }
}

/** Whether a declaration gives some type the name `use`. */
export function declaresUse(declaration: Declaration): boolean {
  const isType = ["typedef", "class", "record", "enum", "forward"].includes(
    declaration.kind,
  );
  return [
    isType && "name" in declaration ? declaration.name : undefined,
    "cName" in declaration ? declaration.cName?.name : undefined,
    ..."type" in declaration ? namesOfType(declaration.type) : [],
  ].some((name) => name?.text === "use");
}
