/** Shares a spec's declarations out among a few files. */

import { snakeCase } from "../model/casing.ts";
import type {
  ConstantModel,
  FunctionModel,
  Model,
  TypeModel,
} from "../model/model.ts";
import { takeName } from "./code/names.ts";

/** Something that stands at the top of a file. */
export type Unit =
  | { readonly kind: "type"; readonly type: TypeModel }
  | { readonly kind: "constant"; readonly constant: ConstantModel }
  | { readonly kind: "function"; readonly function: FunctionModel }
  | { readonly kind: "globals" };

/** About how long a file may grow. Each one more costs start-up time. */
const LINES_PER_FILE = 6000;
/** Past this many, files grow instead. */
const MOST_FILES = 16;

/** The names of a binding's other files, and those that Windows refuses. */
const TAKEN = ["mod", "library", "runtime", "con", "prn", "aux", "nul"];

/** About how many lines `unit` becomes. */
function linesOf(unit: Unit): number {
  if (unit.kind !== "type") return unit.kind === "constant" ? 3 : 20;
  const { type } = unit;
  if (type.kind === "callback") return 20;
  const parts = type.kind === "enum"
    ? type.members.length * 2
    : type.fields.length * 14;
  return 15 + parts + type.functions.length * 20;
}

function sum(units: readonly Unit[]): number {
  return units.reduce((lines, unit) => lines + linesOf(unit), 0);
}

/** The types in the spec's order, but each class after its parent. */
function parentsFirst(types: readonly TypeModel[]): TypeModel[] {
  const own = new Set(types);
  const ordered = new Set<TypeModel>();
  const visit = (type: TypeModel): void => {
    if (ordered.has(type) || !own.has(type)) return;
    if (type.kind === "class" && type.parent) visit(type.parent);
    ordered.add(type);
  };
  types.forEach(visit);
  return [...ordered];
}

/** A file goes by its longest type, or by what else fills it. */
function stemOf(units: readonly Unit[]): string {
  const types = units.filter((unit) => unit.kind === "type");
  if (sum(types) * 2 < sum(units)) {
    return units.at(-1)!.kind === "function" ? "functions" : "constants";
  }
  const { type } = types.reduce((a, b) => linesOf(b) > linesOf(a) ? b : a);
  // Deno would take `foo_test.ts` for a test.
  return snakeCase(type.name).slice(0, 100)
    .replace(/(^|_)(test|bench)$/, "$&_type") || "type";
}

/** The units of each file, by its name. A small spec has only `mod.ts`. */
export function filesOf(model: Model): Map<string, Unit[]> {
  const units: Unit[] = [
    ...parentsFirst(model.types).map((
      type,
    ) => ({ kind: "type", type } as const)),
    ...model.constants.map((
      constant,
    ) => ({ kind: "constant", constant } as const)),
    ...model.globals.length > 0 ? [{ kind: "globals" } as const] : [],
    ...model.functions.map((
      each,
    ) => ({ kind: "function", function: each } as const)),
  ];
  const limit = Math.max(LINES_PER_FILE, sum(units) / MOST_FILES);
  const groups: Unit[][] = [[]];
  let lines = 0;
  for (const unit of units) {
    if (lines > 0 && lines + linesOf(unit) > limit) {
      groups.push([]);
      lines = 0;
    }
    groups.at(-1)!.push(unit);
    lines += linesOf(unit);
  }
  if (groups.length === 1) return new Map([["mod.ts", units]]);
  const stems = new Set(TAKEN);
  return new Map(
    groups.map((group) => [`${takeName(stemOf(group), stems)}.ts`, group]),
  );
}
