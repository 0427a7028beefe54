/** Leaves to the used specs what they declare, and writes their types by the names that they know. */

import { bareName, declarer } from "../../model/facts.ts";
import type { TypeModel } from "../../model/model.ts";
import type { Spelling } from "../draft.ts";
import type { UsedType } from "../evidence.ts";
import type { Declaration, Tag, Typedef } from "../header.ts";
import { targetOf } from "../infer/types.ts";
import { isTag, type Known } from "./known.ts";

/** Marks what `used` has as not the library's own, and its types as declared already. */
export function markUsed(
  declarations: readonly Declaration[],
  used: Known,
): void {
  for (const source of declarations.filter((each) => used.has(each))) {
    const isType = source.kind === "typedef" || isTag(source);
    Object.assign(source, {
      isOwn: false,
      used: isType ? describe(source, used.typeFor(source)) : undefined,
    });
  }
}

function describe(source: Tag | Typedef, model?: TypeModel): UsedType {
  const has = (key: "release" | "retain") =>
    model?.kind === "class" && declarer(model, key) !== undefined;
  return {
    kind: model?.kind === "record" ? "struct" : model?.kind ?? "typedef",
    name: bareName(model?.cName ?? source.name),
    hasRelease: has("release"),
    hasRetain: has("retain"),
  };
}

/** `spelling`, changed so that each type of `known` is written as it is declared there. */
export function respell(
  spelling: Spelling,
  declarations: readonly Declaration[],
  known: Known,
): Spelling {
  const aliases = new Map(spelling.aliases);
  const expanded = new Set(spelling.expanded);
  for (const source of declarations) {
    if (source.kind !== "typedef" && !isTag(source)) continue;
    const model = known.typeFor(source);
    if (model && source.kind === "typedef") {
      if (isOtherName(source, model, known)) expanded.add(source);
    } else if (model && source.kind !== "typedef") {
      const isPointer = model.kind === "class" && model.cNameIsPointer;
      aliases.set(source, {
        ...source,
        kind: "typedef",
        name: isPointer ? model.name : model.cName!,
        type: { kind: "tag", tag: source, isConst: false },
      });
    } else if (source.kind === "enum" && known.has(source)) {
      // Its members are plain constants there.
      aliases.set(source, {
        ...source,
        kind: "typedef",
        name: source.base,
        type: { kind: "basic", name: source.base, isConst: false },
      });
    }
  }
  return { ...spelling, aliases, expanded };
}

/** Whether a typedef's name is unknown to the spec, or is a pointer only in C. */
function isOtherName(source: Typedef, model: TypeModel, known: Known): boolean {
  if (model.cName !== source.name) return !known.hasAlias(source.name);
  return model.kind === "class" && !model.cNameIsPointer &&
    targetOf(source.type)?.kind === "tag";
}
