/** Indexes how the functions of a header use each type. */

import type {
  CFunction,
  CType,
  Declaration,
  Struct,
  Typedef,
} from "../../header.ts";
import { isCountName } from "../functions/counts.ts";
import {
  basicName,
  isInteger,
  resolve,
  structOf,
  targetOf,
  typedefsOf,
  typesOf,
} from "../types.ts";

/** A struct, or a typedef such as `typedef void *handle`, that stands for an object. */
export type ObjectType = Struct | Typedef;

/** What a value of this type may be an instance of. */
export function objectTypesOf(type: CType | undefined): ObjectType[] {
  const target = type && targetOf(type);
  if (!target) return [];
  const resolved = resolve(type);
  const struct = structOf(target);
  // `typedef struct { … } number_t[1];` is C's way to pass an object by reference.
  if (resolved.kind === "array") {
    return struct && resolved.length === 1 ? [struct] : [];
  }
  if (struct) return [struct];
  const name = basicName(target);
  if (name === "char") return typedefsOf(type);
  return name === "void" ? [...typedefsOf(type), ...typedefsOf(target)] : [];
}

/** The functions that touch one type, and the names that it goes by. */
export interface Uses {
  /** Those that return one, or store one through a parameter. */
  readonly producers: CFunction[];
  /** Those that take one, or the address of its pointer, first. */
  readonly methods: CFunction[];
  /** Those that take one anywhere. */
  readonly takers: CFunction[];
  /** The typedefs that name it or a pointer to it. */
  readonly names: string[];
  /** The structs that have one inside. */
  readonly holders: Struct[];
  /** Whether it is passed by value, or lies in arrays or variables. */
  isValue: boolean;
}

/** The {@link Uses} of all types of a header. */
export class Usage {
  readonly #uses = new Map<ObjectType, Uses>();

  constructor(
    declarations: readonly Declaration[],
    functions: readonly CFunction[],
  ) {
    for (const source of functions) this.#note(source);
    for (const source of declarations) {
      if (source.kind === "typedef") {
        const struct = structOf(targetOf(source.type) ?? source.type);
        if (struct) this.of(struct).names.push(source.name);
        const type = resolve(source.type);
        if (type.kind === "array" && (type.length !== 1 || !source.isOwn)) {
          this.#passes(type);
        }
      } else if (source.kind === "variable") this.#passes(source.type);
      else if (source.kind === "struct" || source.kind === "union") {
        for (const { type } of source.body?.fields ?? []) {
          const inner = structIn(type);
          if (inner) this.of(inner).holders.push(source);
        }
      }
    }
  }

  /** The uses of one type. */
  of(type: ObjectType): Uses {
    let uses = this.#uses.get(type);
    if (!uses) {
      uses = {
        producers: [],
        methods: [],
        takers: [],
        names: [],
        holders: [],
        isValue: false,
      };
      this.#uses.set(type, uses);
    }
    return uses;
  }

  #note(source: CFunction): void {
    const { result, parameters } = source;
    for (const type of typesOf(source)) {
      if (objectTypesOf(type).length === 0) this.#passes(type);
    }
    const stored = parameters.map(({ type }) => targetOf(type));
    for (const made of new Set([result, ...stored].flatMap(objectTypesOf))) {
      this.of(made).producers.push(source);
    }
    for (
      const each of [parameters[0]?.type, stored[0]].flatMap(objectTypesOf)
    ) {
      this.of(each).methods.push(source);
    }
    parameters.forEach(({ name, type }, index) => {
      for (const each of objectTypesOf(type)) this.of(each).takers.push(source);
      const next = parameters[index + 1];
      if (isInteger(next?.type) && isCountName(next.name, name)) {
        this.#passes(targetOf(type));
      }
    });
  }

  #passes(type: CType | undefined): void {
    const struct = type && structIn(type);
    if (struct) this.of(struct).isValue = true;
  }
}

/** The struct that a value of this type is, or is an array of. */
export function structIn(type: CType): Struct | undefined {
  const resolved = resolve(type);
  return resolved.kind === "array"
    ? structIn(resolved.element)
    : structOf(resolved);
}
