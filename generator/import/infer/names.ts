/** Chooses the TypeScript names of types, and the prefixes that their methods lose. */

import { typeName } from "../../model/casing.ts";
import type { CFunction, Declaration, Tag, Typedef } from "../header.ts";
import type { Classes } from "./classes.ts";
import { Scope } from "./scope.ts";
import { callbackOf, structOf, targetOf } from "./types.ts";

/** Names that a spec or a program already has for types. */
const TAKEN_TYPE_NAME =
  /^(String|Boolean|ExternalAddress|Object|Array|Function|Symbol|Number|BigInt|Promise|Map|Set|Math|Deno|\w*Array|(Type|Range|Native|Released|MissingSymbol|LibraryLoad)?Error|Handle)$/;

/** The prefixes of one type's functions. */
export interface TypePrefixes {
  /** For a `prefix` line in its body. */
  readonly prefix?: string;
  /** All that apply there. */
  readonly prefixes: readonly string[];
}

/** The names of one draft. */
export class Names {
  /** The library's. */
  readonly prefixes: readonly string[];
  /** The exported functions. */
  readonly top: Scope;
  readonly #aliases: ReadonlyMap<Tag, Typedef>;
  /** For a class that only a typedef of its pointer names, such as `gzFile`. */
  readonly #pointerNames = new Map<Declaration, string>();
  readonly #owners = new Map<string, Declaration | undefined>();

  constructor(
    declarations: readonly Declaration[],
    aliases: ReadonlyMap<Tag, Typedef>,
    classes: Classes,
    prefixes: readonly string[],
  ) {
    this.prefixes = prefixes;
    this.#aliases = aliases;
    const values = declarations.flatMap((source): readonly { name: string }[] =>
      source.kind === "constant" && source.value
        ? [source]
        : source.kind === "enum" && !this.#knownAs(source)
        ? source.members
        : []
    ).map(({ name }) => name);
    this.top = Scope.ofModule(values);
    for (const name of values) this.#owners.set(name, undefined);
    for (const source of declarations) {
      if (source.kind !== "typedef") continue;
      const { name, type } = source;
      const isAlias = type.kind === "tag" && aliases.get(type.tag) === source;
      this.#owners.set(name, isAlias ? type.tag : source);
      if (callbackOf(type)) this.#owners.set(typeName(name, prefixes), source);
      const struct = structOf(targetOf(type));
      if (struct && classes.get(struct) && !this.#pointerNames.has(struct)) {
        this.#pointerNames.set(struct, name);
      }
    }
  }

  /** Takes a name for a type: without the prefix if that is free, else with it. */
  ofType(source: Tag | Typedef): string {
    const known = this.#knownAs(source);
    const tidy = known.replace(/(?<=.)_(s|st|e|struct)$/, "");
    const whole = typeName(tidy.replace(/^[A-Z\d]+$/, toLowerCase), []);
    const isFree = (name: string): boolean =>
      !TAKEN_TYPE_NAME.test(name) && !this.top.has(name) &&
      (!this.#owners.has(name) || this.#owners.get(name) === source);
    const short = typeName(tidy, this.prefixes);
    let name = [/[a-z]/.test(short) ? short : whole, whole, `${whole}Type`]
      .find(isFree);
    for (let count = 2; !name; count++) name = [whole + count].find(isFree);
    this.#owners.set(name, source);
    return name;
  }

  /** The prefixes in a type's body. `gzread` and `gzwrite` share a part of the name `gzFile`. */
  prefixesOf(
    source: Tag | Typedef,
    functions: readonly CFunction[],
  ): TypePrefixes {
    const cName = source.kind === "typedef"
      ? source.name
      : this.#aliases.get(source)?.name ?? source.name;
    const given = [...this.prefixes, `${stemOf(cName)}_`];
    const prefix = beginningsOf(this.#knownAs(source)).findLast((each) => {
      const named = functions.filter(({ name }) => name.startsWith(each));
      return named.length > Math.max(1, functions.length / 2);
    });
    return !prefix || given.includes(prefix) ||
        this.prefixes.some((each) => each.startsWith(prefix))
      ? { prefixes: given }
      : { prefix, prefixes: [...given, prefix] };
  }

  /** How many letters at the start of a function's name spell a type's. */
  affinity(name: string, source: Tag | Typedef): number {
    const stem = stemOf(this.#knownAs(source));
    return name.toLowerCase().startsWith(stem.toLowerCase()) ? stem.length : 0;
  }

  #knownAs(source: Tag | Typedef): string {
    if (source.kind === "typedef") return source.name;
    return this.#aliases.get(source)?.name ?? this.#pointerNames.get(source) ??
      source.name;
  }
}

function stemOf(cName: string): string {
  return cName.replace(/^_+|_t$/g, "");
}

/** Each way to cut a name after a word, the shortest first. */
function beginningsOf(name: string): string[] {
  const whole = `${stemOf(name)}_`;
  return [...whole.matchAll(/(?<=_)|(?<=[a-z])(?=[A-Z]|_$)/g)]
    .map(({ index }) => whole.slice(0, index));
}

function toLowerCase(text: string): string {
  return text.toLowerCase();
}
