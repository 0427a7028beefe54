/** Redrafts until the generator has nothing to object to, so that a draft always generates. */

import { analyze } from "../compile.ts";
import { position } from "../source/report.ts";
import type { Diagnostic } from "../source/source.ts";
import type { Draft, Setbacks, Subject } from "./draft.ts";
import { ImportError } from "./error.ts";
import { type LibraryBlock, printSpec } from "./print/spec.ts";

/** A subject has given up all that it can after this many objections. */
const MAX_SETBACKS = 3;

/** A draft that the generator accepts. */
export interface Accepted {
  readonly draft: Draft;
  readonly text: string;
}

/** Prints what `draftWith` makes, and hands it the generator's objections until there are none. */
export function repair(
  library: LibraryBlock,
  draftWith: (setbacks: Setbacks) => Draft,
): Accepted {
  const setbacks = new Map<Subject, string[]>();
  for (;;) {
    const draft = draftWith(setbacks);
    const lines = printSpec(library, draft);
    const text = lines.map((line) => `${line.text}\n`).join("");
    const { diagnostics } = analyze("draft.ffi", (path) => ({ path, text }));
    if (diagnostics.length === 0) return { draft, text };

    const objections = new Map<Subject, string>();
    for (const diagnostic of diagnostics) {
      const subject = lines[lineOf(diagnostic)]?.subject;
      if (
        subject && !objections.has(subject) &&
        (setbacks.get(subject)?.length ?? 0) < MAX_SETBACKS
      ) objections.set(subject, withoutPlace(diagnostic.message));
    }
    if (objections.size === 0) {
      const [{ message, hint }] = diagnostics;
      const line = lines[lineOf(diagnostics[0])]?.text.trim();
      throw new ImportError(`cannot draft \`${line}\`: ${message}`, hint);
    }
    // What is wrong with a type is also reported wherever the type is used.
    const types = [...objections].filter(([subject]) => !isFunction(subject));
    for (const [subject, message] of types.length > 0 ? types : objections) {
      setbacks.set(subject, [...setbacks.get(subject) ?? [], message]);
    }
  }
}

/** A line of an earlier attempt means nothing in the finished draft. */
function withoutPlace(message: string): string {
  return message.replace(/the one at \S+/, "another");
}

function isFunction(subject: Subject): boolean {
  return "kind" in subject && subject.kind === "function";
}

/** Counts from 0. */
function lineOf({ span }: Diagnostic): number {
  return position(span).line - 1;
}
