/** Turns DWARF entries into the C types of an object file's variables. */

import type { CMember, CType, CTypeOf } from "../header/ctype.ts";
import { bare, sizeOf } from "../header/ctype.ts";
import type { Entry } from "./dwarf.ts";

// deno-fmt-ignore
const TAG = {
  array: 0x01, enum: 0x04, parameter: 0x05, member: 0x0d, pointer: 0x0f,
  struct: 0x13, function: 0x15, typedef: 0x16, union: 0x17, ellipsis: 0x18,
  base: 0x24, const: 0x26, variable: 0x34, volatile: 0x35,
  restrict: 0x37, atomic: 0x47, enumerator: 0x28,
} as const;

// deno-fmt-ignore
const ATTRIBUTE = {
  name: 0x03, byteSize: 0x0b, bitOffset: 0x0c, bitSize: 0x0d, prototyped: 0x27,
  upperBound: 0x2f, count: 0x37, location: 0x38, encoding: 0x3e, type: 0x49,
  dataBitOffset: 0x6b, vector: 0x2107,
} as const;

/** By DWARF's encoding. */
// deno-fmt-ignore
const SORTS: Readonly<Record<number, CTypeOf<"number">["sort"]>> = {
  2: "boolean", 4: "float", 5: "signed", 6: "signed", 7: "unsigned", 8: "unsigned",
};

function numberAt(
  { attributes }: Entry,
  key: keyof typeof ATTRIBUTE,
): number | undefined {
  return attributes.get(ATTRIBUTE[key]) as number | undefined;
}

function nameOf({ attributes }: Entry): string | undefined {
  return attributes.get(ATTRIBUTE.name) as string | undefined;
}

/** The type of each variable, by name. One C type is one object, however it is reached. */
export function variableTypes(
  entries: ReadonlyMap<number, Entry>,
): Map<string, CType> {
  const converted = new Map<Entry, CType>();
  /** Members wait, as they may point back to their struct. */
  const unfilled: [CMember[], Entry][] = [];

  function typeAt(owner: Entry): CType {
    const entry = entries.get(numberAt(owner, "type") ?? -1);
    if (entry === undefined) return { kind: "void" };
    if (!converted.has(entry)) converted.set(entry, convert(entry));
    return converted.get(entry)!;
  }

  function convert(entry: Entry): CType {
    const name = nameOf(entry);
    const size = numberAt(entry, "byteSize");
    switch (entry.tag) {
      case TAG.base: {
        const sort = SORTS[numberAt(entry, "encoding")!];
        return sort
          ? { kind: "number", name: name!, size: size!, sort }
          : { kind: "other", name: name!, size };
      }
      case TAG.enum: {
        const stored = bare(typeAt(entry));
        const sort = stored.kind === "number" ? stored.sort : "signed";
        const members = childrenOf(entry, TAG.enumerator)
          .map((member) => nameOf(member)!);
        return { kind: "enum", name, size: size ?? 4, sort, members };
      }
      case TAG.struct:
      case TAG.union: {
        const members: CMember[] = [];
        unfilled.push([members, entry]);
        const keyword = entry.tag === TAG.union ? "union" : "struct";
        return { kind: "record", keyword, name, size, members };
      }
      case TAG.pointer:
        return { kind: "pointer", target: typeAt(entry) };
      case TAG.typedef:
        return { kind: "typedef", name: name!, target: typeAt(entry) };
      case TAG.const:
        return { kind: "const", target: typeAt(entry) };
      case TAG.volatile:
      case TAG.restrict:
      case TAG.atomic:
        return typeAt(entry);
      case TAG.array:
        return arrayOf(entry, typeAt(entry));
      case TAG.function:
        return {
          kind: "function",
          result: typeAt(entry),
          parameters: childrenOf(entry, TAG.parameter).map(typeAt),
          variadic: childrenOf(entry, TAG.ellipsis).length > 0,
          prototyped: Boolean(numberAt(entry, "prototyped")),
        };
      default:
        return { kind: "other", name: name ?? "an unknown type", size };
    }
  }

  const variables = new Map<string, CType>();
  for (const entry of entries.values()) {
    const name = nameOf(entry);
    if (entry.tag === TAG.variable && name) variables.set(name, typeAt(entry));
  }
  for (const [members, record] of unfilled) {
    for (const entry of childrenOf(record, TAG.member)) {
      members.push(memberOf(entry, typeAt(entry)));
    }
  }
  return variables;
}

function childrenOf({ children }: Entry, tag: number): Entry[] {
  return children.filter((child) => child.tag === tag);
}

function arrayOf(entry: Entry, innermost: CType): CType {
  const array = entry.children.reduceRight((element: CType, range): CType => {
    const last = numberAt(range, "upperBound");
    const length = numberAt(range, "count") ?? (last ?? NaN) + 1;
    return { kind: "array", element, length: length >= 0 ? length : undefined };
  }, innermost);
  return numberAt(entry, "vector")
    ? { kind: "other", name: "a vector", size: sizeOf(array) }
    : array;
}

function memberOf(entry: Entry, type: CType): CMember {
  const bits = numberAt(entry, "bitSize");
  const unit = (numberAt(entry, "location") ?? 0) * 8;
  const fromTop = numberAt(entry, "bitOffset");
  // The older form counts from the unit's highest bit. In a packed struct it may be negative.
  const start = fromTop === undefined
    ? numberAt(entry, "dataBitOffset") ?? unit
    : unit + numberAt(entry, "byteSize")! * 8 - fromTop - bits!;
  return { name: nameOf(entry), type, start, bits };
}
