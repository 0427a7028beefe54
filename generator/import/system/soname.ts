/** Reads the name under which an ELF library is installed for programs to load. */

import { Reader } from "../../system/reader.ts";
import { readSections } from "../../system/sections.ts";

const DT_SONAME = 14;

/** The soname in a library's file, if it has one. Throws if the file's sections cannot be read. */
export function sonameOf(bytes: Uint8Array): string | undefined {
  const sections = readSections(bytes);
  const [dynamic, names] = [sections.get("dynamic"), sections.get("dynstr")];
  if (!dynamic || !names) return undefined;
  const entries = new Reader(dynamic);
  while (entries.offset < dynamic.length) {
    const [tag, value] = [entries.uint(8), entries.uint(8)];
    if (tag === DT_SONAME) return new Reader(names, value).text();
  }
}
