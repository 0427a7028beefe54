/** Gives a selector to each function or field whose usual name is taken, or does not say enough. */

import {
  camelCase,
  capitalize,
  decapitalize,
  withoutPrefix,
} from "../../model/casing.ts";
import type { Plan } from "./functions.ts";
import { vocabulary } from "./words.ts";

/** What every class and struct has already. */
const MEMBERS = vocabulary(`
  constructor release autoRelease isReleased unsafePointer clone toJSON toString
  valueOf then
`);
const STATICS = vocabulary(`
  name length prototype unsafeAdopt unsafeBorrow byteLength alignment offsetOf withLength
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

  /** The scope of a type's body. */
  static ofType(): Scope {
    return new Scope(MEMBERS, STATICS);
  }

  /** Whether a function without `self` has this name. */
  has(name: string): boolean {
    return this.#statics.has(name);
  }

  /** Takes a name for a field or a global, and gives it if it needs a selector. */
  selectorForField(
    cName: string,
    prefixes: readonly string[] = [],
  ): string | undefined {
    const usual = camelCase(withoutPrefix(cName, prefixes));
    const name = take(this.#members, [usual, `${usual}Field`], (n) => [n]);
    return name === usual ? undefined : name;
  }

  /** Takes the names for a function, and gives its selector if it needs one. */
  selectorFor(
    { entry: { source, slots, annotations }, isConstructor, fillsStructs }:
      Plan,
    prefixes: readonly string[],
    typeName: string,
  ): string | undefined {
    if (annotations.length > 0) return undefined;
    const isMethod = slots.some(({ role }) => role === "self");
    const usual = camelCase(withoutPrefix(source.name, prefixes));
    // `CCtx.create()` says no less than `CCtx.createCCtx()`.
    const short = isConstructor && !isMethod &&
        decapitalize(
          capitalize(usual).replace(
            new RegExp(`^${typeName}(?=[A-Z])|${typeName}$`),
            "",
          ),
        ) || usual;
    const selectorOf = (name: string): string =>
      isConstructor
        ? `unowned${capitalize(name.replace(/^_+/, ""))}`
        : fillsStructs
        ? `${name}Into`
        : name;
    // In a selector these words would be taken for a convention.
    const plain = (name: string): string =>
      name.replace(/^unowned/, "c$&").replace(/Into$/, "$&_");
    const wishes = [
      short,
      usual,
      camelCase(withoutPrefix(source.name, prefixes.slice(0, 1))),
      camelCase(source.name),
    ]
      .map((name) =>
        name === usual && selectorOf(name) === name ? name : plain(name)
      );
    const name = take(
      isMethod ? this.#members : this.#statics,
      wishes,
      (each) => [each, selectorOf(each)],
    );
    return selectorOf(name) === usual ? undefined : selectorOf(name);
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
