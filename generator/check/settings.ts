/** Checks the library block. */

import { z } from "zod";
import type { Source } from "../source/source.ts";
import type { Declaration } from "../syntax/tree.ts";
import type { LibraryModel } from "../model/model.ts";
import type { Problems } from "../source/problems.ts";

const text = z.string().min(1, "is empty").refine(
  (value) => !/\p{Cc}/u.test(value),
  "has a control character",
);
const identifierStart = z.string().regex(
  /^[A-Za-z_]\w*$/,
  "is not the start of a C name",
);

/** What each setting's values must look like. Some end up in C files and commands. */
const SETTINGS: Record<keyof LibraryModel["settings"], z.ZodType<string>> = {
  linux: text,
  darwin: text,
  windows: text,
  prefix: identifierStart,
  apt: text,
  brew: text,
  header: text.refine((value) => !/["<>]/.test(value), 'has a `"`, `<` or `>`'),
  headerdirs: text,
  pkgconfig: z.string().regex(
    /^\w[\w.+-]*$/,
    "is not a pkg-config package name",
  ),
  define: text.refine(
    (value) => /^[A-Za-z_]\w*(=|$)/.test(value),
    "is not `NAME` or `NAME=value`",
  ),
};

/** The names of the library's settings. */
export const SETTING_NAMES: readonly string[] = Object.keys(SETTINGS);

/** The one library block of a spec that starts at `entry`. */
export function checkLibrary(
  declarations: readonly Declaration[],
  entry: Source,
  problems: Problems,
): LibraryModel {
  const [first, ...others] = declarations.filter((declaration) =>
    declaration.kind === "library"
  );
  for (const { name } of others) {
    problems.report(
      name.span,
      "a spec has only one `library` block",
      "give each library a spec of its own",
    );
  }
  if (first === undefined) {
    const span = { source: entry, start: 0, end: 0 };
    problems.report(
      span,
      "this spec has no `library` block",
      "start it with, for example, `library z { linux 'libz.so.1'; }`",
    );
    return { name: "", span, settings: {} };
  }

  const settings: Record<string, string[]> = {};
  for (const { name, values, span } of first.settings) {
    if (!Object.hasOwn(SETTINGS, name.text)) {
      problems.unknown(
        name.span,
        "setting",
        name.text,
        SETTING_NAMES,
        `the settings are ${SETTING_NAMES.join(", ")}`,
      );
      continue;
    }
    for (const value of values) {
      const parsed = SETTINGS[name.text as keyof typeof SETTINGS].safeParse(
        value,
      );
      if (parsed.success) (settings[name.text] ??= []).push(value);
      else {
        const message = `the \`${name.text}\` value ${JSON.stringify(value)} ${
          parsed.error.issues[0].message
        }`;
        problems.report(span, message, "docs/spec.md describes the settings");
      }
    }
  }
  return {
    name: first.name.text,
    doc: first.doc,
    span: first.name.span,
    settings,
  };
}
