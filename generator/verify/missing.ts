/** Lists what the library has, and a spec neither binds nor omits. */

import { settledNames } from "../model/facts.ts";
import type { Model } from "../model/model.ts";
import { bare } from "./header/ctype.ts";
import type { Header } from "./header/header.ts";
import type { OwnNames } from "./header/own.ts";

/** C names, in the headers' order. */
export interface Missing {
  /** The functions and variables that the headers declare and the library exports. */
  readonly symbols: readonly string[];
  /** The members of the spec's enums, and the macros that are numbers or texts. */
  readonly constants: readonly string[];
}

const LITERAL = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![\w$])\.?\d[\w.]*/g;
const INCLUDE_GUARD = /^_|_(H|INCLUDED)_*$/;

/** What `model` leaves unsaid. `exports` tells whether the library has a symbol. */
export function missingFrom(
  model: Model,
  header: Header,
  own: OwnNames,
  exports: (symbol: string) => boolean,
): Missing {
  const known = new Set(
    [model, ...model.uses.map((use) => use.model)].flatMap(settledNames),
  );
  const members = model.types.flatMap(({ kind, cName }) => {
    const type = kind === "enum" && cName && header.types.get(cName);
    const actual = type ? bare(type) : undefined;
    return actual?.kind === "enum" && actual.members || [];
  });
  const macros = own.macros.filter((name) =>
    !INCLUDE_GUARD.test(name) && isConstant(name, header.macros)
  );
  const isNew = (name: string) => !known.has(name);
  return {
    symbols: own.declarators.filter(isNew).filter(exports),
    constants: [...new Set([...members, ...macros])].filter(isNew),
  };
}

/** Whether a macro has only literals, operators, casts to C's own numbers, and other such macros. */
function isConstant(
  name: string,
  macros: Header["macros"],
  open: readonly string[] = [],
): boolean {
  const body = macros.get(name);
  if (!body?.startsWith(" ") || open.includes(name)) return false;
  const code = body.replace(LITERAL, "0")
    .replace(/\(( ?(unsigned|signed|char|short|int|long|\w+_t) ?)+\)/g, "");
  return /\w/.test(code) && !/[,.;{]/.test(code) &&
    (code.match(/[A-Za-z_$][\w$]*/g) ?? [])
      .every((word) => isConstant(word, macros, [...open, name]));
}
