/** Compares the fields and layout of a struct, union or class with C's. */

import { isNumber, isVoidPointer, spell } from "../../model/facts.ts";
import type { ClassModel, Field, RecordModel } from "../../model/model.ts";
import { closest } from "../../source/suggest.ts";
import {
  bare,
  type BareType,
  type CMember,
  type CTypeOf,
  isInteger,
  sizeOf,
} from "../header/ctype.ts";
import { declare, quote } from "../header/spelling.ts";
import type { Context } from "./context.ts";
import { checkConvention } from "./conventions.ts";
import type { Layout, PlacedField } from "./layout.ts";
import { fits, isCast } from "./types.ts";

type Owner = RecordModel | ClassModel;

/** In bytes: four doubles, on arm64. */
const LARGEST_IN_REGISTERS = 32;

/** A named member, placed from the start of the outermost struct. */
interface Member extends CMember {
  readonly name: string;
  readonly end: number;
  readonly inUnion: boolean;
  readonly declared: CMember;
}

/** Compares `owner`, which lists fields, with its counterpart. */
export function compareRecord(
  context: Context,
  owner: Owner,
  actual: BareType,
): void {
  const { findings } = context;
  if (actual.kind !== "record" || actual.size === undefined) {
    const is = actual.kind === "record" ? "opaque" : quote(actual);
    return findings.mismatch(
      owner.span,
      `\`${owner.cName ?? owner.name}\` is ${is} in the header, with no fields`,
      "make it a class without fields, or add the `header` or `define` that shows them",
    );
  }
  const members = membersOf(actual);
  if (members.length === 0 && actual.size > 0 && actual.keyword === "union") {
    return findings.skip(
      owner.span,
      `the members of \`${owner.cName ?? owner.name}\``,
      "GCC does not describe those of a `transparent_union`",
      "verify with CC=clang",
    );
  }
  const fields = context.layout.fields(owner);
  const before = findings.mismatches.length;
  const isSound = (): boolean => findings.mismatches.length === before;

  // A wrong or missing field moves those after it, which are not to blame.
  const pairs = fields.flatMap((placed) => {
    const member = compareField(context, owner, placed, members);
    return member ? [{ ...placed, member }] : [];
  });
  if (isSound()) findMissing(context, owner, fields, members);
  if (!isSound()) return;
  const moved = pairs.filter(({ start, member }) => start !== member.start);
  const order = pairs.toSorted((a, b) => a.member.start - b.member.start);
  const swapped = moved.filter((pair) => order[pairs.indexOf(pair)] !== pair);
  for (const each of swapped.length > 0 ? swapped : moved.slice(0, 1)) {
    findings.mismatch(
      each.field.span,
      `\`${each.field.cName}\` is at ${offset(each.member.start)} ` +
        `in the header, not ${offset(each.start)}`,
      swapped.length > 0
        ? `the header's order is ${members.map(({ name }) => name).join(", ")}`
        : "check `@packed`, `@aligned`, unnamed bit-fields, and `struct` against `union`" +
          rulesNote(context.layout),
    );
  }
  // Where C allocates a class's objects, the spec may stop before the last field.
  if (isSound() && context.allocated.has(owner)) {
    compareSize(context, owner, actual);
  }
}

function membersOf(
  record: CTypeOf<"record">,
  base: number = 0,
  inUnion: boolean = false,
): Member[] {
  inUnion ||= record.keyword === "union";
  return record.members.flatMap((member) => {
    const { name, type, bits } = member;
    const start = base + member.start;
    const end = start + (bits ?? (sizeOf(type) ?? 0) * 8);
    if (name) {
      return [{ ...member, name, start, end, inUnion, declared: member }];
    }
    const inner = bare(type);
    return inner.kind === "record" ? membersOf(inner, start, inUnion) : [];
  });
}

function offset(bits: number): string {
  return `offset ${bits >> 3}${bits % 8 === 0 ? "" : `, bit ${bits % 8}`}`;
}

function declaration({ type, name, bits }: Member): string {
  return `\`${declare(type, name)}${bits === undefined ? "" : ` : ${bits}`}\``;
}

/** Compares all but the offset, and gives the member of the same name. */
function compareField(
  context: Context,
  owner: Owner,
  { field }: PlacedField,
  members: readonly Member[],
): Member | undefined {
  const { findings } = context;
  const { cName, type, bits, span } = field;
  const member = members.find(({ name }) => name === cName);
  if (member === undefined) {
    if (field.private && !field.isCount && field.count === undefined) {
      findings.skip(
        span,
        `the private field \`${cName}\``,
        "the header has none of this name, so it is taken for padding",
        "give it the header's name to have its type checked",
      );
      return undefined;
    }
    const names = members.map(({ name }) => name);
    const meant = closest(cName, names);
    findings.mismatch(
      span,
      `\`${
        owner.cName ?? owner.name
      }\` has no field \`${cName}\` in the header`,
      meant ? `did you mean \`${meant}\`?` : `it has ${names.join(", ")}`,
    );
    return undefined;
  }
  if (!isVoidPointer(type)) {
    checkConvention(
      context,
      { name: cName, span },
      member.type,
      member.declared,
    );
  }
  const width = (bits?: number): string =>
    bits === undefined ? "a whole field" : `${bits} bits wide`;
  const agrees = field.callable && isCast(type, member.type) ||
    fits(context, type, member.type);
  const actual = bare(member.type);
  const missigned = isMissigned(context.layout, field, actual);
  const fault = !agrees || missigned && type.kind !== "enum"
    ? `${quote(member.type)} in the header, not \`${spell(type)}\``
    : missigned
    ? isInteger(actual) && actual.sort === "signed"
      ? "signed in the header, and a binding reads it as unsigned"
      : "unsigned in the header, and a binding reads it as signed"
    : bits !== member.bits
    ? `${width(member.bits)} in the header, not ${width(bits)}`
    : undefined;
  if (fault) {
    const hint = `the header has ${declaration(member)}`;
    findings.mismatch(span, `the field \`${cName}\` is ${fault}`, hint);
  }
  return member;
}

/** The sign of an enum is free, except in a bit-field, whose highest bit it gives a meaning. */
function isMissigned(
  layout: Layout,
  { type, bits }: Field,
  actual: BareType,
): boolean {
  if (bits === undefined || !isNumber(type) || !isInteger(actual)) return false;
  if (type.kind === "scalar") {
    return ![actual.sort, "boolean"].includes(layout.number(type).sort);
  }
  // A binding reads an enum without negative members as unsigned, as all compilers do but MSVC.
  const values = type.enum.members.map(({ value }) => value);
  const isSigned = type.enum.scalar === "int32"
    ? layout.system.os === "windows" || values.some((value) => value < 0n)
    : layout.number(type).sort === "signed";
  return isSigned !== (actual.sort === "signed") &&
    values.some((value) => value >> BigInt(bits - 1) !== 0n);
}

function findMissing(
  { findings, byValue, allocated, layout }: Context,
  owner: Owner,
  fields: readonly PlacedField[],
  members: readonly Member[],
): void {
  const names = new Set(members.map(({ name }) => name));
  const standIns = fields.filter(({ field }) => !names.has(field.cName));
  const limit = allocated.has(owner) ? Infinity : fields.at(-1)?.end ?? 0;
  // The types of a small struct's members choose the registers that pass it.
  const needsAll = byValue.has(owner) &&
    layout.placement(owner).size <= LARGEST_IN_REGISTERS;
  for (const member of members) {
    const { name, start, end, inUnion } = member;
    // A marker without a size has nothing to read.
    if (start === end && member !== members.at(-1)) continue;
    if (start >= limit || fields.some(({ field }) => field.cName === name)) {
      continue;
    }
    const isCovered = inUnion ||
      standIns.some((each) => each.start < end && start < each.end);
    if (isCovered && !needsAll) continue;
    findings.mismatch(
      owner.span,
      `\`${owner.name}\` lacks the field \`${name}\`` +
        (isCovered ? ", which decides how it is passed by value" : ""),
      `the header has ${declaration(member)} at ${offset(start)}`,
    );
  }
}

function compareSize(
  { findings, header, layout }: Context,
  record: Owner,
  actual: CTypeOf<"record">,
): void {
  const { size, alignment } = layout.placement(record);
  const name = record.cName ?? record.name;
  const aligned = header.alignments.get(actual) ?? alignment;
  const fault = size !== actual.size
    ? `has ${actual.size} bytes in the header, not ${size}`
    : aligned !== alignment
    ? `is aligned to ${aligned} in the header, not ${alignment}`
    : undefined;
  if (fault === undefined) return;
  findings.mismatch(
    record.span,
    `\`${name}\` ${fault}`,
    "check for a missing or extra member, `@packed` and `@aligned`" +
      rulesNote(layout),
  );
}

function rulesNote({ system }: Layout): string {
  return system.os === "windows"
    ? "; a binding follows MSVC, and MinGW differs in some bit-fields and packed structs"
    : "";
}
