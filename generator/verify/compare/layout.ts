/** Lays out a spec's struct as a binding does on this machine. */

import type { Placement } from "../../../lib/memory/placement.ts";
import { isNamed } from "../../model/facts.ts";
import { type Measure, measureType, placeFields } from "../../model/layout.ts";
import type {
  ClassModel,
  NamedField,
  RecordModel,
  Type,
} from "../../model/model.ts";
import { hostNumber } from "./numbers.ts";

/** A field and the bits that it takes up. */
export interface PlacedField {
  readonly field: NamedField;
  readonly start: number;
  readonly end: number;
}

function measure(type: Type): Measure {
  return measureType(type, {
    ofNumber: (number) => hostNumber(number).size,
    ofRecord: placementOf,
  });
}

const placements = new WeakMap<RecordModel | ClassModel, Placement>();

/** The size and alignment of `owner`, and where its own members start. */
export function placementOf(owner: RecordModel | ClassModel): Placement {
  let placement = placements.get(owner);
  if (placement === undefined) {
    placement = placeFields(owner, ({ type }) => measure(type));
    placements.set(owner, placement);
  }
  return placement;
}

/** The named fields of `owner`, with those of its anonymous members. */
export function placedFields(
  owner: RecordModel | ClassModel,
  base: number = 0,
): PlacedField[] {
  const { starts } = placementOf(owner);
  return owner.fields.flatMap((field, index) => {
    const { type, bits } = field;
    const start = base + starts[index];
    if (isNamed(field)) {
      return [{ field, start, end: start + (bits ?? measure(type).size * 8) }];
    }
    return type.kind === "record" ? placedFields(type.record, start) : [];
  });
}
