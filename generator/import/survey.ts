/** Gathers all that a draft is made from: the headers, the installed library, and the specs in use. */

import type { Model } from "../model/model.ts";
import { isFile, portablePath } from "../system/paths.ts";
import type { Draft, Setbacks } from "./draft.ts";
import { ImportError } from "./error.ts";
import { introspect } from "./gir/gir.ts";
import { inferDraft } from "./infer/infer.ts";
import { matches, namesOf } from "./infer/select.ts";
import { type Installation, installationOf } from "./installation.ts";
import type { CheckedOptions } from "./options.ts";
import { readHeaders, type Reading } from "./read/read.ts";
import { Known } from "./specs/known.ts";
import { markUsed, respell } from "./specs/shared.ts";
import { loadLibclang } from "./system/libclang.ts";
import { findPackage, type Package } from "./system/package.ts";

/** What is asked for, and what other specs bring to it. */
export interface Brief extends Omit<CheckedOptions, "out" | "force" | "use"> {
  /** The specs whose types the draft takes. */
  readonly used: readonly Model[];
  /** The compiler flags that the specs state. */
  readonly flags: readonly string[];
  /** More names that the library's file may have, as after `-l`. */
  readonly linkerNames?: readonly string[];
}

/** What was found. */
export interface Survey extends Installation {
  readonly reading: Reading;
  /** The `.gir` files that describe some of its functions. */
  readonly girPaths: readonly string[];
  /** Drafts it, steering clear of what the generator has objected to. */
  draftWith(setbacks: Setbacks): Draft;
}

/** Reads the headers, and looks for their library. */
export function survey(brief: Brief): Survey {
  const { library } = brief;
  const headers = [
    ...new Set(
      brief.header.map((each) => isFile(each) ? portablePath(each) : each),
    ),
  ];
  const candidate = headers.values().map((each) => findPackage(library, each))
    .find(Boolean);
  const reading = readHeaders(headers, compilerOptions(brief, candidate));
  checkFilters(reading, brief);
  const { declarations } = reading;
  const used = new Known(brief.used, declarations);
  markUsed(declarations, used);
  const installation = installationOf(reading, brief, candidate);
  const options = { ...brief, exports: installation.installed?.exports };
  return {
    reading,
    ...installation,
    girPaths: introspect(reading, brief.gir === false ? [] : brief.gir),
    draftWith(setbacks) {
      const draft = inferDraft(reading, options, setbacks);
      const spelling = respell(draft.spelling, declarations, used);
      return { ...draft, spelling };
    },
  };
}

/** Each value is an argument of its own, so that none can pass for an option. */
function compilerOptions(
  { includeDirs, defines, flags, target }: Brief,
  found: Package | undefined,
): string[] {
  const folders = (all: readonly string[] = []) =>
    all.flatMap((folder) => ["-I", portablePath(folder)]);
  return [
    ...loadLibclang(),
    ...target ? [`--target=${target}`] : [],
    ...folders(includeDirs),
    ...flags,
    ...folders(found?.includeDirs),
    ...[...found?.defines ?? [], ...defines].flatMap((each) => ["-D", each]),
  ];
}

/** A filter that matches nothing is nearly always a typing mistake. */
function checkFilters(reading: Reading, { only }: Brief): void {
  const { declarations, paths, names } = reading;
  const own = declarations.filter(({ isOwn }) => isOwn).flatMap(namesOf);
  const idle = only.find((each) => !own.some((name) => matches(name, [each])));
  if (idle === undefined) return;
  const [name, path] =
    names.entries().find(([name, path]) => path && matches(name, [idle])) ?? [];
  throw new ImportError(
    `nothing in ${paths.join(", ")} matches \`${idle}\``,
    name
      ? `\`${name}\` is in ${path}; name that header too, after the others`
      : `a filter has to match a whole C name; try '*${
        idle.replace(/^\*|\*$/g, "")
      }*'`,
  );
}
