/** Finds the declaration of what is under the cursor. */

import { resolve } from "node:path";
import type { Model } from "../model/model.ts";
import type { Span } from "../source/source.ts";
import { pathFrom } from "../syntax/load.ts";
import { parseSpec } from "../syntax/parse.ts";
import { type Context, contextAt, isMember } from "./context.ts";
import { itemsAt, parametersOf } from "./items.ts";
import { startsIn } from "./positions.ts";
import { memberSymbolsOf, symbolsOf } from "./symbols.ts";
import type { Place } from "./workspace.ts";

/** The declaration of a name, or the start of a file that is included or used. */
export function definitionAt(place: Place): Span | undefined {
  const path = fileAt(place);
  if (path) {
    return { source: { path: resolve(path), text: "" }, start: 0, end: 0 };
  }

  const { model } = place.spec.analysis;
  const context = contextAt(place);
  if (!model || !context?.word || context.before.at(-1)?.text === "@") {
    return undefined;
  }
  const name = context.word.text;
  if (isMember(context)) return nearestMember(model, place, name);
  const symbols = symbolsOf(model).filter((each) => each.name === name);
  // As in C, `stat` can be a struct, a function and a parameter at once.
  const kind = kindOf(context);
  return symbols.find((each) => each.kind === kind)?.span ??
    parameterAt(place, name) ?? symbols[0]?.span ??
    nearestMember(model, place, name);
}

/** The file that the `include` or `use` at a place names. */
function fileAt(place: Place): string | undefined {
  const [item] = itemsAt(place.spec.tree, place);
  if (item?.kind === "use") return item.spec?.entry.path;
  const include = parseSpec(place.source).file.declarations.find((each) =>
    each.kind === "include" && startsIn(place, each.span)
  );
  return include?.kind === "include"
    ? pathFrom(place.source.path, include.path)
    : undefined;
}

function kindOf({ after: [next] }: Context): "function" | "type" | undefined {
  if (next?.text === "(") return "function";
  return next?.kind === "word" || next?.text === "*" ? "type" : undefined;
}

function parameterAt(place: Place, name: string): Span | undefined {
  return itemsAt(place.spec.tree, place).flatMap(parametersOf).find((node) =>
    node.kind === "value"
      ? node.name?.text === name
      : node.kind === "self" && name === "self"
  )?.span;
}

function nearestMember(
  model: Model,
  place: Place,
  name: string,
): Span | undefined {
  const distance = ({ source, start }: Span): number =>
    source === place.source
      ? Math.abs(start - place.start)
      : Number.MAX_SAFE_INTEGER;
  return memberSymbolsOf(model).filter((each) => each.name === name)
    .map(({ span }) => span).sort((a, b) => distance(a) - distance(b))[0];
}
