/** Collects what one generated file needs as its declarations are planned. */

import type {
  CallbackModel,
  Model,
  Prototype,
  TypeModel,
  UsedSpec,
} from "../../model/model.ts";
import type { Problems } from "../../source/problems.ts";
import {
  type DeclarationPlan,
  type FunctionPlan,
  type LinkPlan,
  type ModulePlan,
  RUNTIME,
  SHIPPED,
} from "../binding.ts";
import { exemptionsOf } from "./lint.ts";
import { Locals, privateName, takeName } from "./names.ts";
import { SymbolTable } from "./symbols.ts";
import { mentions } from "./text.ts";
import type { TypeNames } from "./type_names.ts";

/** What every file of a binding shares. */
export interface Context {
  readonly model: Model;
  readonly names: TypeNames;
  readonly problems: Problems;
}

/** The JIT folds a file's own constant in, where it would look an import up at each use. */
const HELPERS: DeclarationPlan = {
  kind: "constant",
  name: "$",
  isLocal: true,
  value: "ffi.helpers",
};

/** One file in the making. */
export class Module {
  /** Functions of its own that its declarations call. */
  readonly helpers: Map<string, FunctionPlan> = new Map();
  /** The names of those that stand for a C function, by the way that they are called. */
  readonly standIns: Map<Prototype, Map<string, string>> = new Map();
  /** The C functions that it calls by name. */
  readonly #symbols: SymbolTable = new SymbolTable("c");
  /** The same in the libraries of the used specs, with the name of each library. */
  readonly #theirSymbols = new Map<
    UsedSpec,
    { table: SymbolTable; library: string }
  >();
  /** Those that it calls by address. */
  readonly addressed: SymbolTable = new SymbolTable("$at");
  /** The binding's exports that it names, and whether it needs them at run time. */
  readonly #used = new Map<string, boolean>();
  readonly #privateNames = new Set([
    "$at",
    "$code",
    "$Globals",
    "$this",
    "$values",
  ]);
  readonly #shared = new Map<string, string>();
  #usesLibrary = false;

  /** The type whose declaration is being planned. */
  subject: TypeModel | undefined;

  constructor(readonly context: Context, readonly fileName: string) {}

  /** The name of `type` in a type annotation. */
  typeOf(type: TypeModel): string {
    return this.#mention(this.context.names.of(type));
  }

  /** The name of the type of the functions that call a pointer of `type`. */
  callableOf(type: CallbackModel): string {
    return this.#mention(this.context.names.callableOf(type));
  }

  #mention(name: string): string {
    if (!this.#used.has(name)) this.#used.set(name, false);
    return name;
  }

  /** The name of `type` in running code. */
  valueOf(type: TypeModel): string {
    return this.use(this.context.names.of(type));
  }

  /** The export `name`, in running code. */
  use(name: string): string {
    this.#used.set(name, true);
    return name;
  }

  /** The library, in running code. */
  library(): string {
    this.#usesLibrary = true;
    return "library";
  }

  /** The table for the library that has `callee`. */
  symbolsFor(callee: Prototype): SymbolTable {
    const use = this.context.names.declarerOf(callee);
    if (use === undefined) return this.#symbols;
    if (!this.#theirSymbols.has(use)) {
      const { name } = use.model.library;
      this.#theirSymbols.set(use, {
        table: new SymbolTable(this.privateName(name)),
        library: this.privateName(`${name}Library`),
      });
    }
    return this.#theirSymbols.get(use)!.table;
  }

  /** A set of local names that hide nothing of this file's. */
  locals(): Locals {
    return new Locals((name) => this.context.names.isTaken(name));
  }

  /** A name for something of this file's own. */
  privateName(wanted: string): string {
    return takeName(privateName(wanted), this.#privateNames);
  }

  /** The name of a function of its own that does what `plan` says. Equal plans share one. */
  share(
    wanted: string,
    plan: Pick<
      FunctionPlan,
      "typeParameter" | "parameters" | "returnType" | "statements"
    >,
  ): string {
    const key = JSON.stringify(plan);
    if (!this.#shared.has(key)) {
      const name = this.privateName(wanted);
      this.helpers.set(name, {
        kind: "function",
        name,
        isLocal: true,
        ...plan,
      });
      this.#shared.set(key, name);
    }
    return this.#shared.get(key)!;
  }

  /** The finished file. What people read comes first, and the tables of C functions last. */
  finish(declarations: readonly DeclarationPlan[]): ModulePlan {
    const own = [
      ...declarations,
      ...this.helpers.values(),
      ...this.#symbols.declare((table) => `${this.library()}.bind(${table})`),
      ...[...this.#theirSymbols.values()].flatMap(({ table, library }) =>
        table.declare((table) => `${library}.bind(${table})`)
      ),
      ...this.addressed.declare((table) =>
        `$.bindAddresses(${this.library()}, ${table})`
      ),
    ];
    const code = codeIn(own, []);
    const usesHelpers = code.some((each) => mentions(each, "$"));
    const declared = new Set(declarations.map(({ name }) => name));
    // Exports come through mod.ts, which orders the files so that parents are defined first.
    const names = [...this.#used].filter(([name]) =>
      !declared.has(name) && !this.context.names.importOf(name)
    )
      .map(([name, isValue]) => ({ name, isType: !isValue }));
    const imports: LinkPlan[] = [];
    if (usesHelpers || code.some((each) => mentions(each, "ffi"))) {
      imports.push({ from: RUNTIME, namespace: "ffi" });
    }
    imports.push(
      ...this.context.model.uses.flatMap((use) => this.#importFrom(use)),
    );
    if (this.#usesLibrary && !declared.has("library")) {
      const library = { name: "library", isType: false };
      imports.push({ from: "./library.ts", names: [library] });
    }
    if (names.length > 0) imports.push({ from: "./mod.ts", names });
    return {
      fileName: this.fileName,
      exemptions: exemptionsOf(own, code),
      imports,
      exports: [],
      declarations: usesHelpers ? [HELPERS, ...own] : own,
    };
  }

  #importFrom(use: UsedSpec): LinkPlan[] {
    const names = [...this.#used].flatMap(([name, isValue]) => {
      const { from, exported } = this.context.names.importOf(name) ?? {};
      return from === use
        ? {
          name: exported === name ? name : `${exported} as ${name}`,
          isType: !isValue,
        }
        : [];
    });
    const library = this.#theirSymbols.get(use)?.library;
    if (library) names.push({ name: `library as ${library}`, isType: false });
    return names.length > 0
      ? [{ from: use.module ?? SHIPPED + use.shipped, names }]
      : [];
  }
}

const NOT_CODE = new Set(["name", "doc", "functionsDoc", "span"]);

/** Adds the pieces of code in any part of a plan to `found`. */
function codeIn(plan: unknown, found: string[]): string[] {
  if (typeof plan === "string") found.push(plan);
  else if (typeof plan === "object") {
    for (const key in plan) {
      if (!NOT_CODE.has(key)) codeIn(plan[key as never], found);
    }
  }
  return found;
}
