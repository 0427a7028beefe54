/** Finds the declaration of what is under the cursor. */

import { dirname, resolve } from "node:path";
import { allFunctions, namedFields } from "../model/facts.ts";
import type { Model } from "../model/model.ts";
import type { Span } from "../source/source.ts";
import { parseSpec } from "../syntax/parse.ts";
import { type Context, contextAt } from "./context.ts";
import { startsIn } from "./positions.ts";
import { symbolsOf } from "./symbols.ts";
import type { Place } from "./workspace.ts";

/** The declaration of a name, or the start of an included file. */
export function definitionAt(place: Place): Span | undefined {
  const include = parseSpec(place.source).file.declarations.find((each) =>
    each.kind === "include" && startsIn(place, each.span)
  );
  if (include?.kind === "include") {
    const path = resolve(
      dirname(place.source.path),
      include.path.replaceAll("\\", "/"),
    );
    return { source: { path, text: "" }, start: 0, end: 0 };
  }

  const { model } = place.spec.analysis;
  const context = contextAt(place);
  if (!model || !context?.word || context.before.at(-1)?.text === "@") {
    return undefined;
  }
  const name = context.word.text;
  const symbols = symbolsOf(model).filter((each) => each.name === name);
  // As in C, `stat` can be a struct, a function and a parameter at once.
  const kind = kindOf(context);
  return symbols.find((each) => each.kind === kind)?.span ??
    parameterAt(model, place, name) ?? symbols[0]?.span ??
    nearestField(model, place, name);
}

function kindOf({ after: [next] }: Context): "function" | "type" | undefined {
  if (next?.text === "(") return "function";
  return next?.kind === "word" || next?.text === "*" ? "type" : undefined;
}

function parameterAt(
  model: Model,
  place: Place,
  name: string,
): Span | undefined {
  return allFunctions(model).find(({ span }) => startsIn(place, span))
    ?.parameters.find((parameter) => parameter.name === name)?.span;
}

function nearestField(
  model: Model,
  place: Place,
  name: string,
): Span | undefined {
  const distance = ({ source, start }: Span): number =>
    source === place.source
      ? Math.abs(start - place.start)
      : Number.MAX_SAFE_INTEGER;
  return model.types
    .flatMap((type) => "fields" in type ? namedFields(type) : [])
    .filter(({ cName }) => cName === name).map(({ span }) => span)
    .sort((a, b) => distance(a) - distance(b))[0];
}
