/** Collects what one generated file needs as its declarations are planned. */

import type { Model, Prototype, TypeModel } from "../../model/model.ts";
import type { Problems } from "../../source/problems.ts";
import {
  type DeclarationPlan,
  type FunctionPlan,
  type LinkPlan,
  type ModulePlan,
  RUNTIME,
} from "../binding.ts";
import { Locals, OBJECT_MEMBERS, takeName, type TypeNames } from "./names.ts";
import { list, mentions, objectLiteral, quote } from "./text.ts";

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
  /** The types it names, and whether it needs them at run time. */
  readonly #types = new Map<TypeModel, boolean>();
  /** Keys in its table of C functions, by their signatures. */
  readonly #symbols = new Map<string, { key: string; entry: string }>();
  readonly #keys = new Set<string>([
    "__proto__",
    "constructor",
    ...OBJECT_MEMBERS,
  ]);
  #usesLibrary = false;

  /** `own` is the type that the file declares. */
  constructor(
    readonly context: Context,
    readonly fileName: string,
    private readonly own?: TypeModel,
  ) {}

  /** The name of `type` in a type annotation. */
  typeOf(type: TypeModel): string {
    if (!this.#types.has(type)) this.#types.set(type, false);
    return this.context.names.of(type);
  }

  /** The name of `type` in running code. */
  valueOf(type: TypeModel): string {
    this.#types.set(type, true);
    return this.context.names.of(type);
  }

  /** The library, in running code. */
  library(): string {
    this.#usesLibrary = true;
    return "library";
  }

  /** A set of local names that hide nothing of this file's. */
  locals(): Locals {
    return new Locals((name) => this.context.names.isTaken(name));
  }

  /** The code that names a C function, called with these native types. */
  symbol(
    { symbol, variadicFrom }: Prototype,
    parameters: readonly string[],
    result: string,
    async: boolean = false,
  ): string {
    const signature = {
      parameters: `[${list(parameters)}]`,
      result,
      variadic: variadicFrom !== undefined,
      async,
    };
    const identity = symbol + JSON.stringify(signature);
    if (!this.#symbols.has(identity)) {
      const key = takeName(async ? `${symbol}_async` : symbol, this.#keys);
      this.#symbols.set(identity, {
        key,
        entry: objectLiteral({
          name: key !== symbol && quote(symbol),
          ...signature,
        }),
      });
    }
    return `c.${this.#symbols.get(identity)!.key}`;
  }

  /** The finished file. */
  finish(declarations: readonly DeclarationPlan[]): ModulePlan {
    const entries = [...this.#symbols.values()].map(({ key, entry }) =>
      `${key}: ${entry},\n`
    );
    const table: DeclarationPlan[] = entries.length === 0 ? [] : [{
      kind: "constant",
      name: "c",
      isLocal: true,
      value: `${this.library()}.bind({\n${entries.join("")}})`,
    }];
    const own = [
      ...table,
      ...declarations,
      ...this.helpers.values(),
    ];
    const code = codeIn(own);
    const usesHelpers = code.some((each) => mentions(each, "$"));
    const all = usesHelpers ? [HELPERS, ...own] : own;

    // Types come through mod.ts, which orders the files so that parents are defined first.
    const names = [...this.#types]
      .filter(([type]) => type !== this.own)
      .map(([type, isValue]) => ({
        name: this.context.names.of(type),
        isType: !isValue,
      }));
    // The linter takes a struct called `Array` for JavaScript's.
    const makesArray = code.some((each) => each.endsWith("= new Array();"));
    const imports: LinkPlan[] = [
      ...usesHelpers || code.some((each) => mentions(each, "ffi"))
        ? [{ from: RUNTIME, namespace: "ffi" }]
        : [],
      ...this.#usesLibrary
        ? [{
          from: "./library.ts",
          names: [{ name: "library", isType: false }],
        }]
        : [],
      ...names.length > 0 ? [{ from: "./mod.ts", names }] : [],
    ];
    return {
      fileName: this.fileName,
      exemptions: [
        ...all.flatMap(exemptionsOf),
        ...makesArray ? ["no-array-constructor"] : [],
      ],
      imports,
      exports: [],
      declarations: all,
    };
  }
}

/** The pieces of code in any part of a plan. */
function codeIn(plan: unknown): string[] {
  if (typeof plan === "string") return [plan];
  return Object.entries(plan ?? {}).flatMap(([key, part]) =>
    ["name", "doc", "functionsDoc", "span"].includes(key) ? [] : codeIn(part)
  );
}

function exemptionsOf(declaration: DeclarationPlan): string[] {
  if (declaration.kind === "enum") {
    return [
      ...declaration.functions.length > 0 ? ["no-namespace"] : [],
      ...declaration.members.length === 0 ? ["no-empty-enum"] : [],
    ];
  }
  if (declaration.kind !== "class") return [];
  const hasNew = declaration.methods.some(({ name, returnType }) =>
    name === "new" && returnType === declaration.name
  );
  return hasNew ? ["no-misused-new"] : [];
}
