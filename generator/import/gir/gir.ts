/** Finds the `.gir` files that a library installs, and gives its functions what they state. */

import { dirname, join } from "node:path";
import { namesIn, newestFirst, orElse } from "../../system/paths.ts";
import type { CFunction, Header } from "../header.ts";
import { readGir } from "./parse.ts";

/** A file names its namespace within this many bytes. */
const HEAD = 8192;

/**
 * Sets the `introspection` of the header's functions, from `files` or else from those
 * that are installed. Gives the files that described any.
 */
export function introspect(
  header: Header,
  files: readonly string[] | undefined,
): string[] {
  const waiting = new Set(
    header.declarations.filter((each) => each.kind === "function"),
  );
  return (files ?? installedFor(header.path, [...waiting])).filter((path) => {
    const stated = readGir(path);
    const { size } = waiting;
    for (const source of waiting) {
      const introspection = stated.get(source.name);
      if (introspection?.parameters.length !== source.parameters.length) {
        continue;
      }
      Object.assign(source, { introspection });
      waiting.delete(source);
    }
    return waiting.size < size;
  });
}

/** The files, installed with the header, whose symbol prefix some of the functions have. */
function installedFor(
  header: string,
  functions: readonly CFunction[],
): string[] {
  const prefix = header.match(/^(.*)\/include\//)?.[1];
  const folder = prefix === undefined
    ? dirname(header)
    : `${prefix}/share/gir-1.0`;
  return namesIn(folder, newestFirst).filter((name) => name.endsWith(".gir"))
    .map((name) => join(folder, name)).filter((path) =>
      prefixesOf(path).some((prefix) =>
        functions.some(({ name }) => name.startsWith(`${prefix}_`))
      )
    );
}

function prefixesOf(path: string): string[] {
  return orElse([], () => {
    using file = Deno.openSync(path);
    const head = new Uint8Array(HEAD);
    file.readSync(head);
    return new TextDecoder().decode(head)
      .match(/\bc:symbol-prefixes="([^"]+)"/)?.[1].split(",") ?? [];
  });
}
