/** Reads libclang's types, and the typedefs, structs and enums that they name. */

import {
  CallingConvention,
  childrenOf,
  type Cursor,
  CursorKind,
  fieldsOf,
  take,
  type Type,
  TypeKind,
} from "../../../bindings/clang/mod.ts";
import type { Rules } from "../../../lib/memory/placement.ts";
import type {
  Body,
  CType,
  Enum,
  Field,
  Prototype,
  Struct,
  Tag,
  Typedef,
} from "../header.ts";
import { resolve } from "../infer/types.ts";
import { attributesIn } from "./evidence/attribute_text.ts";
import type { Files } from "./files.ts";

/** C's own types, as specs spell them. */
export const BASIC_NAMES: ReadonlyMap<TypeKind, string> = new Map([
  [TypeKind.Void, "void"],
  [TypeKind.Bool, "bool"],
  [TypeKind.Char_S, "char"],
  [TypeKind.Char_U, "char"],
  [TypeKind.SChar, "signed char"],
  [TypeKind.UChar, "unsigned char"],
  [TypeKind.Short, "short"],
  [TypeKind.UShort, "unsigned short"],
  [TypeKind.Int, "int"],
  [TypeKind.UInt, "unsigned int"],
  [TypeKind.Long, "long"],
  [TypeKind.ULong, "unsigned long"],
  [TypeKind.LongLong, "long long"],
  [TypeKind.ULongLong, "unsigned long long"],
  [TypeKind.Float, "float"],
  [TypeKind.Double, "double"],
]);

/** Typedefs that every spec knows, and whose width follows the platform. */
export const STANDARD_NAME = /^(u?int(8|16|32|64|ptr|max)|s?size|ptrdiff)_t$/;
const VA_LIST = /^(__builtin_|__gnuc_|__darwin_)?va_list$/;

type OpenStruct = Struct & { body?: Body };

/** Turns types into data, reading each declaration once. */
export class TypeReader {
  /** Every typedef, struct, union and enum that was read. */
  readonly declarations: (Typedef | Tag)[] = [];
  readonly #files: Files;
  readonly #rules: Rules;
  readonly #typedefs = new Map<string, Typedef>();
  /** By the cursor's hash, which two cursors may share. */
  readonly #tags = new Map<number, [Cursor, Tag][]>();
  /** By keyword and tag: a struct that a prototype is the first to name is a new one to C each time. */
  readonly #structs = new Map<string, OpenStruct>();
  /** Fields are read last, since they may name the typedef that is being read. */
  readonly #unread: (() => void)[] = [];

  constructor(files: Files, rules: Rules) {
    this.#rules = rules;
    this.#files = files;
  }

  /** Reads a type. Its `declarator` gives the parameter names of a function type. */
  type(type: Type, declarator?: Cursor): CType {
    const isConst = type.isConst() !== 0;
    const name = BASIC_NAMES.get(type.kind);
    if (name) return { kind: "basic", name, isConst };
    switch (type.kind) {
      case TypeKind.Elaborated:
        return { ...this.type(type.getNamedType()), isConst };
      case TypeKind.Typedef:
        return this.#named(type.getDeclaration(), isConst);
      case TypeKind.Record:
      case TypeKind.Enum:
        return { kind: "tag", tag: this.tag(type.getDeclaration()), isConst };
      case TypeKind.Pointer: {
        const target = this.type(type.getPointeeType(), declarator);
        return { kind: "pointer", target, isConst };
      }
      case TypeKind.ConstantArray:
      case TypeKind.IncompleteArray:
      case TypeKind.VariableArray: {
        const element = this.type(type.getArrayElementType(), declarator);
        const size = Number(type.getArraySize());
        const length = size > 0 ? size : undefined;
        return { kind: "array", element, length, isConst };
      }
      case TypeKind.FunctionProto:
      case TypeKind.FunctionNoProto:
        return {
          kind: "function",
          ...this.prototype(type, declarator),
          isConst,
        };
    }
    // `typeof` and its kind hide a type that may well be supported.
    const canonical = type.getCanonical();
    if (canonical.kind !== type.kind) return this.type(canonical, declarator);
    const spelling = take(type.getSpelling()).replace(/^const /, "");
    return { kind: "unsupported", spelling, isConst };
  }

  /** Reads a function type. */
  prototype(type: Type, declarator?: Cursor): Prototype {
    const count = Math.max(0, type.getNumArgTypes());
    // Those of a function pointer that it returns come first.
    const named = (declarator ? childrenOf(declarator) : [])
      .filter((child) => child.kind === CursorKind.ParmDecl);
    const own = named.length < count ? [] : named.slice(named.length - count);
    return {
      result: this.type(type.getResultType()),
      parameters: Array.from({ length: count }, (_, index) => ({
        name: own[index] ? take(own[index].getSpelling()) : "",
        type: this.type(asPassed(type.getArgType(index)), own[index]),
      })),
      // libclang calls `int f()` variadic, where its author meant `int f(void)`.
      isVariadic: count > 0 && type.isVariadic() !== 0,
      convention: conventionOf(type),
    };
  }

  /** Reads a typedef. */
  typedef(cursor: Cursor): void {
    this.#named(cursor, false);
  }

  /** Reads a struct, union or enum from any of its declarations. */
  tag(cursor: Cursor): Tag {
    const canonical = cursor.getCanonical();
    const known = this.#known(canonical);
    if (known) return known;
    const tag = canonical.kind === CursorKind.EnumDecl
      ? this.#enum(canonical)
      : this.#struct(canonical);
    const alike = this.#tags.get(canonical.hash()) ?? [];
    this.#tags.set(canonical.hash(), [...alike, [canonical, tag]]);
    return tag;
  }

  /** Whether a struct, union or enum has been met. */
  knows(cursor: Cursor): boolean {
    return this.#known(cursor.getCanonical()) !== undefined;
  }

  /** Reads the fields of the structs that were met, and of those that they lead to. */
  finish(): void {
    for (const read of this.#unread) read();
    this.#unread.length = 0;
  }

  #known(canonical: Cursor): Tag | undefined {
    return this.#tags.get(canonical.hash())
      ?.find(([other]) => other.equals(canonical))?.[1];
  }

  #named(cursor: Cursor, isConst: boolean): CType {
    const name = take(cursor.getSpelling());
    if (STANDARD_NAME.test(name)) {
      const meant = cursor.getUnderlyingType().getCanonical();
      return isStandard(name, meant)
        ? { kind: "basic", name, isConst }
        : { ...this.type(meant), isConst };
    }
    if (VA_LIST.test(name)) {
      return { kind: "unsupported", spelling: "va_list", isConst };
    }
    let typedef = this.#typedefs.get(name);
    if (!typedef) {
      const first = cursor.getCanonical();
      const type = this.type(first.getUnderlyingType(), first);
      typedef = { kind: "typedef", name, type, ...this.#files.describe(first) };
      this.#typedefs.set(name, typedef);
      this.declarations.push(typedef);
    }
    return { kind: "typedef", typedef, isConst };
  }

  #struct(cursor: Cursor): Struct {
    const definition = cursor.getDefinition();
    const kind = cursor.kind === CursorKind.UnionDecl ? "union" : "struct";
    const name = tagName(cursor);
    const place = this.#files.describe(
      definition.isNull() ? cursor : definition,
    );
    const known = this.#structs.get(`${kind} ${name}`);
    const struct: OpenStruct = known ?? { kind, name, ...place };
    if (!known) this.declarations.push(struct);
    if (name) this.#structs.set(`${kind} ${name}`, struct);
    if (definition.isNull()) return struct;
    Object.assign(struct, place);
    this.#unread.push(() => {
      const type = definition.getType();
      struct.body = {
        rules: this.#rules,
        size: Number(type.getSizeOf()),
        alignment: Number(type.getAlignOf()),
        fields: fieldsOf(type).map((field) => this.#field(field))
          .filter((field, index, all) =>
            field.size > 0 ||
            struct.kind === "struct" && isFlexible(field, index, all)
          ),
      };
    });
    return struct;
  }

  #field(cursor: Cursor): Field {
    const type = cursor.getType();
    const canonical = type.getCanonical();
    const bitWidth = cursor.getBitWidth();
    return {
      name: identifier(take(cursor.getSpelling())),
      type: this.type(type, cursor),
      bitOffset: Number(cursor.getOffsetOfField()),
      bitWidth: bitWidth < 0 ? undefined : bitWidth,
      size: Math.max(0, Number(canonical.getSizeOf())),
      alignment: Math.max(1, Number(canonical.getAlignOf())),
      doc: this.#files.docOf(cursor),
    };
  }

  #enum(declaration: Cursor): Enum {
    const definition = declaration.getDefinition();
    const cursor = definition.isNull() ? declaration : definition;
    const base = BASIC_NAMES.get(cursor.getIntegerType().getCanonical().kind) ??
      "int";
    const members = childrenOf(cursor)
      .filter((child) => child.kind === CursorKind.EnumConstantDecl)
      .map((member) => ({
        name: take(member.getSpelling()),
        value: base.startsWith("unsigned")
          ? member.getUnsignedEnumValue()
          : member.getEnumValue(),
        source: this.#files.sourceOf(member).match(/^\w+ ?= ?(.+)/)?.[1],
        madeBy: this.#files.macroCallOf(member),
        doc: this.#files.docOf(member),
      }));
    const name = tagName(cursor);
    const read: Enum = {
      kind: "enum",
      name,
      base,
      members,
      ...this.#files.describe(cursor),
    };
    this.declarations.push(read);
    return read;
  }
}

/** Whether a header gives a standard name the width and sign that the name promises. */
function isStandard(name: string, meant: Type): boolean {
  const basic = BASIC_NAMES.get(meant.kind) ?? "";
  const bits = BigInt(name.match(/\d+/)?.[0] ?? 64);
  return /char|short|int|long/.test(basic) && meant.getSizeOf() * 8n === bits &&
    /^(u|size)/.test(name) ===
      (basic.startsWith("unsigned") || meant.kind === TypeKind.Char_U);
}

/** Any other field without a size is a mere marker, which has nothing to read. */
function isFlexible(
  { type }: Field,
  index: number,
  all: readonly Field[],
): boolean {
  return index === all.length - 1 && resolve(type).kind === "array";
}

/** A `transparent_union` is passed as its first member is. */
function asPassed(type: Type): Type {
  const canonical = type.getCanonical();
  if (canonical.kind !== TypeKind.Record) return type;
  const union = canonical.getDeclaration();
  const isTransparent = union.kind === CursorKind.UnionDecl &&
    /^[^{]*\btransparent_union\b/.test(take(union.print()));
  return isTransparent ? fieldsOf(canonical)[0].getType() : type;
}

/** libclang spells out any calling convention but C's, after the parameters. */
function conventionOf(type: Type): string | undefined {
  if (type.getCallingConvention() === CallingConvention.C) return undefined;
  const spelling = take(type.getCanonical().getSpelling());
  return attributesIn(spelling)[0]?.name ?? "its attribute";
}

/**
 * From version 16 on, a struct without a tag goes by its typedef's name or by
 * its place. Only a real tag makes the spelling of the type `struct tag`.
 */
function tagName(cursor: Cursor): string {
  const spelling = take(cursor.getType().getSpelling());
  return spelling.match(/^(?:struct|union|enum) ([^\s(:]+)$/)?.[1] ?? "";
}

/** Newer versions describe an anonymous member in place of its name. */
function identifier(spelling: string): string {
  return spelling.includes("(") ? "" : spelling;
}
