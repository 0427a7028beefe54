/** Reaches the functions that a library does not export, but hands out by name. */

import type { CFunction, CType, Typedef } from "../../header.ts";
import {
  callbackOf,
  isString,
  isVoidPointer,
  structOf,
  targetOf,
} from "../types.ts";
import { wordsOf } from "../words.ts";
import { isCallable } from "./results.ts";
import { type Library, selfOf, type Site, siteOf } from "./site.ts";

const LOADING = /\bget (\w+ )?proc(edure)? addr/;

/** How one function is reached. */
export interface Route {
  readonly loader: CFunction;
  /** The type of its pointer, if it has no object that the loader takes. */
  readonly typedef?: Typedef;
}

/** The loaders of one library. */
export class Loaders {
  readonly #loaders: readonly CFunction[];
  readonly #typedefs: ReadonlyMap<string, Typedef>;

  /** `functions` are those that the library exports. */
  constructor(functions: readonly CFunction[], typedefs: readonly Typedef[]) {
    this.#loaders = functions.filter(({ name, result, parameters }) =>
      LOADING.test(wordsOf(name).join(" ")) && parameters.length <= 2 &&
      parameters.length > 0 && isString(parameters.at(-1)!.type) &&
      (isVoidPointer(result) || callbackOf(result) && !isCallable(result))
    );
    this.#typedefs = new Map(
      typedefs.filter(({ type }) => callbackOf(type)).map((each) => [
        lettersOf(each.name).replace(/^pfn(.+?)(proc)?$/, "$1"),
        each,
      ]),
    );
  }

  /** The `PFN…` typedef that repeats a function's signature, in a library with a loader. */
  typedefOf({ name }: CFunction): Typedef | undefined {
    return this.#loaders.length > 0
      ? this.#typedefs.get(lettersOf(name))
      : undefined;
  }

  /** The way to a function. Only one that has a `PFN…` typedef is meant to be loaded. */
  routeTo(source: CFunction): Route | undefined {
    const typedef = this.typedefOf(source);
    if (!typedef) return undefined;
    const object = objectOf(source.parameters[0]?.type);
    const loader = this.#loaders.find((each) =>
      each.parameters.length === 1 ||
      object && objectOf(each.parameters[0].type) === object
    );
    return loader ? { loader } : { loader: this.#loaders[0], typedef };
  }
}

/** Has a drafted function ask its loader. */
export function loadThrough(site: Site, { loader }: Route): Site {
  const [first] = site.slots;
  const object = loader.parameters.length === 1
    ? ""
    : `${first === selfOf(site) ? "self" : first.name}, `;
  site.annotations.push(
    `@callable(${loader.name}(${object}'${site.source.name}'))`,
  );
  site.needs.push(loader);
  site.form = "loaded";
  return site;
}

/** A method of the loader's object, which returns the function. */
export function getterOf(
  { name, position }: CFunction,
  { loader, typedef }: Required<Route>,
  library: Library,
): Site {
  const result: CType = { kind: "typedef", typedef, isConst: false };
  const site = siteOf({
    ...loader,
    name,
    position,
    result,
    doc: undefined,
    parameters: loader.parameters.slice(0, 1),
    expansion: {
      parts: ["(", result, `)${loader.name}(`, 0, `, '${name}')`],
      needs: [loader, typedef],
      calls: [],
    },
  }, library);
  site.home = library.classes.of(site.slots[0].type)?.source;
  if (site.home) site.slots[0].role = "self";
  site.annotations.push("@callable");
  site.verb = "load";
  return site;
}

function objectOf(type: CType | undefined): unknown {
  return type && structOf(targetOf(type));
}

function lettersOf(name: string): string {
  return wordsOf(name).join("");
}
