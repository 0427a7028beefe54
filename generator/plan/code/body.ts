/** The statements of one generated function, as they are planned. */

import type { Module } from "./module.ts";
import type { Locals } from "./names.ts";
import { mentions, quote } from "./text.ts";

/** A function body in the making. */
export class Body {
  /** Its names, parameters included. */
  readonly locals: Locals;
  #statements: string[] = [];
  /** By statement, the variables that are left out if nothing uses them. */
  readonly #offered = new Map<string, string>();
  /** The name of its frame, once something has needed one. */
  #frame: string | undefined;

  /** The variable that names the function in messages, where twins share the body. */
  #titleVariable: string | undefined;

  /** `title` is how messages name the function. An async one has a frame of its own. */
  constructor(
    readonly module: Module,
    readonly title: string,
    readonly isAsync: boolean = false,
  ) {
    this.locals = module.locals();
  }

  /** Has messages take the function's name from a variable, and returns that. */
  takeTitle(): string {
    return this.#titleVariable ??= this.locals.fresh("title");
  }

  /** The frame that holds the call's temporaries. */
  get frame(): string {
    return this.#frame ??= this.isAsync
      ? this.locals.fresh("frame")
      : "$.stack";
  }

  /** Whether anything has needed the frame. */
  get hasFrame(): boolean {
    return this.#frame !== undefined;
  }

  /** The code that names `subject` in an error, or the function alone. */
  label(subject?: string): string {
    const rest = subject === undefined ? "" : `: ${subject}`;
    const title = this.#titleVariable;
    if (title === undefined) return quote(this.title + rest);
    return rest === "" ? title : `${title} + ${quote(rest)}`;
  }

  /** Adds statements. */
  add(...statements: string[]): void {
    this.#statements.push(...statements);
  }

  /** Adds a `const`, unless `code` is already a name, and returns the name. */
  bind(wanted: string, code: string): string {
    if (/^[\w$]+$/.test(code)) return code;
    const name = this.locals.fresh(wanted);
    this.add(`const ${name} = ${code};`);
    return name;
  }

  /** Like `bind`, for code without effects that may turn out not to be needed. */
  offer(wanted: string, code: string): string {
    const name = this.locals.fresh(wanted);
    const statement = `const ${name} = ${code};`;
    this.#offered.set(statement, name);
    this.add(statement);
    return name;
  }

  /** Adds statements that run only if the code `condition` holds. */
  addIf(condition: string, ...statements: string[]): void {
    this.add(`if (${condition}) {\n${statements.join("\n")}\n}`);
  }

  /** Takes the last statement back if it is `statement`, and says whether it was. */
  retract(statement: string): boolean {
    return this.#statements.at(-1) === statement &&
      this.#statements.pop() !== undefined;
  }

  /** Takes back the last statement if it binds `name` to code of at most `length`, and gives that code. */
  unbind(name: string, length: number): string | undefined {
    const [last = "", start] = [this.#statements.at(-1), `const ${name} = `];
    if (!last.startsWith(start) || last.length > start.length + length + 1) {
      return undefined;
    }
    return this.#statements.pop()!.slice(start.length, -1);
  }

  /** The statements that `plan` adds, taken aside. */
  aside(plan: () => void): string[] {
    const outer = this.#statements;
    const inner = this.#statements = [];
    plan();
    this.#statements = outer;
    return inner;
  }

  /** All statements, inside the frame if there is one. */
  finish(): string[] {
    const frame = this.#frame;
    const statements = this.#statements.filter((statement, index, all) => {
      const name = this.#offered.get(statement);
      return name === undefined ||
        all.slice(index + 1).some((later) => mentions(later, name));
    });
    if (frame === undefined) return statements;
    const mark = this.isAsync ? "" : this.locals.fresh("mark");
    const start = this.isAsync
      ? `const ${frame} = new ffi.AsyncFrame();`
      : `const ${mark} = ${frame}.enter();`;
    return [
      start,
      "try {",
      ...statements,
      "} finally {",
      `${frame}.leave(${mark});`,
      "}",
    ];
  }
}
