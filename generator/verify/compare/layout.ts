/** Lays out a spec's numbers and structs as a binding does on one system. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import { type Placement, rulesOf } from "../../../lib/memory/placement.ts";
import { isNamed, scalarOf, SCALARS } from "../../model/facts.ts";
import { type Measure, measureType, placeFields } from "../../model/layout.ts";
import type {
  ClassModel,
  Encoding,
  NamedField,
  NumberType,
  RecordModel,
  Type,
} from "../../model/model.ts";
import type { System } from "../../system/target.ts";

type Owner = RecordModel | ClassModel;

/** How a number is stored. */
export interface Stored {
  /** In bytes. */
  readonly size: number;
  readonly sort: typeof SCALARS[ScalarKey]["sort"];
}

/** A field and the bits that it takes up. */
export interface PlacedField {
  readonly field: NamedField;
  readonly start: number;
  readonly end: number;
}

/** What a binding makes of types on one system. */
export class Layout {
  readonly #placements = new Map<Owner, Placement>();

  constructor(readonly system: System) {}

  /** The size and sort of a number. */
  number(type: NumberType): Stored {
    const { os, arch } = this.system;
    const key = scalarOf(type);
    const { bits, sort } = SCALARS[key];
    if (os === "windows" && (key === "long" || key === "ulong")) {
      return { size: 4, sort };
    }
    const isUnsigned = key === "char" && os === "linux" && arch === "aarch64";
    return { size: bits / 8, sort: isUnsigned ? "unsigned" : sort };
  }

  /** The bytes in one unit of a text. */
  unit(encoding: Encoding = "utf8"): number {
    const wide = this.system.os === "windows" ? 2 : 4;
    return { utf8: 1, utf16: 2, wide }[encoding];
  }

  /** The size and alignment of `owner`, and where its own members start. */
  placement(owner: Owner): Placement {
    let placement = this.#placements.get(owner);
    if (placement === undefined) {
      const rules = rulesOf(this.system);
      placement = placeFields(owner, ({ type }) => this.#measure(type), rules);
      this.#placements.set(owner, placement);
    }
    return placement;
  }

  /** The named fields of `owner`, with those of its anonymous members. */
  fields(owner: Owner, base: number = 0): PlacedField[] {
    const { starts } = this.placement(owner);
    return owner.fields.flatMap((field, index) => {
      const { type, bits = this.#measure(type).size * 8 } = field;
      const start = base + starts[index];
      if (isNamed(field)) return [{ field, start, end: start + bits }];
      return type.kind === "record" ? this.fields(type.record, start) : [];
    });
  }

  #measure(type: Type): Measure {
    return measureType(type, {
      ofNumber: (number) => this.number(number).size,
      ofRecord: (record) => this.placement(record),
    });
  }
}
