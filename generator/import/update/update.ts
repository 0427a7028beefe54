/** Adds to an edited spec what its headers declare and it lacks: runs the stages, and saves the files. */

import { dirname, join } from "node:path";
import { loadSpec } from "../../syntax/load.ts";
import { flagsFor } from "../../system/flags.ts";
import { isFile } from "../../system/paths.ts";
import type { Model } from "../../model/model.ts";
import type { Setbacks } from "../draft.ts";
import { ImportError } from "../error.ts";
import { checked, type UpdateOptions, updateOptions } from "../options.ts";
import { PRELUDE } from "../read/read.ts";
import { settle } from "../repair.ts";
import { Known, modelOf } from "../specs/known.ts";
import { respell } from "../specs/shared.ts";
import { survey } from "../survey.ts";
import { linkerName } from "../system/library.ts";
import { Additions } from "./additions.ts";
import { merged, save } from "./files.ts";
import { type Gone, goneFrom } from "./gone.ts";
import { isClash } from "./moves.ts";

/** The declarations that get another name if theirs is taken. */
const RENAMED = ["function", "struct", "union"];

/** What an update did. */
export interface UpdateResult {
  /** The spec's files that gained lines. */
  readonly files: readonly string[];
  /** The C names that are now bound. */
  readonly added: readonly string[];
  /** What is new and was not bound, and why. */
  readonly left: readonly { readonly name: string; readonly reason: string }[];
  /** What the spec names and the headers lack. Its lines stay. */
  readonly gone: readonly Gone[];
  /** Where each header was found. */
  readonly headerPaths: readonly string[];
}

/** Updates a spec. Throws a `SpecError` if it is wrong, and an `ImportError` for anything else that the caller can put right. */
export async function runUpdate(given: UpdateOptions): Promise<UpdateResult> {
  const { spec: path, ...options } = checked(updateOptions, given);
  const spec = loadSpec(path);
  const model = modelOf(spec);
  const { name, settings } = model.library;
  const { prefix: prefixes = [], linux, darwin, windows } = settings;
  const { reading, draftWith } = survey({
    ...options,
    header: headersOf(model, path),
    library: name,
    defines: [],
    used: model.uses.map((use) => use.model),
    flags: (await flagsFor(path, model, options.includeDirs)).words,
    linkerNames: [linux, darwin, windows].flatMap((files = []) =>
      files.map(linkerName)
    ),
  });
  const { declarations } = reading;
  const known = new Known([model], declarations);
  const { additions } = settle(path, (setbacks) => {
    const draft = draftWith(withoutClashes(setbacks));
    const additions = new Additions(
      { ...draft, spelling: respell(draft.spelling, declarations, known) },
      { spec, known, declarations, prefixes, setbacks },
    );
    return { additions, files: merged(additions.insertions) };
  });
  const files = save(additions.insertions);
  return {
    files,
    added: [...additions.added],
    left: additions.left,
    gone: goneFrom(modelOf(loadSpec(path)), reading.names),
    headerPaths: reading.paths,
  };
}

/** The spec's headers, without the standard ones that only prepare for the others. */
function headersOf({ library }: Model, path: string): string[] {
  const { header = [] } = library.settings;
  if (header.length === 0) {
    throw new ImportError(
      `\`${path}\` names no header, so there is nothing to update it from`,
      "add `header 'NAME.h';` to its library block",
    );
  }
  const own = header.filter((each) => !PRELUDE.includes(each));
  return (own.length > 0 ? own : header).map((each) => {
    const beside = join(dirname(path), each);
    return isFile(beside) ? beside : each;
  });
}

function withoutClashes(setbacks: Setbacks): Setbacks {
  return new Map([...setbacks].flatMap(([subject, objections]) => {
    const isRenamed = "kind" in subject && RENAMED.includes(subject.kind);
    const kept = objections.filter((each) => !isRenamed || !isClash(each));
    return kept.length > 0 ? [[subject, kept]] : [];
  }));
}
