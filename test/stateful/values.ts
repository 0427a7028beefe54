/** Writes arguments as JavaScript: ordinary ones, and those at the edge of what a type allows. */

import type { Random } from "../support/random.ts";
import type { Shape, Slot } from "./catalog.ts";
import { isSound, type Scope, type Variable } from "./scope.ts";
import type { Subject } from "./subjects.ts";

const FLOATS = [0, 0.25, 0.5, 1, 1, 2, 3, 4.5, 6, 8, 12, 16, 25];
const EDGE_FLOATS = [
  ...[NaN, NaN, Infinity, -Infinity, 0, -1, -20],
  ...[1e-300, 1e-9, 40000, 2 ** 23 - 1, -(2 ** 23), 1e9, 1e300, -1e300],
];
const INTEGERS = [0, 0, 1, 1, 2, 3, 4, 8, 8, 16, 16];
const EDGE_STRINGS = [
  ...[`""`, `"a\\0b"`, `"\\ud800\\uffff"`, `"%s%n'(\\\\"`, `"é😀\\n"`],
  `"x".repeat(300)`,
];
const WRONG = ["undefined", "null", `"1"`, "{}", "[]", "0.5"];
const LENGTHS = [16, 100, 1000, 5000, 70000, 300000, 300000];
const PERIODS = [1, 7, 300, 4000];

/** What the writer needs from the walk. */
export interface Supplier {
  /** Whether `variable` is an instance of the class or struct `name`. */
  isA(variable: Variable, name: string): boolean;
  /** Takes steps that may make an instance of the class `name`. */
  make(name: string): void;
  /** Takes a step that gives a variable this value. */
  define(code: string): string;
}

/** Writes the arguments of one program. */
export class Values {
  constructor(
    private readonly random: Random,
    private readonly scope: Scope,
    private readonly subject: Subject,
    private readonly supplier: Supplier,
  ) {}

  /** An argument for `slot`, or `undefined` if it takes an object and none can be had. */
  of(slot: Slot, isEdge: boolean): string | undefined {
    const { random } = this;
    const { shape } = slot;
    if (slot.nullable && random.chance(0.25)) return "null";
    if (isEdge && random.chance(0.05)) return random.pick(WRONG);
    const samples = this.subject.samples[`${shape.kind} ${slot.name}`];
    if (samples && !isEdge && random.chance(0.85)) {
      const code = String(random.pick(samples));
      return shape.kind === "buffer" ? this.#reused(shape.array, code) : code;
    }
    return isEdge ? this.#edge(shape) : this.#ordinary(shape);
  }

  #ordinary(shape: Shape): string | undefined {
    const { random } = this;
    switch (shape.kind) {
      case "integer":
        return String(random.pick(INTEGERS));
      case "float":
        return String(random.pick(FLOATS));
      case "boolean":
        return String(random.chance(0.5));
      case "enum":
        return String(random.pick(shape.members));
      case "string":
        return JSON.stringify(random.pick(["a", "Hello", "fi ä"]));
      case "object":
        return this.#object(shape.name);
      case "struct":
        return random.chance(0.3) && this.#sound(shape.name) ||
          this.#struct(shape, false);
      case "buffer":
        return this.#buffer(shape, false);
      case "list":
        return this.#list(shape.element, false);
      case "callback":
        return this.#callback(shape, false);
      case "other":
        return "null";
    }
  }

  #edge(shape: Shape): string | undefined {
    const { random } = this;
    switch (shape.kind) {
      case "integer": {
        const top = 2n ** BigInt(shape.bits - Number(shape.signed));
        const edges = [-1n, -20n, 255n, 32767n, 32768n, 65536n, 2n ** 31n - 1n];
        const edge = random.pick([...edges, top - 1n, top / 2n, -top, top]);
        return shape.bits === 64 ? `${edge}n` : String(edge);
      }
      case "float":
        return String(random.pick(EDGE_FLOATS));
      case "enum":
        return String(random.pick([-1, Math.max(...shape.members) + 1, 99]));
      case "string":
        return random.pick(EDGE_STRINGS);
      case "object":
        return this.scope.pick((each) =>
          this.supplier.isA(each, shape.name) && !isSound(each)
        )?.name ?? this.#object(shape.name);
      case "struct":
        return this.#struct(shape, true);
      case "buffer":
        return this.#buffer(shape, true);
      case "list":
        return this.#list(shape.element, true);
      case "callback":
        return this.#callback(shape, true);
      default:
        return random.pick(WRONG);
    }
  }

  #sound(name: string): string | undefined {
    return this.scope.pick((each) =>
      this.supplier.isA(each, name) && isSound(each)
    )?.name;
  }

  #object(name: string): string | undefined {
    const found = this.#sound(name);
    if (found !== undefined && this.random.chance(0.93)) return found;
    this.supplier.make(name);
    return this.#sound(name);
  }

  #fields({ fields }: Shape & { kind: "struct" }, isEdge: boolean): string {
    const odd = isEdge ? this.random.below(fields.length) : -1;
    const entries = fields.map((field, index) =>
      `${field.name}: ${this.of(field, index === odd)}`
    );
    return `{ ${entries.join(", ")} }`;
  }

  #struct(shape: Shape & { kind: "struct" }, isEdge: boolean): string {
    return `new lib.${shape.name}(${this.#fields(shape, isEdge)})`;
  }

  /** At the edge, a list has an odd element, or runs steps of its own while it is read. */
  #list(element: Shape, isEdge: boolean): string {
    const { random, scope } = this;
    const isWatched = isEdge && random.chance(0.5);
    const items = Array.from(
      { length: random.between(isEdge ? 0 : 1, 3) },
      () => {
        const isOdd = isEdge && !isWatched && random.chance(0.6);
        if (element.kind !== "struct") {
          return this.of({ name: "", shape: element }, isOdd);
        }
        const fields = this.#fields(element, isOdd);
        return isWatched ? `watched(${scope.fresh()}, ${fields})` : fields;
      },
    );
    const list = `[${items.join(", ")}]`;
    return isWatched ? `watched(${scope.fresh()}, ${list})` : list;
  }

  #buffer(shape: Shape & { kind: "buffer" }, isEdge: boolean): string {
    const { random } = this;
    const { array, element } = shape;
    if (array !== "Uint8Array" && shape.isConst) {
      return this.#list(element, isEdge);
    }
    if (isEdge) {
      const short = `new ${array}(${random.pick([0, 1, 4, 12])})`;
      return random.chance(0.2) ? `detached(${short})` : short;
    }
    const length = random.pick(LENGTHS);
    return this.#reused(
      array,
      array === "Uint8Array"
        ? `bytes(${length}, ${random.pick(PERIODS)})`
        : `new ${array}(${Math.ceil(length / 8)})`,
    );
  }

  /** A buffer of an earlier step, so that what one call writes another reads; or a new one. */
  #reused(array: string, code: string): string {
    const earlier = this.random.chance(0.35) &&
      this.scope.pick(({ value }) => value.constructor.name === array);
    return earlier ? earlier.name : this.supplier.define(code);
  }

  #callback(shape: Shape & { kind: "callback" }, isEdge: boolean): string {
    const { random } = this;
    const id = this.scope.fresh();
    if (isEdge && random.chance(0.5)) return `callback(${id}, fail)`;
    const answers = this.subject.samples[`callback ${shape.name}`];
    if (answers && !isEdge) return `callback(${id}, ${random.pick(answers)})`;
    const result = shape.result &&
      this.of({ name: "", shape: shape.result, nullable: true }, isEdge);
    return result ? `callback(${id}, () => (${result}))` : `callback(${id})`;
  }
}
