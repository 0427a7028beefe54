/** Guesses which types are objects with a life of their own, and so become classes. */

import type {
  CFunction,
  CType,
  Declaration,
  Header,
  Struct,
  Tag,
  Typedef,
} from "../../header.ts";
import { byHeader, type Finding } from "../evidence/finding.ts";
import type { Spoken } from "../names/spoken.ts";
import type { Obstacles } from "../obstacles.ts";
import {
  basicName,
  isPlainData,
  resolve,
  structOf,
  targetOf,
} from "../types.ts";
import {
  CREATING,
  FREEING,
  INITIALIZING,
  says,
  vocabulary,
  wordsOf,
} from "../words.ts";
import {
  findDestructors,
  findRetainer,
  ownWordsOf,
  type Subject,
} from "./destructors.ts";
import { findParents } from "./parents.ts";
import { type ObjectType, objectTypesOf, structIn, Usage } from "./usage.ts";

const COUNTING = vocabulary("unref decref");

/** One class. */
export interface ClassGuess extends Subject {
  readonly source: ObjectType;
  readonly parent?: Finding<ClassGuess>;
  /** Its own destructor. */
  readonly release?: Finding<CFunction>;
  readonly retain?: CFunction;
  /** Whether it, a parent or the spec that it comes from has a destructor. */
  readonly isReleased: boolean;
  /** The same, for a reference count. */
  readonly isCounted: boolean;
  /** Whether its objects lie in memory that the caller provides. */
  readonly isInPlace: boolean;
  /** Whether its body lists the fields that the header shows. */
  readonly hasFields: boolean;
}

/** What the classes are inferred from. */
export interface Evidence extends Header {
  /** Those that can be bound, the helpers included. */
  readonly functions: readonly CFunction[];
  readonly prefixes: readonly string[];
  readonly aliases: ReadonlyMap<Tag, Typedef>;
  readonly obstacles: Obstacles;
  readonly spoken: Spoken;
}

/** The classes of one header. */
export class Classes {
  readonly #evidence: Evidence;
  readonly #usage: Usage;
  readonly #parents: ReadonlyMap<Struct, Finding<Struct>>;
  readonly #guesses = new Map<Declaration, ClassGuess | undefined>();
  #all?: ClassGuess[];

  constructor(evidence: Evidence) {
    const { declarations, functions } = evidence;
    this.#evidence = evidence;
    this.#usage = new Usage(declarations, functions);
    this.#parents = findParents(
      declarations.filter((each): each is Struct => each.kind === "struct"),
    );
  }

  /** The class that a declaration is. */
  get(source: Declaration): ClassGuess | undefined {
    if (!this.#guesses.has(source)) {
      this.#guesses.set(source, undefined);
      this.#guesses.set(source, this.#guess(source));
    }
    return this.#guesses.get(source);
  }

  /** The class whose instances have this type. */
  of(type: CType | undefined): ClassGuess | undefined {
    return objectTypesOf(type).map((each) => this.get(each)).find(Boolean);
  }

  /** The classes whose destructor or reference counter a function is. */
  servedBy(source: CFunction): ClassGuess[] {
    return this.all().filter(({ release, retain }) =>
      release?.value === source || retain === source
    );
  }

  /** All the classes, in the header's order. */
  all(): ClassGuess[] {
    return this.#all ??= this.#evidence.declarations.flatMap((each) =>
      this.get(each) ?? []
    );
  }

  /** A type's words and uses, whether or not it is a class. */
  subjectOf(source: ObjectType): Subject {
    const { prefixes, spoken } = this.#evidence;
    const uses = this.#usage.of(source);
    const names = [source.name, ...uses.names].map((each) => spoken.of(each));
    // `RWops` has its functions named `RW…`.
    const capitals = names.flatMap((name) => name.match(/[A-Z]{2,}/g) ?? []);
    const words = [...names, ...capitals, ...prefixes].flatMap(wordsOf);
    return { words: new Set(words), uses, spoken };
  }

  #guess(source: Declaration): ClassGuess | undefined {
    if (
      source.kind !== "struct" && source.kind !== "union" &&
      source.kind !== "typedef"
    ) return undefined;
    const { aliases, obstacles } = this.#evidence;
    const subject = this.subjectOf(source);
    const plain = { ...subject, source, isInPlace: false, hasFields: false };
    if (source.used) {
      const { kind, hasRelease, hasRetain } = source.used;
      const isTagName = source.kind === "typedef" &&
        structOf(targetOf(source.type) ?? source.type);
      return kind === "class" && !isTagName
        ? { ...plain, isReleased: hasRelease, isCounted: hasRetain }
        : undefined;
    }
    const parent = source.kind === "typedef"
      ? undefined
      : this.#parentOf(source);
    const [release] = this.#destructorsOf(source, subject);
    const retain = release && this.#retainerOf(source, subject, release.value);
    const guess: ClassGuess = {
      ...plain,
      parent,
      release,
      retain,
      isReleased: Boolean(release ?? parent?.value.isReleased),
      isCounted: Boolean(retain ?? parent?.value.isCounted),
    };
    const { producers, holders, isValue } = subject.uses;
    const isMade = release !== undefined && producers.length > 0;
    if (source.kind === "typedef") {
      // `gpointer` with `g_free` is any memory, not a kind of object.
      const isGeneric = /(ptr|pointer|void\w*|mem\w*|data|str|string)(_t)?$/i
        .test(source.name);
      return isMade && !isGeneric ? guess : undefined;
    }
    if (!source.name && !aliases.has(source)) return undefined;
    if (obstacles.ofStruct(source)) return guess;
    if (isValue) return undefined;
    if (parent) {
      return { ...guess, isInPlace: parent.value.isInPlace, hasFields: true };
    }
    const inPlace = source.isOwn && this.#inPlace(source, guess);
    if (inPlace) return inPlace;
    if (holders.some((each) => this.#parents.get(each)?.value !== source)) {
      if (source.isOwn || !guess.isCounted) return undefined;
    }
    // Another library's struct with a reserved tag, like that of `FILE`, is not the caller's to fill in.
    if (!source.isOwn) return source.name.startsWith("_") ? guess : undefined;
    const isMadeAnew = producers.some(({ name }) => says(name, CREATING));
    const isFilled = !isMadeAnew && this.#hasInitializer(source);
    return isMade && !isFilled && (isMadeAnew || !release.isDoubtful)
      ? { ...guess, hasFields: true }
      : undefined;
  }

  /** A struct with an `init` and a `clear` is an object in the caller's memory. */
  #inPlace(source: Struct, guess: ClassGuess): ClassGuess | undefined {
    const family = [...this.#parents.keys()].filter((each) =>
      this.#ancestorsOf(each).includes(source)
    );
    const isInitialized = [source, ...family].some((each) =>
      this.#hasInitializer(each)
    );
    if (!isInitialized || isPlainData(source)) return undefined;
    // Beside a `new`, a `free` also frees the block, which here is the binding's.
    const allocators = guess.uses.producers.filter((each) =>
      says(each.name, CREATING) && structOf(targetOf(each.result)) === source
    );
    // With several of those, the heap is the usual place.
    if (allocators.length > 1) return undefined;
    const hasHeap = allocators.length > 0;
    const release = findDestructors(guess).find(({ value }) =>
      !says(value.name, COUNTING) && (!hasHeap || !says(value.name, FREEING))
    );
    // What is closed by a callback is not freed by a count, whatever `ref` means.
    return release && (!guess.retain || release.value.parameters.length > 1)
      ? {
        ...guess,
        release: {
          value: release.value,
          because: `${
            release.because.replace(/, and no other.*/, "")
          }, and the type has an initializer`,
        },
        retain: undefined,
        isCounted: false,
        isInPlace: true,
        hasFields: true,
      }
      : undefined;
  }

  /** Whether a function is named as just `init` of this struct. */
  #hasInitializer(source: Struct): boolean {
    const { uses, words, spoken } = this.subjectOf(source);
    const typeWords = words.difference(
      new Set(this.#evidence.prefixes.flatMap(wordsOf)),
    );
    return uses.takers.some(({ name, result, parameters }) => {
      const said = spoken.of(name);
      const own = ownWordsOf(said, words);
      return own.length === 1 && INITIALIZING.has(own[0]) &&
        !targetOf(result) &&
        (says(said, typeWords) ||
          objectTypesOf(parameters[0].type).includes(source));
    });
  }

  #ancestorsOf(source: Struct): Struct[] {
    const parent = this.#parents.get(source)?.value;
    return parent ? [parent, ...this.#ancestorsOf(parent)] : [];
  }

  #parentOf(source: Struct): Finding<ClassGuess> | undefined {
    const found = this.#parents.get(source) ?? this.#twinRootOf(source);
    const parent = found && this.get(found.value);
    return parent?.isReleased ? { ...found!, value: parent } : undefined;
  }

  /** Where visible types with a twin `…Class` all have one root, an opaque one has it too. */
  #twinRootOf(source: Struct): Finding<Struct> | undefined {
    const { aliases } = this.#evidence;
    const hasTwin = (struct: Struct): boolean => {
      const twin = `${aliases.get(struct)?.name}Class`;
      return aliases.values().some(({ name }) => name === twin);
    };
    if (source.body || !source.isOwn || !hasTwin(source)) return undefined;
    const roots = new Set(
      [...this.#parents.keys()].filter(hasTwin)
        .map((each) => this.#ancestorsOf(each).at(-1)!),
    );
    const [root] = roots;
    return roots.size === 1
      ? { value: root, because: "the other types with a twin `…Class` do" }
      : undefined;
  }

  #destructorsOf(source: ObjectType, subject: Subject): Finding<CFunction>[] {
    const { cleanups, functions, aliases } = this.#evidence;
    const isIt = (type: Typedef | Tag): boolean =>
      type === source || aliases.get(source as Tag) === type;
    const declared = cleanups.filter(({ type }) => isIt(type))
      .map(({ release, quote }) => byHeader(release, quote));
    const attributed = subject.uses.producers.flatMap(({ attributes }) => {
      const { deallocator, quote } = attributes.malloc ?? {};
      const release = subject.uses.methods.find(({ name, parameters }) =>
        name === deallocator?.name && parameters.length === 1
      );
      return release ? [byHeader(release, quote!)] : [];
    });
    const stated = [...declared, ...attributed]
      .filter(({ value }) => functions.includes(value));
    return [...stated, ...findDestructors(this.#widened(source, subject))];
  }

  #retainerOf(
    source: ObjectType,
    subject: Subject,
    release: CFunction,
  ): CFunction | undefined {
    const twin = release.name.replace(/unref$/, "ref");
    return findRetainer(this.#widened(source, subject)) ??
      this.#evidence.functions.find((each) =>
        each.name === twin && each !== release && each.parameters.length === 1
      );
  }

  /** The root of a hierarchy has functions that take any object, as `void *`. */
  #widened(source: ObjectType, subject: Subject): Subject {
    const isRoot = !source.isOwn &&
      this.#parents.values().some(({ value }) => value === source);
    if (!isRoot) return subject;
    const stem = wordsOf(source.name).join();
    const untyped = this.#evidence.functions.filter(({ name, parameters }) =>
      parameters.length === 1 && wordsOf(name).slice(0, -1).join() === stem &&
      basicName(targetOf(parameters[0].type)) === "void"
    );
    const methods = [...subject.uses.methods, ...untyped];
    return { ...subject, uses: { ...subject.uses, methods } };
  }
}

/** A class and its ancestors. */
export function lineageOf(guess: ClassGuess): ClassGuess[] {
  return [guess, ...guess.parent ? lineageOf(guess.parent.value) : []];
}

/** The destructor that a class has or inherits, if the draft declares it. */
export function destructorOf(guess: ClassGuess): CFunction | undefined {
  return lineageOf(guess).find(({ release }) => release)?.release?.value;
}

/** Whether a type is an array of whole objects, which a spec would take for one of pointers. */
export function holdsObjects(
  type: CType | undefined,
  classes: Classes,
): boolean {
  const struct = type && resolve(type).kind === "array" && structIn(type);
  return Boolean(struct && classes.get(struct));
}
