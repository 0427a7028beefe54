/** Guesses which types are objects that C allocates, and so become classes. */

import type {
  CFunction,
  CType,
  Declaration,
  Struct,
  Tag,
  Typedef,
} from "../header.ts";
import { findDestructor, findRetainer } from "./destructors.ts";
import { isCountName } from "./lengths.ts";
import type { Obstacles } from "./obstacles.ts";
import {
  basicName,
  isInteger,
  isNumber,
  resolve,
  structOf,
  targetOf,
  typedefsOf,
  typesOf,
} from "./types.ts";
import { verbalWordsOf, wordsOf } from "./words.ts";

/** A struct, or a typedef such as `typedef void *handle`, that stands for an object. */
export type ObjectType = Struct | Typedef;

/** One class. */
export interface ClassGuess {
  readonly source: ObjectType;
  /** The words of its C names and of the library's prefixes. */
  readonly words: ReadonlySet<string>;
  readonly release?: CFunction;
  readonly retain?: CFunction;
  /** Whether its body lists the fields that the header shows. */
  readonly hasFields: boolean;
}

/** What the classes are inferred from. */
export interface Evidence {
  readonly declarations: readonly Declaration[];
  /** Those that can be bound. */
  readonly functions: readonly CFunction[];
  readonly prefixes: readonly string[];
  readonly aliases: ReadonlyMap<Tag, Typedef>;
  readonly obstacles: Obstacles;
}

/** The classes of one header. */
export class Classes {
  readonly #guesses = new Map<ObjectType, ClassGuess>();

  constructor(evidence: Evidence) {
    const usage = new Usage(evidence);
    for (const source of evidence.declarations) {
      const guess = guessClass(source, usage, evidence);
      if (guess) this.#guesses.set(guess.source, guess);
    }
  }

  /** The class that a declaration is. */
  get(source: Declaration): ClassGuess | undefined {
    return this.#guesses.get(source as ObjectType);
  }

  /** The class whose instances have this type. */
  of(type: CType | undefined): ClassGuess | undefined {
    return objectTypesOf(type).map((each) => this.get(each)).find(Boolean);
  }
}

/** What a value of this type may be an instance of. */
function objectTypesOf(type: CType | undefined): ObjectType[] {
  if (!type || resolve(type).kind !== "pointer") return [];
  const target = targetOf(type);
  const struct = structOf(target);
  if (struct) return [struct];
  const name = basicName(target);
  if (name === "char") return typedefsOf(type);
  return name === "void" ? [...typedefsOf(type), ...typedefsOf(target)] : [];
}

/** How the functions of a header use each type. */
class Usage {
  /** Functions that return one, or store one through a parameter. */
  readonly producers = new Map<ObjectType, CFunction[]>();
  /** Functions that take one and nothing else. */
  readonly unary = new Map<ObjectType, CFunction[]>();
  /** Structs that the caller has to be able to make, or that lie inside others. */
  readonly values = new Set<Struct | undefined>();
  /** The typedefs that name each type or a pointer to it. */
  readonly names = new Map<ObjectType, string[]>();

  constructor({ declarations, functions }: Evidence) {
    for (const source of functions) this.#note(source);
    for (const source of declarations) {
      if (source.kind === "typedef") {
        const struct = structOf(targetOf(source.type) ?? source.type);
        if (struct) add(this.names, struct, source.name);
        if (resolve(source.type).kind === "array") this.#holds(source.type);
      } else if (source.kind === "variable") this.#holds(source.type);
      else if (source.kind === "struct" || source.kind === "union") {
        source.body?.fields.forEach(({ type }) => this.#holds(type));
      }
    }
  }

  #note(source: CFunction): void {
    const { name, result, parameters } = source;
    typesOf(source).forEach((type) => this.#holds(type));
    const outs = parameters.map(({ type }) => targetOf(type));
    for (const made of [result, ...outs].flatMap(objectTypesOf)) {
      add(this.producers, made, source);
    }
    const taken = parameters.map(({ type }) => objectTypesOf(type));
    if (parameters.length === 1) {
      taken[0].forEach((each) => add(this.unary, each, source));
    }
    const isInitializer = verbalWordsOf(name).at(-1) === "init" &&
      !targetOf(result);
    parameters.forEach(({ type }, index) => {
      const next = parameters[index + 1];
      const isArray = isInteger(next?.type) &&
        isCountName(next.name, parameters[index].name);
      if (isArray || isInitializer && index === 0) {
        this.values.add(structOf(targetOf(type)));
      }
    });
  }

  #holds(type: CType): void {
    const resolved = resolve(type);
    if (resolved.kind === "array") this.#holds(resolved.element);
    else this.values.add(structOf(resolved));
  }
}

function guessClass(
  source: Declaration,
  usage: Usage,
  { prefixes, aliases, obstacles }: Evidence,
): ClassGuess | undefined {
  if (
    source.kind !== "struct" && source.kind !== "union" &&
    source.kind !== "typedef"
  ) return undefined;
  const names = [source.name, ...usage.names.get(source) ?? []];
  const words = new Set([...names, ...prefixes].flatMap(wordsOf));
  const unary = usage.unary.get(source) ?? [];
  const producers = usage.producers.get(source) ?? [];
  const release = findDestructor(
    unary.filter(({ result }) =>
      isNumber(result) || basicName(result) === "void"
    ),
    producers,
    words,
  );
  const retain = release && findRetainer(unary, words);
  const guess = { source, words, release, retain, hasFields: false };
  if (source.kind === "typedef") {
    // `gpointer` with `g_free` is any memory, not a kind of object.
    const isGeneric = /(ptr|pointer|void\w*|mem\w*|data|str|string)(_t)?$/i
      .test(source.name);
    return release && producers.length > 0 && !isGeneric ? guess : undefined;
  }
  if (!source.name && !aliases.has(source)) return undefined;
  if (obstacles.ofStruct(source)) return guess;
  if (usage.values.has(source)) return undefined;
  if (!source.isOwn) return isPrivate(source) ? guess : undefined;
  return release && producers.length > 0
    ? { ...guess, hasFields: true }
    : undefined;
}

/** Another library's struct with a reserved tag, like that of `FILE`, is not the caller's to fill in. */
function isPrivate({ name }: Struct): boolean {
  return name.startsWith("_");
}

function add<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  map.set(key, [...map.get(key) ?? [], value]);
}
