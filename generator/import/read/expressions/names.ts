/** Looks up what an expression names among a header's declarations. */

import type { TypeNode } from "../../../syntax/tree.ts";
import type {
  CFunction,
  Constant,
  CType,
  Declaration,
  Enum,
  Struct,
  Tag,
  Typedef,
} from "../../header.ts";
import { structOf } from "../../infer/types.ts";
import { wordsOf } from "../../infer/words.ts";
import { BASIC_NAMES, STANDARD_NAME } from "../types.ts";

/** An expression says something that a spec cannot, or leaves a type open. */
export class Unsettled extends Error {}

/** Gives up on the expression at hand. */
export function giveUp(): never {
  throw new Unsettled();
}

/** One of C's own types. */
export function basic(name: string): CType {
  return { kind: "basic", name, isConst: false };
}

/** A pointer to a type. */
export function pointerTo(target: CType): CType {
  return { kind: "pointer", target, isConst: false };
}

const BASIC = new Set(BASIC_NAMES.values());

/** The names of one header. */
export class Names {
  readonly functions = new Map<string, CFunction>();
  /** The constants that have a value, and the enum of each member. */
  readonly values = new Map<string, Constant | Enum>();
  /** A tag goes with its keyword. */
  readonly #types = new Map<string, Typedef | Tag>();
  readonly #structNames = new Map<Struct, string[]>();

  constructor(declarations: readonly Declaration[]) {
    for (const each of declarations) {
      if (each.kind === "function") this.functions.set(each.name, each);
      else if (each.kind === "typedef") this.#add(each.name, each);
      else if (each.kind === "constant") {
        const isBound = each.value && !each.name.startsWith("__");
        if (isBound && !this.values.has(each.name)) {
          this.values.set(each.name, each);
        }
      } else if (each.kind !== "variable") {
        this.#add(`${each.kind} ${each.name}`, each);
      }
    }
  }

  /** The type that a cast or a `sizeof` spells. */
  type(node: TypeNode): CType {
    const { isConst } = node;
    switch (node.kind) {
      case "pointer":
        return { kind: "pointer", target: this.type(node.target), isConst };
      case "named":
        return BASIC.has(node.name) || STANDARD_NAME.test(node.name)
          ? { kind: "basic", name: node.name, isConst }
          : this.#declared(node.name, isConst);
      case "tagged":
        return this.#declared(`${node.keyword} ${node.tag.text}`, isConst);
      default:
        return giveUp();
    }
  }

  /** The one struct with a field; among several, the one that `user` is named after. */
  structWith(field: string, user: string): Struct {
    const words = new Set(wordsOf(user));
    const ranked = [...this.#structNames]
      .filter(([{ body }]) => body?.fields.some(({ name }) => name === field))
      .map(([struct, names]) => ({
        struct,
        rank: new Set(names.flatMap(wordsOf)).intersection(words).size,
      })).sort((a, b) => b.rank - a.rank);
    const [best, next] = ranked;
    return best && best.rank !== next?.rank ? best.struct : giveUp();
  }

  #declared(name: string, isConst: boolean): CType {
    const found = this.#types.get(name) ?? giveUp();
    return found.kind === "typedef"
      ? { kind: "typedef", typedef: found, isConst }
      : { kind: "tag", tag: found, isConst };
  }

  #add(key: string, type: Typedef | Tag): void {
    this.#types.set(key, type);
    if (type.kind === "enum") {
      for (const { name } of type.members) this.values.set(name, type);
      return;
    }
    const struct = type.kind === "typedef" ? structOf(type.type) : type;
    if (!struct?.isOwn) return;
    const names = this.#structNames.get(struct) ?? [];
    this.#structNames.set(struct, [...names, type.name]);
  }
}
