/** A struct's layout on this platform, and its fields by name. */

import type { Leaf } from "../abi/structs.ts";
import { BitField, CountedField, Field, FlexibleField } from "./fields.ts";
import { type Packing, place } from "./placement.ts";
import type { CType, NumberType } from "./types.ts";

/** One member, as generated code declares it. */
export interface Member {
  /** Absent from an anonymous struct or union, and from a padding bit-field. */
  readonly name?: string;
  /** For a flexible array, the type of its elements. */
  readonly type: CType<unknown, never> | Layout;
  /** Its width, if it is a bit-field. */
  readonly bits?: number;
  /** Whether it is a flexible array. */
  readonly flexible?: boolean;
  /** The field that counts the elements of this flexible array, or behind this pointer. */
  readonly count?: string;
  /** Whether it is there for the layout alone. */
  readonly private?: boolean;
  /** From `aligned(n)`. */
  readonly aligned?: number;
  /** From `packed`. */
  readonly packed?: boolean;
}

/** Where the members of a struct or union lie. */
export class Layout {
  /** `sizeof` */
  readonly size: number;
  /** `_Alignof` */
  readonly alignment: number;
  /** The alignment that packing cannot lower. */
  readonly required: number;
  /** Where each member starts, in bits. */
  readonly starts: readonly number[];
  /** Every named field, those of anonymous members too. */
  readonly fields: Readonly<Record<string, Field>> = {};
  /** The flexible array at its end, if it has one. */
  readonly flexible: FlexibleField | undefined;
  readonly #placed: readonly {
    member: Member;
    start: number;
    overlaps: boolean;
  }[];

  /** Places `members` as this platform's C compiler does. */
  constructor(
    readonly name: string,
    members: readonly Member[],
    packing: Packing = {},
  ) {
    const { size, alignment, required, starts } = place(
      members.map(({ name, type, flexible, bits, aligned, packed }) => ({
        size: flexible ? 0 : type.size,
        alignment: type.alignment,
        required: type.required,
        padding: name === undefined,
        bits,
        aligned,
        packed,
      })),
      packing,
    );
    this.size = size;
    this.alignment = alignment;
    this.required = required;
    this.starts = starts;
    const overlaps = packing.union ?? false;
    this.#placed = members.flatMap((member, index) =>
      member.type instanceof Layout
        ? member.type.#placed.map((inner) => ({
          member: inner.member,
          start: inner.start + starts[index],
          overlaps: inner.overlaps || overlaps,
        }))
        : { member, start: starts[index], overlaps }
    );
    for (const { member, start } of this.#placed) {
      if (member.name === undefined) continue;
      const field = this.#fieldFor(member, member.name, start);
      // Unlike assignment by key, this keeps the object in the JIT's fast form.
      Object.defineProperty(this.fields, member.name, {
        value: field,
        enumerable: true,
      });
      if (field instanceof FlexibleField) this.flexible = field;
    }
  }

  #fieldFor(
    { bits, flexible, count, ...member }: Member,
    name: string,
    start: number,
  ): Field {
    const type = member.type as CType;
    const label = `${this.name}.${name}`;
    const counter = count === undefined ? undefined : () => this.fields[count];
    if (bits !== undefined) {
      return new BitField(name, label, type as NumberType, start, bits);
    }
    if (flexible) {
      return new FlexibleField(name, label, type, start / 8, counter);
    }
    if (counter) return new CountedField(name, label, type, start / 8, counter);
    return new Field(name, label, type, start / 8);
  }

  /**
   * The fields that can be read without being asked for. In a union, one that holds
   * a pointer may hold anything, so following it could crash.
   */
  readable(): Field[] {
    return this.#placed
      .filter(({ member, overlaps }) =>
        member.name !== undefined && !member.private &&
        !(overlaps && member.type.follows)
      )
      .map(({ member }) => this.fields[member.name!]);
  }

  /** Whether reading it whole follows a pointer. */
  get follows(): boolean {
    return this.#placed.some(({ member }) => member.type.follows);
  }

  /** Its scalars, if it is placed at `offset`. */
  leaves(offset: number): Leaf[] {
    return this.#placed.flatMap(
      ({ member: { type, bits, flexible }, start }): Leaf[] => {
        const first = Math.floor(start / 8);
        if (flexible || bits === 0) return [];
        if (bits === undefined) return type.leaves(offset + first);
        return [{
          offset: offset + first,
          size: Math.ceil((start + bits) / 8) - first,
          kind: "bits",
        }];
      },
    );
  }
}
