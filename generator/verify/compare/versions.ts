/** Decides whether something that is marked `@since` may be missing here. */

import type { Model } from "../../model/model.ts";

/** Anything that a spec can mark `@since`. */
export interface Dated {
  readonly since?: string;
}

/** What is excused for being newer than the library on this machine. */
export class Versions {
  /** The C names that were missing, and excused. */
  readonly newer = new Set<string>();
  /** The version of the type that each function and enum member stands in. */
  readonly #inherited = new Map<Dated, string | undefined>();

  /** `installed` is the version that pkg-config gives, if it knows the library. */
  constructor({ types }: Model, readonly installed: string | undefined) {
    for (const type of types.filter((each) => each.kind !== "callback")) {
      const members = type.kind === "enum" ? type.members : [];
      for (const each of [...type.functions, ...members]) {
        this.#inherited.set(each, type.since);
      }
    }
  }

  /** Whether `dated`, which is missing as `name`, may be. `isKnown` says that pkg-config describes what lacks it. */
  excuses(dated: Dated, name: string, isKnown: boolean = true): boolean {
    const since = dated.since ?? this.#inherited.get(dated);
    const isDue = since === undefined ||
      isKnown && this.installed !== undefined &&
        !isOlder(this.installed, since);
    if (!isDue) this.newer.add(name);
    return !isDue;
  }
}

function isOlder(version: string, than: string): boolean {
  const [a, b] = [version, than]
    .map((each) => each.match(/\d+/g)?.map(Number) ?? []);
  const fork = b.findIndex((number, index) => number !== (a[index] ?? 0));
  return fork >= 0 && (a[fork] ?? 0) < b[fork];
}
