/** Gives a selector to each function or field whose usual name is taken, or does not say enough. */

import { camelCase, capitalize, withoutPrefix } from "../../../model/casing.ts";
import { selfOf, type Site } from "../functions/site.ts";
import { has } from "../functions/slots.ts";
import { vocabulary } from "../words.ts";

/** What every class and struct has already. */
const MEMBERS = vocabulary(`
  constructor release autoRelease isReleased unsafePointer clone toJSON toString
  valueOf then
`);
const STATICS = vocabulary(`
  name length prototype unsafeAdopt unsafeBorrow byteLength alignment offsetOf withLength same
`);
const EXPORTS = vocabulary("globals");

/** The names that are taken in one module, class or struct. */
export class Scope {
  readonly #members: Set<string>;
  readonly #statics: Set<string>;

  private constructor(members: Iterable<string>, statics: Iterable<string>) {
    this.#members = new Set(members);
    this.#statics = new Set(statics);
  }

  /** The scope of a module that exports these constants. */
  static ofModule(constants: readonly string[]): Scope {
    return new Scope([], [...EXPORTS, ...constants]);
  }

  /** The scope of a type's body, which has the members of its parent's. */
  static ofType(parent?: Scope): Scope {
    return new Scope(parent ? parent.#members : MEMBERS, STATICS);
  }

  /** Whether a function without `self` has this name. */
  has(name: string): boolean {
    return this.#statics.has(name);
  }

  /** Takes a name for a field or a global, other than the `spared` ones, and gives it if it needs a selector. */
  selectorForField(
    cName: string,
    prefixes: readonly string[] = [],
    spared: ReadonlySet<string> = new Set(),
  ): string | undefined {
    const usual = camelCase(withoutPrefix(cName, prefixes));
    const wishes = [usual, `${usual}Field`].slice(Number(spared.has(usual)));
    const name = take(this.#members, wishes, (n) => [n]);
    return name === usual ? undefined : name;
  }

  /** Takes the first free one of a function's `wishes`, and gives its selector. */
  selectorFor(site: Site, wishes: readonly string[]): string {
    const self = selfOf(site);
    const selectorOf = (name: string): string =>
      site.made
        ? `unowned${capitalize(name.replace(/^_+/, ""))}`
        : site.fillsStructs
        ? `${name}Into`
        : name;
    // In a selector these words would be taken for a convention.
    const plain = (name: string): string =>
      name.replace(/^unowned/, "c$&").replace(/Into$/, "$&_");
    return selectorOf(take(
      self && !has(self, "@out") ? this.#members : this.#statics,
      wishes.map(plain),
      (each) => [each, selectorOf(each)],
    ));
  }
}

/** Takes the first wish whose forms are all free, or else the last with a number. */
function take(
  taken: Set<string>,
  wishes: readonly string[],
  formsOf: (name: string) => string[],
): string {
  const isFree = (name: string): boolean =>
    formsOf(name).every((form) => !taken.has(form));
  let name = wishes.find(isFree);
  for (let count = 2; name === undefined; count++) {
    name = [`${wishes.at(-1)}${count}`].find(isFree);
  }
  for (const form of formsOf(name)) taken.add(form);
  return name;
}
