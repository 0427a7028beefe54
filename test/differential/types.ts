/** Random C types. */

import type { Random } from "../support/random.ts";

/** A number, an enum or a raw pointer. */
export interface Scalar {
  readonly kind: "scalar";
  readonly name: string;
  readonly form: "signed" | "unsigned" | "float" | "bool" | "pointer";
  /** Its size in bytes. */
  readonly size: number;
  /** How many bits every platform has for its values, if fewer than its size. */
  readonly width?: number;
}

/** An array. Without a length it is flexible. */
export interface ArrayOf {
  readonly kind: "array";
  readonly element: Type;
  readonly length?: number;
}

/** A struct or union. Without a name, it is defined where it is used. */
export interface Aggregate {
  readonly kind: "struct" | "union";
  readonly name?: string;
  readonly members: readonly Member[];
  /** `true` for the attribute, or the `n` of `#pragma pack(n)`. */
  readonly packed?: true | number;
  readonly aligned?: number;
}

/** A field. Without a name, it is padding bits or an anonymous member. */
export interface Member {
  readonly name?: string;
  readonly type: Type;
  readonly bits?: number;
  readonly packed?: boolean;
  readonly aligned?: number;
}

/** Any of those. */
export type Type = Scalar | ArrayOf | Aggregate;

function scalar(
  name: string,
  form: Scalar["form"],
  size: number,
  width?: number,
): Scalar {
  return { kind: "scalar", name, form, size, width };
}

/** The enums that the scalars use, in C and in a spec alike. */
export const ENUMS = `
enum Up { UP_NONE, UP_MOST = 2147483647 };
enum Down { DOWN_LEAST = -2147483647, DOWN_NONE = 0 };
`;

/** C's `int`. */
export const INT: Scalar = scalar("int", "signed", 4);
const FLOATS = [scalar("float", "float", 4), scalar("double", "float", 8)];
const INTEGERS = [
  scalar("signed char", "signed", 1),
  scalar("unsigned char", "unsigned", 1),
  scalar("short", "signed", 2),
  scalar("unsigned short", "unsigned", 2),
  INT,
  scalar("unsigned", "unsigned", 4),
  scalar("long long", "signed", 8),
  scalar("unsigned long long", "unsigned", 8),
  scalar("bool", "bool", 1, 1),
  scalar("enum Up", "unsigned", 4, 31),
  scalar("enum Down", "signed", 4),
];
const OTHERS = [
  scalar("char", "unsigned", 1, 7),
  scalar("void *", "pointer", 8),
];

/** What kind of types to make. */
export interface Taste {
  /** The most members of one struct. */
  readonly members: number;
  /** How often a number is a float. */
  readonly floats: number;
  /** How often a struct or member has each attribute. */
  readonly attributes: number;
  /** How often a struct ends in a flexible array. */
  readonly flexible: number;
}

/** The number of scalars in `type`. */
function weightOf(type: Type): number {
  if (type.kind === "scalar") return 1;
  if (type.kind === "array") {
    return (type.length ?? Infinity) * weightOf(type.element);
  }
  return type.members.reduce((sum, each) => sum + weightOf(each.type), 0);
}

/** Makes named structs and unions, each of which may hold earlier ones. */
export class TypeMaker {
  /** All that it has made, in order. */
  readonly aggregates: Aggregate[] = [];
  readonly #nestable: Aggregate[] = [];
  #fields = 0;
  #mayPack = true;

  constructor(private readonly random: Random, private readonly taste: Taste) {}

  /** A random scalar. */
  scalar(): Scalar {
    const { random, taste } = this;
    return random.pick(
      random.chance(taste.floats) ? FLOATS : [...INTEGERS, ...OTHERS],
    );
  }

  /** Makes `count` more. */
  make(count: number): Aggregate[] {
    const { random, taste } = this;
    return Array.from({ length: count }, () => {
      this.#fields = 0;
      const limit = random.chance(taste.attributes)
        ? random.pick([1, 2, 4, 8])
        : undefined;
      // A spec gives a struct the attribute or the pragma, but not both.
      this.#mayPack = limit === undefined;
      const body = this.#aggregate(0);
      const members = [...body.members];
      if (body.kind === "struct" && random.chance(taste.flexible)) {
        const element = this.#type(2);
        members.push({ name: "rest", type: { kind: "array", element } });
      }
      const aggregate = {
        ...body,
        members,
        name: `T${this.aggregates.length}`,
        packed: limit ?? body.packed,
      };
      this.aggregates.push(aggregate);
      if (weightOf(aggregate) <= taste.members) this.#nestable.push(aggregate);
      return aggregate;
    });
  }

  #aggregate(depth: number): Aggregate {
    const { random, taste } = this;
    const count = random.between(1, Math.ceil(taste.members / (depth + 1)));
    const members: Member[] = [];
    // C wants a named member; bit-fields come in runs, as they do in headers.
    while (members.length < count || members.every(isPadding)) {
      const isInRun = members.at(-1)?.bits !== undefined;
      members.push(
        random.chance(isInRun ? 0.6 : 0.25 * (1 - taste.floats))
          ? this.#bitField()
          : this.#field(depth),
      );
    }
    return {
      kind: random.chance(0.2) ? "union" : "struct",
      members,
      packed: this.#mayPack && random.chance(taste.attributes) || undefined,
      aligned: this.#alignment(taste.attributes),
    };
  }

  #alignment(probability: number): number | undefined {
    const { random } = this;
    return random.chance(probability)
      ? random.pick([1, 2, 4, 8, 16, 32])
      : undefined;
  }

  #attributes(): Pick<Member, "packed" | "aligned"> {
    const probability = this.taste.attributes / 3;
    return {
      packed: this.random.chance(probability),
      aligned: this.#alignment(probability),
    };
  }

  #bitField(): Member {
    const { random } = this;
    const type = random.pick(INTEGERS);
    const most = type.width ?? type.size * 8;
    const bits = random.between(1, random.pick([most, Math.min(most, 7)]));
    if (random.chance(0.2)) return { type, bits: random.pick([0, bits]) };
    const { packed, aligned } = this.#attributes();
    const name = `f${this.#fields++}`;
    // GCC and clang disagree on an aligned bit-field under `#pragma pack`.
    return {
      name,
      type,
      bits,
      packed,
      aligned: this.#mayPack ? aligned : undefined,
    };
  }

  #field(depth: number): Member {
    if (depth < 2 && this.random.chance(0.15)) {
      const name = this.random.chance(0.3) ? `f${this.#fields++}` : undefined;
      return { name, type: this.#aggregate(depth + 1) };
    }
    const name = `f${this.#fields++}`;
    return { name, type: this.#type(0), ...this.#attributes() };
  }

  #type(rank: number): Type {
    const { random } = this;
    if (rank < 4 && random.chance(rank === 0 ? 0.2 : 0.35)) {
      const length = random.between(1, 3);
      return { kind: "array", element: this.#type(rank + 1), length };
    }
    return this.#nestable.length > 0 && random.chance(0.15)
      ? random.pick(this.#nestable)
      : this.scalar();
  }
}

/** Whether a member is a bit-field without a name. */
export function isPadding({ name, bits }: Member): boolean {
  return name === undefined && bits !== undefined;
}
