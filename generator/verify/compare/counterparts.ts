/** Pairs each class, struct and enum of a spec with the C type that it stands for. */

import { lineage, visibleTypes } from "../../model/facts.ts";
import type { ClassModel, Model, TypeModel } from "../../model/model.ts";
import {
  bare,
  type BareType,
  type CType,
  targetOf,
  typedefNames,
} from "../header/ctype.ts";
import type { Header } from "../header/header.ts";

/** Whether two types are one. */
export function isSame(a: BareType, b: BareType): boolean {
  if (a === b) return true;
  if (a.kind === "void") return b.kind === "void";
  return a.kind === b.kind && "name" in a && "name" in b &&
    a.name !== undefined && a.name === b.name;
}

/** The pairs. A type that the headers do not know by name is paired at its first use. */
export class Counterparts {
  readonly #types = new Map<TypeModel, BareType>();
  /** Classes by their typedef, which is all that tells two `void *` handles apart. */
  readonly #classes = new Map<string, ClassModel>();

  constructor(spec: Model, header: Header) {
    for (const model of visibleTypes(spec)) {
      const type = model.cName && header.types.get(model.cName);
      if (!type) continue;
      const isHandle = model.kind === "class" || model.kind === "callback";
      this.#types.set(model, bare(isHandle && targetOf(type) || type));
      if (model.kind === "class" && type.kind === "typedef") {
        this.#classes.set(type.name, model);
      }
    }
  }

  /** The C type of `model`; for a class or callback, what it points to. */
  of(model: TypeModel): BareType | undefined {
    if (model.kind !== "class") return this.#types.get(model);
    return lineage(model).map((each) => this.#types.get(each)).find(Boolean);
  }

  /** Pairs `model` with `type` if it has no counterpart yet, and says whether they are a pair. */
  claim(model: TypeModel, type: BareType): boolean {
    const known = this.of(model);
    if (known) return isSame(known, type);
    if (model.kind === "class" && this.ownerOf(type)?.kind === "class") {
      return false;
    }
    this.#types.set(
      model.kind === "class" ? lineage(model).at(-1)! : model,
      type,
    );
    return true;
  }

  /** The spec's type for a C type, if it has one. */
  ownerOf(type: BareType): TypeModel | undefined {
    if (type.kind === "void") return undefined;
    return this.#types.entries().find(([, each]) => isSame(each, type))?.[0];
  }

  /** The classes whose typedefs `pointer` is written with. */
  classesNamedBy(pointer: CType): ClassModel[] {
    return [pointer, targetOf(pointer) ?? pointer].flatMap(typedefNames)
      .flatMap((name) => this.#classes.get(name) ?? []);
  }
}
