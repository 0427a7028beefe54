/** Redrafts until the generator has nothing to object to, so that a draft always generates. */

import { analyze } from "../compile.ts";
import { readSource } from "../source/read.ts";
import { position } from "../source/report.ts";
import type { Diagnostic } from "../source/source.ts";
import type { Draft, Setbacks, Subject } from "./draft.ts";
import { ImportError } from "./error.ts";
import type { Line } from "./print/entries.ts";
import { type LibraryBlock, printSpec } from "./print/spec.ts";

/** A subject has given up all that it can after this many objections. */
const MAX_SETBACKS = 3;

/** How a message names the other party to a clash. */
const OTHER = /the one at (.+?):(\d+)(:\d+)?/;

/** A draft that the generator accepts. */
export interface Accepted {
  readonly draft: Draft;
  readonly text: string;
}

/** One try at a spec. Its files stand in for those on disk, by path. */
export interface Attempt {
  readonly files: ReadonlyMap<string, readonly Line[]>;
}

/** Prints what `draftWith` makes as the spec at `path`, until the generator accepts it. */
export function repair(
  path: string,
  library: LibraryBlock,
  draftWith: (setbacks: Setbacks) => Draft,
): Accepted {
  const { draft, files } = settle(path, (setbacks) => {
    const draft = draftWith(setbacks);
    return { draft, files: new Map([[path, printSpec(library, draft)]]) };
  });
  return { draft, text: textOf(files.get(path)!) };
}

/** Hands `attempt` the generator's objections to the spec at `path`, until there are none. */
export function settle<T extends Attempt>(
  path: string,
  attempt: (setbacks: Setbacks) => T,
): T {
  const setbacks = new Map<Subject, string[]>();
  for (;;) {
    const made = attempt(setbacks);
    const { diagnostics } = analyze(path, (path) => {
      const lines = made.files.get(path);
      return lines ? { path, text: textOf(lines) } : readSource(path);
    });
    if (diagnostics.length === 0) return made;

    const objections = new Map<Subject, string>();
    for (const diagnostic of diagnostics) {
      const subject = subjectOf(diagnostic, made);
      if (
        subject && !objections.has(subject) &&
        (setbacks.get(subject)?.length ?? 0) < MAX_SETBACKS
      ) {
        // A line of an earlier attempt means nothing in the finished draft.
        objections.set(subject, diagnostic.message.replace(OTHER, "another"));
      }
    }
    if (objections.size === 0) {
      const [{ message, hint, span }] = diagnostics;
      const line = span.source.text.split("\n")[position(span).line - 1].trim();
      throw new ImportError(`cannot draft \`${line}\`: ${message}`, hint);
    }
    // What is wrong with a type is also reported wherever the type is used.
    const types = [...objections].filter(([subject]) => !isFunction(subject));
    for (const [subject, message] of types.length > 0 ? types : objections) {
      setbacks.set(subject, [...setbacks.get(subject) ?? [], message]);
    }
  }
}

function textOf(lines: readonly Line[]): string {
  return lines.map((line) => `${line.text}\n`).join("");
}

/** Where a drafted line clashes with a person's, the drafted one gives way. */
function subjectOf(
  { span, message }: Diagnostic,
  { files }: Attempt,
): Subject | undefined {
  const [, path, line] = message.match(OTHER) ?? [];
  return files.get(span.source.path)?.[position(span).line - 1]?.subject ??
    files.get(path)?.[Number(line) - 1]?.subject;
}

function isFunction(subject: Subject): boolean {
  return "kind" in subject && subject.kind === "function";
}
