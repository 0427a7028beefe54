/** Random values of random types, and how C and TypeScript each set and read them. */

import type { Random } from "../support/random.ts";
import { isPadding, type Scalar, type Type } from "./types.ts";

/** One scalar inside a value. */
export interface Leaf {
  /** The fields and indexes that lead to it. */
  readonly path: readonly (string | number)[];
  readonly type: Scalar;
  /** As TypeScript reads it, but a pointer as its address. */
  readonly value: number | bigint | boolean;
}

/** The number of elements that a flexible array is given. */
export const FLEXIBLE_LENGTH = 2;

function scalarValue(
  random: Random,
  { form, size, width = size * 8 }: Scalar,
  bits: number = width,
): Leaf["value"] {
  if (form === "bool") return random.chance(0.7);
  if (form === "float") {
    const value = (random.below(2 ** 32) - 2 ** 31) / 997;
    return size === 4 ? Math.fround(value) : value;
  }
  // The extremes are where signs and masks go wrong.
  const pattern = random.chance(0.2)
    ? random.pick([-1n, 1n << BigInt(bits - 1)])
    : random.bits(bits);
  const value = form === "signed"
    ? BigInt.asIntN(bits, pattern)
    : BigInt.asUintN(bits, pattern);
  return size === 8 ? value : Number(value);
}

/** A value for every scalar of `type`; in a union, for those of one member. */
export function randomValue(
  random: Random,
  type: Type,
  path: Leaf["path"] = [],
  bits?: number,
): Leaf[] {
  if (type.kind === "scalar") {
    // To MSVC every enum is an `int`, which shows in a bit-field.
    const hasSign = Deno.build.os === "windows" && bits !== undefined &&
      type.name.startsWith("enum");
    const stored: Scalar = hasSign ? { ...type, form: "signed" } : type;
    return [{ path, type, value: scalarValue(random, stored, bits) }];
  }
  if (type.kind === "array") {
    return Array.from(
      { length: type.length ?? FLEXIBLE_LENGTH },
      (_, index) => randomValue(random, type.element, [...path, index]),
    ).flat();
  }
  const members = type.members.filter((member) => !isPadding(member));
  return (type.kind === "union" ? [random.pick(members)] : members).flatMap((
    { name, type, bits },
  ) => randomValue(random, type, name ? [...path, name] : path, bits));
}

function literal({ type, value }: Leaf): string {
  if (type.form === "float") return `(${type.name}) ${value}`;
  return `(${type.name}) ${BigInt.asUintN(64, BigInt(value))}ull`;
}

function access(variable: string, { path }: Leaf): string {
  const steps = path.map((step) =>
    typeof step === "number" ? `[${step}]` : `.${step}`
  );
  return variable + steps.join("");
}

/** C statements that give `variable` the value. */
export function assignInC(variable: string, leaves: readonly Leaf[]): string {
  return leaves.map((leaf) => `${access(variable, leaf)} = ${literal(leaf)};`)
    .join(" ");
}

/** A C condition: whether `variable` has the value. */
export function equalsInC(variable: string, leaves: readonly Leaf[]): string {
  return leaves.map((leaf) => `${access(variable, leaf)} == ${literal(leaf)}`)
    .join(" && ");
}

/** A struct or an `FFIArray`. */
type Container = Record<string, unknown> & {
  at(index: number): unknown;
  set(index: number, value: unknown): void;
};

function follow(root: unknown, path: Leaf["path"]): unknown {
  return path.reduce(
    (at, step) =>
      typeof step === "number"
        ? (at as Container).at(step)
        : (at as Container)[step],
    root,
  );
}

/** A leaf's value as TypeScript passes it. */
export function toScript({ type, value }: Leaf): unknown {
  return type.form === "pointer"
    ? Deno.UnsafePointer.create(value as bigint)
    : value;
}

/** Gives `struct` the value, through its generated properties. */
export function assignInScript<T>(struct: T, leaves: readonly Leaf[]): T {
  for (const leaf of leaves) {
    const container = follow(struct, leaf.path.slice(0, -1)) as Container;
    const step = leaf.path.at(-1)!;
    if (typeof step === "number") container.set(step, toScript(leaf));
    else container[step] = toScript(leaf);
  }
  return struct;
}

/** The paths of those `leaves` that differ in `root`, each with both values. */
export function differences(root: unknown, leaves: readonly Leaf[]): string[] {
  return leaves.flatMap((leaf) => {
    const read = follow(root, leaf.path);
    const actual = leaf.type.form === "pointer"
      ? Deno.UnsafePointer.value(read as Deno.PointerValue)
      : read;
    return actual === leaf.value
      ? []
      : `${access("value", leaf)} is ${actual}, not ${leaf.value}`;
  });
}
