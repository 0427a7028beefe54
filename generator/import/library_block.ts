/** Decides the settings that let a draft find its library and its header again. */

import { basename, dirname, relative } from "node:path/posix";
import { pathVariable } from "../../lib/library/search.ts";
import { sharedRootOf } from "../system/own_files.ts";
import type { LibraryBlock } from "./print/spec.ts";
import { type Installed, linkerName } from "./system/library.ts";
import type { Package } from "./system/package.ts";

/** What is known about the library. Paths are absolute, with `/` between their parts. */
export interface Findings {
  /** As the user gave it. */
  readonly library: string;
  readonly headers: readonly string[];
  /** The standard headers that have to come first. */
  readonly prelude: readonly string[];
  /** The folder that the draft is written to. */
  readonly folder: string;
  readonly defines: readonly string[];
  /** The draft's `use` lines. */
  readonly uses: readonly string[];
  readonly package?: Package;
  readonly installed?: Installed;
  readonly os: string;
}

/** The name of the `library` block, which is also in `FFICALL_NAME_PATH`. */
export function identifierOf(library: string): string {
  return library.replace(/\W/g, "_");
}

/** The draft's `library` block, but for its prefix. */
export function libraryBlock(findings: Findings): LibraryBlock {
  const { library, headers, prelude, defines, installed, os } = findings;
  const stem = linkerName(installed?.path ?? library);
  const files = {
    linux: [`lib${stem}.so`],
    darwin: [`lib${stem}.dylib`],
    windows: [`${stem}.dll`],
  };
  return {
    name: identifierOf(library),
    title: headers.map((each) => basename(each)).join(", "),
    uses: findings.uses,
    settings: {
      ...files,
      ...installed && { [os in files ? os : "linux"]: [installed.soname] },
      header: [
        ...prelude,
        ...headers.map((each) => includeName(each, findings)),
      ],
      pkgconfig: findings.package ? [findings.package.name] : [],
      define: defines,
    },
    reviews: [
      ...installed && headers.map(dirname).includes(dirname(installed.path))
        ? [
          `the library lies beside its header, where programs do not look; write its path from the generated mod.ts, or set ${
            pathVariable(identifierOf(library))
          }`,
        ]
        : [],
      installed
        ? `the file names for systems other than ${os} follow the usual pattern`
        : "the library was not found, so its file names follow the usual pattern, and it is taken to export every function",
    ],
  };
}

/** The name that the compiler finds the header by, or else its path from the draft. */
function includeName(
  header: string,
  { folder, package: found }: Findings,
): string {
  const root = [...found?.includeDirs ?? [], sharedRootOf(header)]
    .find((each) => each && header.startsWith(`${each}/`));
  if (root) return relative(root, header);
  const path = relative(folder, header);
  return path.startsWith("../") ? path : `./${path}`;
}
