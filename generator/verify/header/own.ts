/** Collects the names that a library's own headers declare, from the output of `cc -E -dD -dI`. */

import { dirname, join } from "node:path/posix";
import { type Inclusion, ownFiles, rootsOf } from "../../system/own_files.ts";
import { portablePath } from "../../system/paths.ts";

/** The names in the library's own headers, in order. */
export interface OwnNames {
  /** Those that stand where a function or a variable would. */
  readonly declarators: readonly string[];
  readonly macros: readonly string[];
}

interface File {
  readonly code: string[];
  readonly macros: string[];
  readonly includes: { name: string; isQuoted: boolean }[];
}

const TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\b(?:struct|union|enum)\s+[\w$]+|[\w$]+|\S/g;

/** `headers` are as the spec names them. */
export function ownNames(
  preprocessed: string,
  headers: readonly string[],
): OwnNames {
  const files = filesIn(preprocessed);
  const paths = [...files.keys()];
  const find = (name: string, beside = "/") =>
    paths.find((path) => path === join(beside, name)) ??
      paths.find((path) =>
        path.endsWith(`/${join(name).replace(/^(\.\.\/)+/, "")}`)
      );
  const inclusions = [...files].flatMap(([from, { includes }]) =>
    includes.flatMap(({ name, isQuoted }): Inclusion[] => {
      const to = find(name, dirname(from));
      return to ? [{ from, to, isQuoted }] : [];
    })
  );
  const declaring = new Set(paths.filter((path) => files.get(path)!.code[0]));
  const own = new Set(
    headers.flatMap((name) => find(name) ?? [])
      .flatMap((header) => rootsOf(header, inclusions, declaring))
      .flatMap((root) => [...ownFiles(root, inclusions)]),
  );
  const chosen = [...files].filter(([path]) => own.has(path))
    .map(([, file]) => file);
  return {
    declarators: [
      ...new Set(chosen.flatMap(({ code }) => declaratorsIn(code.join("\n")))),
    ],
    macros: [...new Set(chosen.flatMap(({ macros }) => macros))],
  };
}

function filesIn(preprocessed: string): Map<string, File> {
  const files = new Map<string, File>();
  let file: File | undefined;
  for (const line of preprocessed.split(/\r?\n/)) {
    const marker = line.match(/^# \d+ "(.*)"/)?.[1];
    const [, quote, name] = line.match(/^#include\w* ([<"])([^>"]*)/) ?? [];
    const macro = line.match(/^#define ([\w$]+)/)?.[1];
    if (marker) {
      const path = portablePath(marker.replace(/\\(.)/g, "$1"));
      file = files.get(path) ?? { code: [], macros: [], includes: [] };
      files.set(path, file);
    } else if (name) file?.includes.push({ name, isQuoted: quote === '"' });
    else if (macro) file?.macros.push(macro);
    else if (/^\s*[^#\s]/.test(line)) file?.code.push(line);
  }
  return files;
}

/** The words outside braces and parameter lists. A `(` before `*`, or around one word, only groups. */
function declaratorsIn(code: string): string[] {
  const tokens = code.match(TOKEN) ?? [];
  const hides: boolean[] = [];
  return tokens.filter((token, index) => {
    const [next, second, third] = tokens.slice(index + 1, index + 4);
    if (token === "{" || token === "[") hides.push(true);
    else if (token === "(") {
      hides.push(next !== "*" && !(second === ")" && third === "("));
    } else if (")]}".includes(token)) hides.pop();
    return /^[A-Za-z_$][\w$]*$/.test(token) && !hides.includes(true);
  });
}
