/** Finds the name by which a library's manual knows each function and type. */

import type { CFunction, Declaration } from "../../header.ts";

/** The names of one header, without what only the linker needs. */
export class Spoken {
  readonly #aliases = new Map<string, string>();
  /** What nearly all functions end in, such as a width: `_8`. */
  readonly #suffix: string;

  /** `functions` are those that can be bound. */
  constructor(
    declarations: readonly Declaration[],
    functions: readonly CFunction[],
  ) {
    const names = new Set(functions.map(({ name }) => name));
    const declared = new Set(
      declarations.flatMap((each) =>
        each.kind === "function" ? [each.name] : []
      ),
    );
    for (const each of declarations.toReversed()) {
      if (each.kind !== "constant" || each.parameters !== undefined) continue;
      // `#define add __lib_add` hides a reserved name; other macros only keep old names alive.
      const isHidden = /^_\w+$/.test(each.source) && declared.has(each.source);
      if (isHidden) this.#aliases.set(each.source, each.name);
    }
    const endings = Map.groupBy(names, (name) => name.match(/_\d+$/)?.[0]);
    this.#suffix =
      [...endings].find(([, { length }]) =>
        length >= Math.max(4, names.size * 0.9)
      )?.[0] ?? "";
  }

  /** What the manual calls a C name. */
  of(name: string): string {
    const alias = this.#aliases.get(name) ?? name;
    return this.#suffix && alias.endsWith(this.#suffix)
      ? alias.slice(0, -this.#suffix.length)
      : alias;
  }
}
