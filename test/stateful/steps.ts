/** Runs the steps of a random program as they are chosen, and writes each down first. */

import { Handle, NativeError, Struct } from "../../lib/mod.ts";
import type { Line } from "./program.ts";
import type { Scope, Variable } from "./scope.ts";
import { attempt, attemptAsync, type Meanwhile } from "./stage.ts";

/** How a step ended: C returned, C or a callback reported a failure, or the binding refused. */
export type Outcome = "returned" | "failed" | "refused";

/** A step that is over. */
export interface Done {
  outcome: Outcome;
  result?: unknown;
  /** The variables that it added. */
  made: Variable[];
}

const globals = globalThis as Record<string, unknown>;

function isWorthKeeping(value: unknown): value is object {
  return value instanceof Handle || value instanceof Struct ||
    ArrayBuffer.isView(value);
}

function outcomeOf(error: unknown): Outcome {
  const isFromC = error instanceof NativeError ||
    String(error).includes("thrown by a callback");
  return isFromC ? "failed" : "refused";
}

/** Takes steps. They are compiled from their text, so the journal holds exactly what ran. */
export class Steps {
  /** The code of the steps that are running, outermost first. */
  readonly running: string[] = [];
  /** The arguments of the innermost callback, which steps know as `values`. */
  #values: unknown[] = [];

  /** `improvise` is told of each run of a callback. */
  constructor(
    private readonly scope: Scope,
    private readonly write: (line: Line) => void,
    private readonly improvise: Meanwhile,
  ) {}

  /** Runs `code`. With `keeps`, a variable gets its result. */
  take(code: string, keeps: boolean = false): Done {
    const done: Done = { outcome: "returned", made: [] };
    const { action, target } = this.#begin(code, keeps, false);
    attempt(() => {
      try {
        done.result = action();
      } catch (error) {
        done.outcome = outcomeOf(error);
        throw error;
      }
    }, this.improvise);
    this.running.pop();
    if (target) done.made = this.#keep(target, done.result);
    return done;
  }

  /** Runs `code`, and waits for the promise that it gives. */
  async takeAsync(code: string): Promise<Done> {
    const done: Done = { outcome: "returned", made: [] };
    const { action } = this.#begin(code, false, true);
    await attemptAsync(async () => {
      try {
        done.result = await action();
      } catch (error) {
        done.outcome = outcomeOf(error);
        throw error;
      }
    }, this.improvise);
    this.running.pop();
    return done;
  }

  /** Lets `body` take steps within this run of a callback, with its arguments in variables. */
  within(callback: number, run: number, values: unknown[], body: () => void) {
    this.write({ depth: this.running.length * 2 - 1, callback, run });
    const outer = this.#values;
    this.#values = values;
    this.#spread("values", values);
    body();
    this.#values = outer;
  }

  #begin(code: string, keeps: boolean, isAsync: boolean) {
    const target = keeps ? `v${this.scope.fresh()}` : undefined;
    this.write({ depth: this.running.length * 2, code, target, isAsync });
    this.running.push(code);
    const compiled = new Function("values", `return ${code}`);
    return { action: compiled.bind(null, this.#values), target };
  }

  #keep(name: string, value: unknown): Variable[] {
    globals[name] = value;
    if (isWorthKeeping(value)) return [this.scope.add(name, value)];
    return this.#spread(name, value);
  }

  /** Gives variables to the objects among the first few members of an array or plain object. */
  #spread(name: string, value: unknown): Variable[] {
    if (typeof value !== "object" || value === null) return [];
    return Object.entries(value).slice(0, 3)
      .filter(([, each]) => isWorthKeeping(each) || Array.isArray(each))
      .flatMap(([key]) =>
        this.take(`${name}[${JSON.stringify(key)}]`, true).made
      );
  }
}
