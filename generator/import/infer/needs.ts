/** Says what has to be in a draft if a declaration is. */

import type { Declaration } from "../header.ts";
import type { Study } from "./library.ts";
import { mentionedIn } from "./types.ts";

/** The types, functions and constants that the entry of `source` names. */
export function needsOf(
  source: Declaration,
  study: Study,
): Declaration[] {
  const { classes, functions } = study.library;
  if (source.used) return [];
  const guess = classes.get(source);
  const named = [
    guess?.release?.value,
    guess?.retain,
    guess?.parent?.value.source,
    study.rules.on(source)?.text,
  ].filter((each) => each !== undefined);
  switch (source.kind) {
    case "function":
      return study.sitesOf(source).flatMap((site) => [
        ...[site.result, ...site.slots.map(({ type }) => type)].flatMap(
          mentionedIn,
        ),
        ...site.source.expansion?.needs ?? [],
        ...site.needs,
      ]);
    case "constant": {
      // A manual knows `#define add lib_add` only as `add`.
      const renamed = functions.get(source.source);
      return renamed?.isOwn ? [renamed] : [];
    }
    case "variable":
    case "typedef":
      return [...mentionedIn(source.type), ...named];
    case "struct":
    case "union": {
      const fields = guess?.hasFields === false ? [] : source.body?.fields;
      return [
        ...(fields ?? []).flatMap(({ type }) => mentionedIn(type)),
        ...named,
      ];
    }
    case "enum":
      return named;
  }
}
