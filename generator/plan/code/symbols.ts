/** A file's table of C functions, as Deno is to call them. */

import type { DeclarationPlan } from "../binding.ts";
import { OBJECT_MEMBERS, takeName } from "./names.ts";
import { list, objectLiteral, quote } from "./text.ts";

/** How a C function is called. The types are code. */
export interface NativeSignature {
  readonly parameters: readonly string[];
  readonly result: string;
  readonly variadicFrom?: number;
  readonly async?: boolean;
  /** The library's first version that has it. */
  readonly since?: string;
}

/** The entries of one table. A function that is called in several ways has one for each. */
export class SymbolTable {
  readonly #entries = new Map<string, { key: string; entry: string }>();
  readonly #keys = new Set(["__proto__", "constructor", ...OBJECT_MEMBERS]);

  /** `name` is the table's constant. */
  constructor(private readonly name: string) {}

  /** The code that names the entry for `symbol`. */
  entry(symbol: string, signature: NativeSignature): string {
    const { parameters, result, variadicFrom, async, since } = signature;
    const parts = {
      parameters: `[${list(parameters)}]`,
      result,
      variadicFrom,
      async,
      since: since && quote(since),
    };
    const identity = symbol + objectLiteral(parts);
    if (!this.#entries.has(identity)) {
      const key = takeName(async ? `${symbol}_async` : symbol, this.#keys);
      const name = key !== symbol && quote(symbol);
      this.#entries.set(identity, {
        key,
        entry: objectLiteral({ name, ...parts }),
      });
    }
    return `${this.name}.${this.#entries.get(identity)!.key}`;
  }

  /** Its constant, if it has entries. `bind` gives the code that makes functions of them. */
  declare(bind: (table: string) => string): DeclarationPlan[] {
    if (this.#entries.size === 0) return [];
    const rows = [...this.#entries.values()]
      .map(({ key, entry }) => `  ${key}: ${entry},\n`);
    return [{
      kind: "constant",
      name: this.name,
      isLocal: true,
      isTable: true,
      value: bind(`{\n${rows.join("")}}`),
    }];
  }
}
