/** Reads a spec that exists, and finds what it has of a header's declarations. */

import { analyzeLoaded } from "../../compile.ts";
import { settledNames } from "../../model/facts.ts";
import type { Model, TypeModel } from "../../model/model.ts";
import { SpecError } from "../../source/report.ts";
import type { LoadedSpec } from "../../syntax/tree.ts";
import type { Declaration, Tag, Typedef } from "../header.ts";
import { resolve, targetOf } from "../infer/types.ts";

/** The model of a spec. Throws a `SpecError` if the spec is wrong. */
export function modelOf(spec: LoadedSpec): Model {
  const { model, diagnostics } = analyzeLoaded(spec);
  if (diagnostics.length > 0 || !model) throw new SpecError(diagnostics);
  return model;
}

/** What some specs declare, by C's names. */
export class Known {
  /** The functions, variables and constants that they bind or omit. */
  readonly names: ReadonlySet<string>;
  readonly #types = new Map<string, TypeModel>();
  readonly #aliases: ReadonlySet<string>;
  readonly #tags = new Map<Tag, TypeModel>();

  constructor(models: readonly Model[], declarations: readonly Declaration[]) {
    this.names = new Set(models.flatMap(settledNames));
    this.#aliases = new Set(
      models.flatMap(({ aliases }) => aliases).map(({ name }) => name),
    );
    for (const type of models.flatMap(({ types }) => types).toReversed()) {
      if (type.cName) this.#types.set(type.cName, type);
    }
    const typedefs = declarations.filter((each) => each.kind === "typedef");
    for (const { name, type } of typedefs) {
      const model = this.#types.get(name);
      const named = resolve(model?.kind === "class" && targetOf(type) || type);
      if (model && named.kind === "tag") this.#tags.set(named.tag, model);
    }
    // A spec need not say that a C name is a tag.
    const typedefNames = new Set(typedefs.map(({ name }) => name));
    for (const tag of declarations.filter(isTag)) {
      const model = this.#types.get(`${tag.kind} ${tag.name}`) ??
        (typedefNames.has(tag.name) ? undefined : this.#types.get(tag.name));
      if (model) this.#tags.set(tag, model);
    }
  }

  /** The type that stands for a declaration. */
  typeFor(source: Tag | Typedef): TypeModel | undefined {
    if (source.kind !== "typedef") return this.#tags.get(source);
    const type = resolve(source.type);
    return this.#types.get(source.name) ??
      (type.kind === "tag" ? this.#tags.get(type.tag) : undefined);
  }

  /** Whether they have a plain typedef of this name. */
  hasAlias(name: string): boolean {
    return this.#aliases.has(name);
  }

  /** Whether they declare or omit it. An enum counts if one of its members does. */
  has(source: Declaration): boolean {
    switch (source.kind) {
      case "function":
      case "variable":
      case "constant":
        return this.names.has(source.name);
      case "typedef":
        return this.hasAlias(source.name) || !!this.typeFor(source);
      case "enum":
        return !!this.typeFor(source) ||
          source.members.some(({ name }) => this.names.has(name));
      default:
        return !!this.typeFor(source);
    }
  }
}

/** Whether a declaration is a struct, union or enum. */
export function isTag(source: Declaration): source is Tag {
  return ["struct", "union", "enum"].includes(source.kind);
}
