/** Decides which TypeScript functions a C function becomes: its twins, and their async forms. */

import { isPassedPlace } from "../../model/facts.ts";
import type { FunctionModel, Model, TypeModel } from "../../model/model.ts";
import {
  baseName,
  memberName,
  variableName,
  withoutUnowned,
} from "../code/names.ts";

/** One of the TypeScript functions that a C function becomes. */
export interface Form {
  readonly name: string;
  readonly isStatic: boolean;
  /** Whether the caller passes the places for out-parameters. */
  readonly passesPlaces: boolean;
  /** Whether what it creates is handed to the collector. */
  readonly autoReleases: boolean;
  readonly isAsync: boolean;
}

/** Whether the values of an `…Into` can be returned: every buffer must have a size. */
function hasReturningTwin({ parameters }: FunctionModel): boolean {
  const places = parameters.filter(isPassedPlace).map(({ role }) =>
    role.kind === "out" ? role.place : undefined
  );
  return places.length > 0 &&
    places.every((place) =>
      place?.kind !== "buffer" || place.buffer.size !== undefined
    );
}

/** The forms of `model`, which is in the body of `owner` if there is one. */
export function formsOf(
  model: FunctionModel,
  owner: TypeModel | undefined,
  spec: Model,
): Form[] {
  if (model.hidden) return [];
  const base = baseName(model, owner, spec);
  const isMember = owner !== undefined && owner.kind !== "enum";
  const isStatic = isMember &&
    !model.parameters.some(({ role }) => role.kind === "self");
  const placings = !model.into
    ? [false]
    : hasReturningTwin(model)
    ? [true, false]
    : [true];

  const forms: Form[] = [];
  for (const passesPlaces of placings) {
    const stem = model.into && !passesPlaces
      ? base.slice(0, -"Into".length)
      : base;
    for (const autoReleases of model.unowned ? [false, true] : [false]) {
      for (const isAsync of model.async ? [false, true] : [false]) {
        const word = (autoReleases ? withoutUnowned(stem) : stem) +
          (isAsync ? "Async" : "");
        forms.push({
          name: isMember ? memberName(word) : variableName(word),
          isStatic,
          passesPlaces,
          autoReleases,
          isAsync,
        });
      }
    }
  }
  return forms;
}
