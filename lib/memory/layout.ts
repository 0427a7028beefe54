/** A struct's layout on this platform, and its fields by name. */

import type { Leaf } from "../abi/structs.ts";
import { computeOnFirstUse } from "../base/lazy.ts";
import type { Region } from "../lifetime/memory.ts";
import {
  BitField,
  CountedField,
  Field,
  FlexibleField,
  SizedField,
} from "./fields.ts";
import { type Packing, place } from "./placement.ts";
import type { CType, NumberType, Stored } from "./types.ts";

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
  /** Works out how many elements are behind this pointer. */
  readonly size?: (struct: Region) => number;
  /** Whether it is there for the layout alone. */
  readonly private?: boolean;
  /** Whether its setter takes fewer values than its type. */
  readonly strict?: boolean;
  /** From `aligned(n)`. */
  readonly aligned?: number;
  /** From `packed`. */
  readonly packed?: boolean;
}

/** A layout's members. As a function, they may name types that are defined later. */
export type Members = readonly Member[] | (() => readonly Member[]);

/** A member of a layout, or of an anonymous one inside it. */
interface Placed {
  readonly member: Member;
  /** In bits. */
  readonly start: number;
  /** Whether it is in a union. */
  readonly overlaps: boolean;
}

const COMPUTED = [
  "size",
  "alignment",
  "required",
  "starts",
  "fields",
  "flexible",
  "placed",
] as const;

/** Where the members of a struct or union lie. It is worked out at its first use. */
export class Layout {
  /** `sizeof` */
  declare readonly size: number;
  /** `_Alignof` */
  declare readonly alignment: number;
  /** The alignment that packing cannot lower. */
  declare readonly required: number;
  /** Where each member starts, in bits. */
  declare readonly starts: readonly number[];
  /** Every named field, those of anonymous members too. */
  declare readonly fields: Readonly<Record<string, Field>>;
  /** The flexible array at its end, if it has one. */
  declare readonly flexible: FlexibleField | undefined;
  /** Its members, with those of anonymous ones in their place. */
  declare readonly placed: readonly Placed[];

  static {
    computeOnFirstUse(this, COMPUTED, (layout) => layout.#compute());
  }

  /** Places `members` as this platform's C compiler does. */
  constructor(
    readonly name: string,
    private readonly members: Members,
    private readonly packing: Packing = {},
  ) {}

  #compute(): Pick<Layout, typeof COMPUTED[number]> {
    const members = typeof this.members === "function"
      ? this.members()
      : this.members;
    const placement = place(
      members.map(({ name, type, flexible, bits, aligned, packed }) => ({
        size: flexible ? 0 : type.size,
        alignment: type.alignment,
        required: type.required,
        padding: name === undefined,
        bits,
        aligned,
        packed,
      })),
      this.packing,
    );
    const { starts } = placement;
    const overlaps = this.packing.union ?? false;
    const placed = members.flatMap((member, index) =>
      member.type instanceof Layout
        ? member.type.placed.map((inner) => ({
          member: inner.member,
          start: inner.start + starts[index],
          overlaps: inner.overlaps || overlaps,
        }))
        : { member, start: starts[index], overlaps }
    );
    const fields = {};
    let flexible: FlexibleField | undefined;
    for (const { member, start } of placed) {
      if (member.name === undefined) continue;
      const field = this.#fieldFor(member, member.name, start);
      // Unlike assignment by key, this keeps the object in the JIT's fast form.
      Object.defineProperty(fields, member.name, {
        value: field,
        enumerable: true,
      });
      if (field instanceof FlexibleField) flexible = field;
    }
    return { ...placement, fields, flexible, placed };
  }

  #fieldFor(
    { bits, flexible, count, size, ...member }: Member,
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
    if (size) return new SizedField(name, label, type, start / 8, size);
    return new Field(name, label, type, start / 8);
  }

  /**
   * The fields that can be read without being asked for. In a union, one that holds
   * a pointer may hold anything, so following it could crash.
   */
  readable(): Field[] {
    return this.placed
      .filter(({ member, overlaps }) =>
        member.name !== undefined && !member.private &&
        !(overlaps && member.type.follows)
      )
      .map(({ member }) => this.fields[member.name!]);
  }

  /** Whether reading it whole follows a pointer. */
  get follows(): boolean {
    return this.placed.some(({ member }) => member.type.follows);
  }

  /** The pointers that reading it follows, if it is placed at `offset`. */
  pointers(offset: number): Stored[] {
    return this.readable().flatMap((field) =>
      field.type.follows && field !== this.flexible
        ? field.type.pointers!(offset + field.offset)
        : []
    );
  }

  /** Its scalars, if it is placed at `offset`. */
  leaves(offset: number): Leaf[] {
    return this.placed.flatMap(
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
