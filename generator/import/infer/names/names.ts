/** Chooses the TypeScript names of types, and tells which type a function is named after. */

import { typeName } from "../../../model/casing.ts";
import type { Declaration, Tag, Typedef } from "../../header.ts";
import type { Classes } from "../classes/classes.ts";
import { objectTypesOf } from "../classes/usage.ts";
import { callbackOf, structOf, targetOf } from "../types.ts";
import { wordsOf } from "../words.ts";
import { Scope } from "./scope.ts";
import { withoutAnyPrefix } from "./short.ts";
import type { Spoken } from "./spoken.ts";

/** Names that a spec or a program already has for types. */
const TAKEN_TYPE_NAME =
  /^(String|WideString|String16|Boolean|ExternalAddress|Object|Array|Function|Symbol|Number|BigInt|Promise|Map|Set|Math|Deno|\w*Array|(Type|Range|Native|Released|MissingSymbol|LibraryLoad)?Error|Handle)$/;

/** What the names are chosen from. */
export interface Naming {
  readonly declarations: readonly Declaration[];
  readonly aliases: ReadonlyMap<Tag, Typedef>;
  readonly classes: Classes;
  readonly prefixes: readonly string[];
  readonly spoken: Spoken;
}

/** The names of one draft. */
export class Names {
  /** The exported functions. */
  readonly top: Scope;
  readonly #naming: Naming;
  /** For a class that a typedef of its pointer names, such as `gzFile`. */
  readonly #pointerNames = new Map<Declaration, string>();
  readonly #owners = new Map<string, Declaration | undefined>();
  readonly #stems = new Map<Declaration, string>();

  constructor(naming: Naming) {
    const { declarations, aliases, classes, prefixes } = this.#naming = naming;
    for (const source of declarations) {
      if (source.kind !== "typedef") continue;
      const { name, type } = source;
      const isAlias = type.kind === "tag" && aliases.get(type.tag) === source;
      this.#owners.set(name, isAlias ? type.tag : source);
      if (callbackOf(type)) this.#owners.set(typeName(name, prefixes), source);
      const struct = objectTypesOf(type).length > 0 && structOf(targetOf(type));
      if (struct && classes.get(struct) && !this.#pointerNames.has(struct)) {
        this.#pointerNames.set(struct, name);
      }
    }
    const values = declarations.flatMap((source): readonly { name: string }[] =>
      source.kind === "constant" && source.value
        ? [source]
        : source.kind === "enum" && !this.knownAs(source)
        ? source.members
        : []
    ).map(({ name }) => name);
    this.top = Scope.ofModule(values);
    for (const name of values) this.#owners.set(name, undefined);
    for (const { used } of declarations) {
      if (used) this.#owners.set(used.name, undefined);
    }
  }

  /** Takes a name for a type: without the prefix if that is free, else with it. */
  ofType(source: Tag | Typedef): string {
    const tidy = this.knownAs(source).replace(/(?<=.)_(s|st|e|struct)$/, "");
    const whole = typeName(tidy.replace(/^[A-Z\d]+$/, toLowerCase), []);
    const isFree = (name: string): boolean =>
      !TAKEN_TYPE_NAME.test(name) && !this.top.has(name) &&
      (!this.#owners.has(name) || this.#owners.get(name) === source);
    const short = typeName(withoutAnyPrefix(tidy, this.#naming.prefixes), []);
    let name = [/[a-z]/.test(short) ? short : whole, whole, `${whole}Type`]
      .find(isFree);
    for (let count = 2; !name; count++) name = [whole + count].find(isFree);
    this.#owners.set(name, source);
    return name;
  }

  /** How many letters at the start of a function's name spell a type's. */
  affinity(name: string, source: Tag | Typedef): number {
    let stem = this.#stems.get(source);
    if (stem === undefined) {
      stem = wordsOf(this.knownAs(source).replace(/_(t|s|st|struct)$/, ""))
        .join("");
      this.#stems.set(source, stem);
    }
    let start = "";
    for (const word of wordsOf(name)) {
      if ((start += word).length >= stem.length) break;
    }
    return start === stem ? stem.length : 0;
  }

  /** The name by which a library's manual knows a type. */
  knownAs(source: Tag | Typedef): string {
    const { aliases, spoken } = this.#naming;
    if (source.kind === "typedef") return spoken.of(source.name);
    const alias = aliases.get(source)?.name;
    const pointer = this.#pointerNames.get(source);
    // Programs write `Face`, not `FaceRec`, and `mpz_t`, not `__mpz_struct`.
    const isInner = alias !== undefined && pointer !== undefined &&
      (alias.startsWith("_") || alias.startsWith(pointer));
    return spoken.of((isInner ? pointer : alias ?? pointer) ?? source.name);
  }
}

function toLowerCase(text: string): string {
  return text.toLowerCase();
}
