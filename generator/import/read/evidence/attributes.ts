/** Works out what a function's attributes say. */

import type { Access, Attributes, Malloc } from "../../evidence.ts";
import type { Parameter } from "../../header.ts";
import { pointsToConst, targetOf } from "../../infer/types.ts";
import { type Attribute, attributesIn, plain } from "./attribute_text.ts";

/** A declaration as C text, in the forms that show its attributes. */
export interface Spelled {
  /** As libclang prints it. */
  readonly printed: string;
  /** As the header has it, with the attribute macros of every compiler expanded. */
  readonly written: string;
  /** Each parameter as libclang prints it. */
  readonly parameters: readonly string[];
}

/** Those of a function that has none. */
export const NO_ATTRIBUTES: Attributes = {
  access: [],
  allocSize: [],
  nonnull: [],
  returnsNonnull: false,
};

const MODES = ["read_only", "write_only", "read_write", "none"] as const;

/** Reads a function's attributes. */
export function readAttributes(
  spelled: Spelled,
  parameters: readonly Parameter[],
): Attributes {
  const all = [spelled.printed, spelled.written].flatMap(attributesIn);
  const named = (name: string) => all.filter((each) => each.name === name);
  const indexes = (words: readonly string[]) =>
    words.map((word) => Number(word) - 1).filter((each) => each in parameters);
  const listed = named("nonnull").flatMap((each) =>
    each.arguments.length > 0 ? indexes(each.arguments) : [...parameters.keys()]
  );
  const [message] = named("deprecated")[0]?.arguments ?? [];
  return {
    malloc: mallocIn(named("malloc")),
    access: [
      ...named("access").flatMap((each) => accessIn(each, indexes)),
      ...countedArrays(spelled.parameters, parameters),
    ].sort((a, b) =>
      Number(b.count !== undefined) - Number(a.count !== undefined)
    )
      .filter((each, index, all) =>
        all.findIndex(({ pointer }) => pointer === each.pointer) === index
      ),
    allocSize: indexes(named("alloc_size")[0]?.arguments ?? []),
    nonnull: [...parameters.keys()].filter((index) =>
      targetOf(parameters[index].type) && (listed.includes(index) ||
        /\b_Nonnull\b|\(\(nonnull\)\)|\[static /.test(
          spelled.parameters[index],
        ))
    ),
    returnsNonnull: named("returns_nonnull").length > 0 ||
      /^[^(]*\b_Nonnull\b/.test(spelled.printed),
    jumps: named("returns_twice").length > 0
      ? "returns_twice"
      : named("noreturn").length > 0 ||
          /\b_Noreturn\b|\[\[noreturn\]\]/.test(spelled.printed)
      ? "noreturn"
      : undefined,
    deprecation: message?.match(/^"(.+)"$/)?.[1],
  };
}

/** A list of the parameters that cannot be NULL implies that the others can. */
export function nullableIn({ printed, parameters }: Spelled): number[] {
  const nonnull = attributesIn(printed).filter(({ name }) => name === "nonnull")
    .flatMap((each) => each.arguments.map((word) => Number(word) - 1));
  return [...parameters.keys()].filter((index) =>
    nonnull.length > 0 && !nonnull.includes(index) ||
    parameters[index].includes("_Nullable")
  );
}

function mallocIn(attributes: readonly Attribute[]): Malloc | undefined {
  const paired = attributes.find((each) => each.arguments.length > 0);
  if (!paired) return attributes[0] && { quote: quote(attributes[0]) };
  const [name, parameter = "1"] = paired.arguments;
  return {
    deallocator: {
      name: name.replace(/^__builtin_/, ""),
      parameter: Number(parameter) - 1,
    },
    quote: quote(paired),
  };
}

function accessIn(
  attribute: Attribute,
  indexes: (words: readonly string[]) => number[],
): Access[] {
  const [word = "", ...rest] = attribute.arguments;
  const mode = MODES.find((each) => each === plain(word));
  const [pointer, count] = indexes(rest);
  return mode && pointer !== undefined
    ? [{ mode, pointer, count, quote: quote(attribute) }]
    : [];
}

/** `void f(int n, int items[n])` */
function countedArrays(
  printed: readonly string[],
  parameters: readonly Parameter[],
): Access[] {
  return printed.flatMap((quote, pointer): Access[] => {
    const length = quote.match(/^[^[(]*\[(?:\w+ )*(\w+)\]$/)?.[1];
    const count = parameters.findIndex(({ name }) => name === length);
    if (count < 0) return [];
    const isConst = pointsToConst(parameters[pointer].type);
    return [
      { mode: isConst ? "read_only" : "read_write", pointer, count, quote },
    ];
  });
}

function quote({ name, arguments: given }: Attribute): string {
  const list = given.length > 0 ? `(${given.map(plain).join(", ")})` : "";
  return `__attribute__((${name}${list}))`;
}
