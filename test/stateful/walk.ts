/** Chooses the steps of random programs over one binding. */

import { Handle } from "../../lib/mod.ts";
import { Random } from "../support/random.ts";
import type { Operation } from "./catalog.ts";
import type { Line } from "./program.ts";
import { isSound, Scope, type Variable } from "./scope.ts";
import { type Done, type Outcome, Steps } from "./steps.ts";
import type { Subject } from "./subjects.ts";
import { type Supplier, Values } from "./values.ts";

/** What came of a walk's calls. */
export type Tally = Record<Outcome | "fromCallbacks" | "excluded", number> & {
  /** The C functions that were reached. */
  symbols: Record<string, number>;
};

/** How many calls one episode makes. It starts with no variables. */
const EPISODE = 120;
const URN = 1000;

/** A seeded series of episodes. */
export class Walk implements Supplier {
  readonly tally: Tally = {
    ...{ returned: 0, failed: 0, refused: 0, fromCallbacks: 0, excluded: 0 },
    symbols: {},
  };
  readonly #random: Random;
  readonly #scope: Scope;
  readonly #steps: Steps;
  readonly #values: Values;
  /** The operations that have led to a callback. They are chosen more often from then on. */
  readonly #lively = new Set<string>();
  #weights = new Map<Operation, number>();
  /** The operations, each about as often as it is to be chosen. */
  #urn: Operation[] = [];
  #edgeRate = 0;
  #calls = 0;
  #end = 0;
  #nesting = 0;

  constructor(
    seed: number,
    private readonly subject: Subject,
    private readonly lib: Record<string, new () => object>,
    private readonly operations: Operation[],
    write: (line: Line) => void,
  ) {
    this.#random = new Random(seed);
    this.#scope = new Scope(this.#random);
    this.#steps = new Steps(this.#scope, write, this.#improvise.bind(this));
    this.#values = new Values(this.#random, this.#scope, subject, this);
  }

  /** How many of the binding's functions have been called. */
  get calls(): number {
    return this.#calls;
  }

  /** Each episode leaves some operations out and favours others, so that rare sequences come up. */
  async episode(): Promise<void> {
    const random = this.#random;
    this.#edgeRate = random.pick([0.02, 0.08, 0.25]);
    const favour = random.pick([1, 6, 20]);
    this.#weights = new Map(this.operations.map((each) => [
      each,
      random.pick([0.1, 0.1, 1, 1, 6]) * (each.isCommand ? 3 : 1) *
      (this.subject.favoured.test(each.symbol) ? favour : 1) *
      (this.#lively.has(`${each.name}(`) || each.invalidates ? 3 : 1) *
      (each.slots.some(({ shape }) => /object|callback/.test(shape.kind))
        ? 3
        : 1),
    ]));
    const total = this.#weights.values().reduce((sum, each) => sum + each);
    this.#urn = [];
    for (const [operation, weight] of this.#weights) {
      let copies = weight / total * URN + random.below(100) / 100;
      while (--copies >= 0) this.#urn.push(operation);
    }
    this.#end = this.#calls + EPISODE;
    while (this.#calls < this.#end) {
      if (random.chance(0.004)) await this.#steps.takeAsync("collect(1)");
      const operation = this.#choose(() => true)!;
      if (random.chance(0.1)) this.#meddle(this.#scope.pick(() => true));
      else if (operation.isAsync) await this.#callAsync(operation);
      else this.#call(operation);
    }
    for (const { name, value } of [...this.#scope.variables]) {
      if (value instanceof Handle && random.chance(0.8)) {
        this.#steps.take(`${name}.release()`);
      }
    }
    this.#forget(this.#scope.variables);
  }

  isA({ value }: Variable, name: string): boolean {
    return value instanceof this.lib[name];
  }

  make(name: string): void {
    const type = this.lib[name];
    this.#follow((each) =>
      each.gives.some((given) =>
        given === name || this.lib[given].prototype instanceof type
      )
    );
  }

  define(code: string): string {
    return this.#steps.take(code, true).made[0]?.name ?? "undefined";
  }

  #choose(test: (operation: Operation) => boolean): Operation | undefined {
    // Guessing is much quicker than listing, unless few operations pass.
    for (let tries = 0; tries < 40; tries++) {
      const guess = this.#random.pick(this.#urn);
      if (test(guess)) return guess;
    }
    const found = this.operations.filter(test);
    const total = found.reduce(
      (sum, each) => sum + this.#weights.get(each)!,
      0,
    );
    let left = this.#random.below(2 ** 30) / 2 ** 30 * total;
    return found.find((each) => (left -= this.#weights.get(each)!) < 0);
  }

  /** Makes a call that another step leads to, on or with `subject` if there is one. */
  #follow(test: (operation: Operation) => boolean, subject?: Variable): void {
    if (this.#nesting > 5) return;
    const operation = this.#choose((each) => !each.isAsync && test(each));
    this.#nesting++;
    if (operation) this.#call(operation, subject);
    this.#nesting--;
  }

  /** The code of a call, unless its objects cannot be had or it is excluded. */
  #write(operation: Operation, subject?: Variable): string | undefined {
    const { owner, name, receiver, symbol } = operation;
    const random = this.#random;
    const slots = [
      ...receiver ? [{ name: "self", shape: receiver }] : [],
      ...operation.slots,
    ];
    const odd = random.chance(this.#edgeRate) ? random.below(slots.length) : -1;
    const place = slots.findLastIndex(({ shape }, index) =>
      subject && shape.kind === "object" && this.isA(subject, shape.name) &&
      (index === 0 || !receiver || !this.isA(subject, owner!) ||
        random.chance(0.5))
    );
    const codes = slots.map((slot, index) =>
      index === place ? subject!.name : this.#values.of(slot, index === odd)
    );
    if (codes.includes(undefined)) return undefined;
    if (
      this.subject.exclusions.some((each) =>
        each.test(symbol, codes as string[])
      )
    ) {
      return void this.tally.excluded++;
    }
    const start = receiver ? codes.shift()! : owner ? `lib.${owner}` : "lib";
    if (!/^(v\d|lib|new)/.test(start)) return undefined;
    return `${start}.${name}(${codes.join(", ")})`;
  }

  #call(operation: Operation, subject?: Variable): void {
    const code = this.#write(operation, subject);
    if (code === undefined) return;
    const done = this.#steps.take(code, !operation.isCommand);
    this.#count(operation, code, done);
    if (this.#calls >= this.#end) return;
    // A new object is mostly set up, and then used.
    for (const made of done.made) {
      if (!(made.value instanceof Handle) || this.#nesting > 3) continue;
      const own = made.value.constructor.name;
      while (this.#random.chance(0.6)) {
        this.#follow((each) => each.owner === own && !!each.receiver, made);
      }
      if (this.#random.chance(0.6)) this.#pass(made);
    }
  }

  /** While the call is in flight, its objects may be released or called. */
  async #callAsync(operation: Operation): Promise<void> {
    const code = this.#write(operation);
    if (code === undefined) return;
    const objects = this.#scope.namedIn(code)
      .filter(({ value }) => value instanceof Handle);
    const other = objects.length > 0 && this.#random.chance(0.3)
      ? `${this.#random.pick(objects).name}.release()`
      : "null";
    const both = `Promise.all([${code}, attempt(() => ${other})])`;
    this.#count(operation, code, await this.#steps.takeAsync(both));
  }

  #count({ symbol, receiver }: Operation, code: string, done: Done): void {
    const { tally } = this;
    const { outcome, result } = done;
    this.#calls++;
    tally[outcome]++;
    if (this.#steps.running.length > 0) tally.fromCallbacks++;
    if (outcome !== "refused") tally.symbols[symbol] = 1;

    const named = this.#scope.namedIn(code);
    const self = receiver &&
      named.find(({ name }) => code.startsWith(`${name}.`));
    if (self) self.strikes = outcome === "returned" ? 0 : self.strikes + 1;
    // A number that comes back is often how much of a buffer was written.
    const buffers = named.filter(({ value }) => value instanceof Uint8Array);
    if (typeof result === "number" && result > 0 && buffers.length > 0) {
      this.define(`${this.#random.pick(buffers).name}.subarray(0, ${result})`);
    }
  }

  /** Calls something that takes `variable` as an argument. */
  #pass(variable: Variable): void {
    this.#follow(
      ({ slots }) =>
        slots.some(({ shape }) =>
          shape.kind === "object" && this.isA(variable, shape.name)
        ),
      variable,
    );
  }

  /** Does to a variable what a program can do without any of the spec's functions. */
  #meddle(variable: Variable | undefined): void {
    if (variable === undefined) return;
    const { name, value } = variable;
    const random = this.#random;
    if (random.chance(0.25)) return this.#forget([variable]);
    const place = `${name}.length * ${random.below(100)} / 100 | 0`;
    this.#steps.take(random.pick(
      value instanceof Uint8Array
        ? [
          `${name}.fill(85)`,
          `${name}[${place}] ^= 4`,
          `${name}[${place}] ^= 128`,
        ]
        : [
          ...value instanceof Handle
            ? [`${name}.release()`, `${name}.release()`]
            : [],
          Symbol.iterator in value ? `[...${name}]` : `Deno.inspect(${name})`,
        ],
    ));
  }

  #forget(variables: Variable[]): void {
    const scope = this.#scope;
    const names = variables.map(({ name }) => `${name} = `);
    scope.variables = scope.variables.filter((each) =>
      !variables.includes(each)
    );
    this.#steps.take(`${names.join("")}undefined`);
  }

  /** A callback makes a few calls, most of them on what the running calls are working with. */
  #improvise(id: number, run: number, values: unknown[]): void {
    const random = this.#random;
    const { running } = this.#steps;
    this.#lively.add(running.at(-1)!.match(/\w+\(/)?.[0] ?? "");
    if (running.length > 2 || this.#calls > this.#end + EPISODE) return;
    if (!random.chance(run === 1 ? 0.6 : 0.5 / run)) return;
    const nesting = this.#nesting;
    this.#nesting = 3;
    const older = this.#scope.variables.length;
    this.#steps.within(id, run, values, () => {
      const given = this.#scope.variables.slice(older);
      const busy = this.#scope.namedIn(running.join());
      do {
        const near = random.pick([given, busy, busy]).filter(isSound);
        const variable = near.length > 0 && random.chance(0.7)
          ? random.pick(near)
          : this.#scope.pick(isSound);
        if (variable === undefined || random.chance(0.15)) {
          this.#meddle(variable);
        } else if (random.chance(0.2)) this.#pass(variable);
        else {
          const isDrastic = random.chance(0.2);
          this.#follow(
            (each) =>
              each.receiver !== undefined && this.isA(variable, each.owner!) &&
              (each.invalidates || !isDrastic),
            variable,
          );
        }
      } while (random.chance(0.65));
    });
    this.#nesting = nesting;
  }
}
