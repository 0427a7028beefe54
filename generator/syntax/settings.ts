/** Parses the declarations made of texts: `library`, its settings, `include` and `omit`. */

import type { Cursor } from "./cursor.ts";
import { parseBody } from "./definitions.ts";
import { endDeclaration } from "./recovery.ts";
import type {
  IncludeDeclaration,
  LibraryDeclaration,
  Name,
  OmitDeclaration,
  Setting,
} from "./tree.ts";

const LIBRARY_HINT =
  "write `library name { linux 'libname.so.1'; }`; the name is a plain word";

/** Whether `library name {` starts here, or a near miss that deserves its hint. */
export function atLibrary(cursor: Cursor): boolean {
  if (!cursor.at("library")) return false;
  if (cursor.quoteAfter(1) || cursor.at("{", 1)) return true;
  return cursor.peek(1).kind === "word" &&
    ["{", "-", "."].includes(cursor.peek(2).text);
}

/** Parses `library name { settings }`. */
export function parseLibrary(cursor: Cursor): LibraryDeclaration {
  const first = cursor.next();
  const name = cursor.name("the library's name", LIBRARY_HINT);
  const settings: Setting[] = [];
  const open = cursor.expect("{", LIBRARY_HINT);
  parseBody(cursor, open, () => settings.push(parseSetting(cursor)));
  return { kind: "library", name, settings, span: cursor.spanFrom(first) };
}

/** Whether a setting starts here. After any word but `prefix`, `"…"` is a comment. */
export function atSetting(cursor: Cursor): boolean {
  if (cursor.peek().kind !== "word") return false;
  const quote = cursor.quoteAfter(1);
  return quote === "'" || (quote === '"' && cursor.at("prefix"));
}

/** Parses `name 'value', 'value';`. */
export function parseSetting(cursor: Cursor): Setting {
  const hint = "a setting looks like `linux 'libz.so.1', 'libz.so';`";
  const name = cursor.name("a setting", hint);
  const values: string[] = [];
  do {
    values.push(cursor.string("verbatim", hint).value);
  } while (!cursor.quoteAfter() && cursor.accept(","));
  // Otherwise a second value in double quotes would pass for a comment.
  if (cursor.quoteAfter() && !cursor.peek().startsLine) {
    cursor.fail(cursor.here(), "missing `,` between two values", hint);
  }
  endDeclaration(cursor);
  return { kind: "setting", name, values, span: cursor.spanFrom(name) };
}

/** Whether an `include` starts here, or one that lacks its quotes. */
export function atInclude(cursor: Cursor): boolean {
  return cursor.at("include") &&
    (cursor.quoteAfter(1) !== undefined || cursor.at("<", 1) ||
      cursor.at(".", 1) || cursor.at(".", 2));
}

/** Parses `include 'file.ffi';`. */
export function parseInclude(cursor: Cursor): IncludeDeclaration {
  const first = cursor.next();
  const { value } = cursor.string("verbatim", "write `include 'file.ffi';`");
  endDeclaration(cursor);
  return { kind: "include", path: value, span: cursor.spanFrom(first) };
}

/** Whether an `omit` starts here. */
export function atOmit(cursor: Cursor): boolean {
  return cursor.at("omit") && cursor.peek(1).kind === "word" &&
    (cursor.quoteAfter(2) !== undefined || cursor.at(",", 2) ||
      cursor.at(";", 2));
}

/** Parses `omit name, name 'reason';`. */
export function parseOmit(cursor: Cursor): OmitDeclaration {
  const hint = "write `omit name, other_name 'the reason';`";
  const first = cursor.next();
  const names: Name[] = [];
  do {
    names.push(cursor.name("a C function's name", hint));
  } while (!cursor.quoteAfter() && cursor.accept(","));
  const quote = cursor.quoteAfter();
  let reason = "";
  do {
    reason += cursor.string("escaped", hint).value;
  } while (cursor.quoteAfter() === quote);
  endDeclaration(cursor);
  return { kind: "omit", names, reason, span: cursor.spanFrom(first) };
}
