/** Decides the TypeScript names of types, functions and members. */

import { camelCase, decapitalize, withoutPrefix } from "../../model/casing.ts";
import { lineage } from "../../model/facts.ts";
import type {
  EnumModel,
  FunctionModel,
  Model,
  TypeModel,
} from "../../model/model.ts";

/** The globals and imports that generated code uses. */
const IN_USE = `
  c ffi BigInt Deno Math Number Promise Int8Array Uint8Array Int16Array Uint16Array Int32Array
  Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array
`.trim().split(/\s+/);

/** Words that no variable can have. */
const RESERVED = new Set([
  ...IN_USE,
  ...`
  arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield globalThis NaN Infinity library then
`.trim().split(/\s+/),
]);

/** Words that no type can have besides. */
const TYPE_WORDS = new Set(
  "any as asserts bigint boolean infer intrinsic is keyof never number object readonly string symbol type unique unknown Object fields value self status result pointer callback notifier cell held"
    .split(" "),
);

/** The errors that every binding passes on from the runtime. */
export const ERRORS: readonly string[] = [
  "LibraryLoadError",
  "MissingSymbolError",
  "NativeError",
  "ReleasedError",
];

/** All that a binding passes on from the runtime. But for the errors, the spec's own names come first. */
// deno-fmt-ignore
export const RUNTIME_EXPORTS: readonly string[] = [
  ...ERRORS, "FFIArray", "Finalizers", "Handle", "Struct", "listLeaks", "sameObject", "trackLeaks",
];

/** What every object inherits. */
// deno-fmt-ignore
export const OBJECT_MEMBERS: readonly string[] = [
  "toString", "toLocaleString", "valueOf", "hasOwnProperty", "isPrototypeOf",
  "propertyIsEnumerable",
];

/** What every class has besides, as it is a function. */
// deno-fmt-ignore
const FUNCTION_MEMBERS = [
  "name", "length", "apply", "bind", "call", "caller", "arguments",
];

/** Whether a method takes the place of one of JavaScript's own, and so needs `override`. */
export function overridesBuiltIn(
  name: string,
  isStatic: boolean = false,
): boolean {
  return OBJECT_MEMBERS.includes(name) ||
    (isStatic && FUNCTION_MEMBERS.includes(name));
}

/** A leading `$` marks what belongs to the generator and the runtime. */
function withoutMark(name: string): string {
  return name.replace(/^\$/, "_$&");
}

/** The private property of the class `name`. The runtime's own start in lower case. */
export function brandOf(name: string): string {
  return /^[A-Z]/.test(name) ? `$${name}` : `$$${name}`;
}

/** `name`, or `name_` if a variable cannot be called that. */
export function variableName(name: string): string {
  return RESERVED.has(name) ? `${name}_` : withoutMark(name);
}

/** `name`, or `name_` if a type cannot be called that. */
export function typeName(name: string): string {
  return TYPE_WORDS.has(name) ? `${name}_` : variableName(name);
}

/** The name that an export was denied only because generated code has a use for it. */
export function unescaped(name: string): string | undefined {
  return [...IN_USE, "Object"].find((word) => name === `${word}_`);
}

/** `name`, or `name_` if that would change what an object is. */
export function memberName(name: string): string {
  return ["constructor", "prototype", "then", "__proto__"].includes(name)
    ? `${name}_`
    : withoutMark(name);
}

/** A field's name. `Struct`'s own members keep theirs, since a pasted field has no selector. */
export function fieldName(name: string): string {
  return ["clone", "toJSON", ...OBJECT_MEMBERS].includes(name)
    ? `${name}_`
    : memberName(name);
}

/** Adds to `taken` the first of `wanted`, `wanted_2`, … that is not in it, and returns that. */
export function takeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
  taken.add(name);
  return name;
}

/** Hands out names that differ from each other and from those that are taken. */
export class Locals {
  readonly #used = new Set<string>();

  /** `isTaken` knows the names of the enclosing module. */
  constructor(
    private readonly isTaken: (name: string) => boolean = () => false,
  ) {}

  /** `wanted`, or the nearest name that is free. */
  fresh(wanted: string): string {
    let name = RESERVED.has(wanted) || this.isTaken(wanted)
      ? `${wanted}_`
      : wanted;
    for (let count = 2; this.#used.has(name) || this.isTaken(name); count++) {
      name = wanted + count;
    }
    this.#used.add(name);
    return name;
  }
}

/** The name of a function before `unowned`, `Into` and `Async` come into it. */
export function baseName(
  { selector, symbol }: FunctionModel,
  owner: TypeModel | undefined,
  model: Model,
): string {
  const owners = owner === undefined || owner.kind === "callback"
    ? []
    : owner.kind === "class"
    ? lineage(owner)
    : [owner];
  const prefixes = [
    ...model.library.settings.prefix ?? [],
    ...owners.flatMap((each) => each.prefixes),
  ];
  return selector ?? camelCase(withoutPrefix(symbol, prefixes));
}

/** `unownedNewFor` gives `newFor`. */
export function withoutUnowned(name: string): string {
  return decapitalize(name.slice("unowned".length));
}

/** A file's own name for something. No name from a spec starts with `$`. */
export function privateName(wanted: string): string {
  return `$${wanted.replace(/[^\w$]/g, "_")}`;
}

/** A parameter's name as callers see it. */
export function parameterName(cName: string): string {
  const name = camelCase(cName).replace(/^_+/, "");
  return /^[A-Za-z]/.test(name) ? name : `value${name}`;
}

/** The starts of the first name that end with a word. Without underscores, a capital starts one. */
function wordPrefixes(names: readonly string[]): string[] {
  const [first] = names;
  const isCamel = !names.some((name) => name.includes("_"));
  return [...first.matchAll(isCamel ? /[a-z](?=[A-Z])/g : /_+/g)]
    .map((match) => first.slice(0, match.index + match[0].length))
    .filter(({ length }) =>
      !isCamel ||
      names.every((name) => /^[a-z][A-Z]/.test(name.slice(length - 1)))
    );
}

/** The members' names: the C names without the words that all of them start with. */
export function enumeratorNames(
  { members, prefixes }: EnumModel,
  libraryPrefixes: readonly string[],
): string[] {
  const names = members.map(({ cName }) => cName);
  const fits = (prefix: string) =>
    names.every((name) =>
      name.toLowerCase().startsWith(prefix.toLowerCase()) &&
      /^[A-Za-z]/.test(name.slice(prefix.length))
    );
  // A lone member has nothing to differ from, so only a declared prefix goes.
  const candidates = names.length > 1
    ? wordPrefixes(names)
    : [...prefixes, ...libraryPrefixes];
  const length = Math.max(
    0,
    ...candidates.filter(fits).map((prefix) => prefix.length),
  );
  return names.map((name) => memberName(name.slice(length)));
}
