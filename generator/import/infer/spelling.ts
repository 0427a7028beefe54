/** Decides which name the draft uses for each type. */

import { BUILT_IN_TYPES } from "../../check/mod.ts";
import type { Setbacks } from "../draft.ts";
import type { Declaration, Tag, Typedef } from "../header.ts";

/** Words that a spec already has a meaning for where a type may stand. */
const TAKEN = new Set([...BUILT_IN_TYPES, "self", "nil"]);

/** The typedef by which each struct, union or enum is known: the first that names it as it is. */
export function aliasesIn(
  declarations: readonly Declaration[],
): Map<Tag, Typedef> {
  const aliases = new Map<Tag, Typedef>();
  for (const source of declarations) {
    if (source.kind !== "typedef" || TAKEN.has(source.name)) continue;
    const { type } = source;
    if (type.kind === "tag" && !type.isConst && !aliases.has(type.tag)) {
      aliases.set(type.tag, source);
    }
  }
  return aliases;
}

/** The typedefs to write out in full: libc's inner ones, such as `__off_t`, and those that a spec cannot have. */
export function expandedIn(
  declarations: readonly Declaration[],
  aliases: ReadonlyMap<Tag, Typedef>,
  setbacks: Setbacks,
): Set<Typedef> {
  const names = new Set(aliases.values());
  return new Set(
    declarations.filter((source) => source.kind === "typedef").filter((each) =>
      !names.has(each) &&
      (TAKEN.has(each.name) || !each.isOwn && each.name.startsWith("_") ||
        (setbacks.get(each)?.length ?? 0) > 1)
    ),
  );
}

/** How C names a type: by its typedef, or as `struct tag`. Empty if it has no name. */
export function cNameOf(
  source: Tag | Typedef,
  aliases: ReadonlyMap<Tag, Typedef>,
): string {
  if (source.kind === "typedef") return source.name;
  return aliases.get(source)?.name ??
    (source.name && `${source.kind} ${source.name}`);
}
