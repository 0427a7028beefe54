/** Tells a library's own headers from those that it merely includes. */

import { basename, dirname } from "node:path/posix";

/** One `#include` line. Paths are absolute, with `/` between their parts. */
export interface Inclusion {
  readonly from: string;
  readonly to: string;
  /** Whether it has `"name"` rather than `<name>`. */
  readonly isQuoted: boolean;
}

/** The folders on every include path, in which the headers of unrelated libraries lie side by side. */
const SHARED_ROOT =
  /^.*?\/(usr|usr\/local|usr\/\w+-\w+-\w+|share\/mingw-w64|opt\/homebrew|opt\/local|\.linuxbrew|mingw\d+|ucrt64)\/include(\/[^/]+-linux-[^/]+)?(?=\/)/;
const SYSTEM_FOLDER = /^(\/(sys|arpa|net|netinet|linux))?$/;

const COMPILER_FOLDER = /\/lib\/(clang|gcc)\//;
const STANDARD_HEADER =
  /^(assert|complex|ctype|dirent|dlfcn|endian|errno|fcntl|features|fenv|float|inttypes|limits|locale|malloc|math|pthread|setjmp|signal|std(align|arg|atomic|bool|def|int|io|lib|noreturn)|strings?|threads|time|uchar|unistd|wchar|wctype)\.h$/;

/** The files that belong with `header`, itself included. */
export function ownFiles(
  header: string,
  inclusions: readonly Inclusion[],
): Set<string> {
  const own = new Set([header]);
  // A set's iterator also visits what is added on the way.
  for (const file of own) {
    for (const inclusion of inclusions) {
      if (inclusion.from === file && belongs(inclusion, header)) {
        own.add(inclusion.to);
      }
    }
  }
  return own;
}

/**
 * `header`, and if it is an umbrella, the headers that it stands for. An umbrella
 * declares nothing, and nor does what belongs with it. `declaring` are the files that do.
 */
export function rootsOf(
  header: string,
  inclusions: readonly Inclusion[],
  declaring: ReadonlySet<string>,
): string[] {
  const roots = new Set([header]);
  for (const root of roots) {
    const own = ownFiles(root, inclusions);
    if (!own.isDisjointFrom(declaring)) continue;
    for (const { from, to } of inclusions) {
      if (own.has(from) && !own.has(to) && !isStandard(to)) roots.add(to);
    }
  }
  return [...roots];
}

/** Whether a header comes with the compiler or the C library. */
function isStandard(file: string): boolean {
  const root = sharedRootOf(file);
  return COMPILER_FOLDER.test(file) || isInSharedFolder(file) &&
      (dirname(file) !== root || STANDARD_HEADER.test(basename(file)));
}

/** The system's include folder that a file is in or under, if any. */
export function sharedRootOf(file: string): string | undefined {
  return file.match(SHARED_ROOT)?.[0];
}

function isInSharedFolder(file: string): boolean {
  const root = sharedRootOf(file);
  return !!root && SYSTEM_FOLDER.test(dirname(file).slice(root.length));
}

function belongs({ from, to, isQuoted }: Inclusion, header: string): boolean {
  if (COMPILER_FOLDER.test(to)) return false;
  if (!isInSharedFolder(header)) {
    return isInside(to, dirname(header)) || isNamesake(to, header);
  }
  if (isInSharedFolder(to) && STANDARD_HEADER.test(basename(to))) {
    return false;
  }
  if (isQuoted && isInside(to, dirname(from))) return true;
  // glibc keeps much of what a header declares in `bits/`.
  return isNamesake(to, header) || basename(dirname(to)) === "bits";
}

/** `expat_external.h` and `lzma/base.h` go with `expat.h` and `lzma.h`. */
function isNamesake(file: string, header: string): boolean {
  const stem = basename(header).replace(/\.\w+$/, "");
  return basename(dirname(file)) === stem ||
    stem.length > 2 && basename(file).startsWith(stem);
}

function isInside(file: string, folder: string): boolean {
  return file.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}
