/** The variables of a random program, and the choice among them. */

import type { Random } from "../support/random.ts";

/** A variable that holds an object, a struct or a buffer. */
export interface Variable {
  readonly name: string;
  readonly value: object;
  /** How many calls on it have failed in a row. Most failed objects stay failed. */
  strikes: number;
}

/** Whether a call can be expected to accept `variable`. */
export function isSound({ value, strikes }: Variable): boolean {
  if (ArrayBuffer.isView(value)) return !(value.buffer as ArrayBuffer).detached;
  return strikes < 2 && !(value as { isReleased?: boolean }).isReleased;
}

/** The variables that steps can name. They are global, as that is where steps are run. */
export class Scope {
  variables: Variable[] = [];
  #count = 0;

  constructor(private readonly random: Random) {}

  /** A number that no variable or callback has yet. */
  fresh(): number {
    return ++this.#count;
  }

  /** Starts to offer `value`, which the global `name` holds. */
  add(name: string, value: object): Variable {
    const variable = { name, value, strikes: 0 };
    this.variables.push(variable);
    return variable;
  }

  /** The variables that a piece of code names. */
  namedIn(code: string): Variable[] {
    const names: string[] = code.match(/\bv\d+\b/g) ?? [];
    return this.variables.filter(({ name }) => names.includes(name));
  }

  /** One that passes `test`: more often a new one than an old one. */
  pick(test: (variable: Variable) => boolean): Variable | undefined {
    const found = this.variables.filter(test);
    if (found.length === 0) return undefined;
    return this.random.pick(this.random.chance(0.5) ? found.slice(-2) : found);
  }
}
