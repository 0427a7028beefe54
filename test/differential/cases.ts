/** Random signatures, with the values that are to cross them. */

import type { Random } from "../support/random.ts";
import { randomText, type Text } from "./texts.ts";
import { type Aggregate, INT, type Type, TypeMaker } from "./types.ts";
import { type Leaf, randomValue } from "./values.ts";

/** A type, and the value that both sides expect. */
export interface Data {
  readonly type: Type;
  readonly leaves: Leaf[];
}

/** An argument or a result. */
export type Value = Data | Text;

/** How a function is reached. */
export type Route =
  | "call"
  | "async"
  | "variadic"
  | "callback"
  | "pointer"
  | "asyncPointer";

/** One function. */
export interface Case {
  readonly name: string;
  readonly route: Route;
  readonly parameters: readonly Value[];
  /** In a variadic function, how many parameters come before the `...`. */
  readonly named: number;
  readonly result: Value;
}

/** What kind of cases to make. */
export interface Order {
  readonly count: number;
  /** Taken in turn. */
  readonly routes: readonly Route[];
  /** How often a value is a text. */
  readonly texts?: number;
  /** Makes the parameters before a `...`, of which there is else one. */
  readonly named?: (value: () => Value) => Value[];
  /** Whether a struct may be used. */
  readonly admits?: (type: Aggregate) => boolean;
}

/** Cases, and the types that they need. */
export interface Suite {
  readonly aggregates: readonly Aggregate[];
  readonly cases: readonly Case[];
}

/** GCC and clang pass a union with a bit-field of no width in different registers. */
function isDisputed(type: Type): boolean {
  if (type.kind === "scalar") return false;
  if (type.kind === "array") return isDisputed(type.element);
  return type.members.some((member) =>
    (type.kind === "union" && member.bits === 0) || isDisputed(member.type)
  );
}

/** Alignment above 8 is refused except on x86-64 Unix, and there above 16 when variadic. */
function isRefused(type: Aggregate, route: Route): boolean {
  const { arch, os } = Deno.build;
  const text = JSON.stringify(type);
  return arch !== "x86_64" || os === "windows"
    ? /"aligned":(16|32)/.test(text)
    : route === "variadic" && /"aligned":32/.test(text);
}

/** Makes cases to order. */
export function randomSuite(
  random: Random,
  { count, routes, texts, named, admits = () => true }: Order,
): Suite {
  const taste = { members: 3, floats: 0.55, attributes: 0.06, flexible: 0 };
  const maker = new TypeMaker(random, taste);
  const usable = maker.make(150)
    .filter((type) => !isDisputed(type) && admits(type));
  const passable = new Map(routes.map((route) => [
    route,
    usable.filter((type) => !isRefused(type, route)),
  ]));
  const dataOf = (type: Type) => ({ type, leaves: randomValue(random, type) });

  const cases = Array.from({ length: count }, (_, index): Case => {
    const route = routes[index % routes.length];
    const types = passable.get(route)!;
    const value = (structs: number): Value =>
      texts && random.chance(texts)
        ? randomText(random)
        : dataOf(random.chance(structs) ? random.pick(types) : maker.scalar());
    const structs = random.pick([0, 0.2, 0.5, 0.9]);
    const length = random.pick([random.between(0, 6), random.between(7, 24)]);
    const rest = Array.from({ length }, () => value(structs));
    // `va_start` wants the last of them to be of a type that is not promoted.
    const first = route === "variadic"
      ? [...named?.(() => value(structs)) ?? [], dataOf(INT)]
      : [];
    return {
      name: `f${index}`,
      route,
      parameters: [...first, ...rest],
      named: first.length,
      result: value(0.6),
    };
  });
  return { aggregates: maker.aggregates, cases };
}
