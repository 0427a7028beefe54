/** libclang: everything generated, and its strings and visitors as plain values. */

import {
  ChildVisit,
  type Cursor,
  FieldVisit,
  type Text,
  type Type,
} from "./generated/mod.ts";

export * from "./generated/mod.ts";

/** Reads a string that libclang returned, and disposes of it. */
export function take(text: Text): string {
  try {
    return text.read() ?? "";
  } finally {
    text.dispose();
  }
}

/** The direct children of a cursor, in order. */
export function childrenOf(cursor: Cursor): Cursor[] {
  const children: Cursor[] = [];
  cursor.visitChildren((child) => {
    children.push(child);
    return ChildVisit.Continue;
  });
  return children;
}

/** The fields of a struct or union, in order. */
export function fieldsOf(type: Type): Cursor[] {
  const fields: Cursor[] = [];
  type.visitFields((field) => {
    fields.push(field);
    return FieldVisit.Continue;
  });
  return fields;
}
