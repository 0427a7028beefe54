/** Lays out a spec's struct as a binding does on this machine. */

import { place, type Placement } from "../../../lib/memory/placement.ts";
import { isNamed, isNumber } from "../../model/facts.ts";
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

function measure(type: Type): { size: number; alignment: number } {
  if (type.kind === "record") return placementOf(type.record);
  if (type.kind === "array") {
    const { size, alignment } = measure(type.element);
    return { size: size * (type.length ?? 0), alignment };
  }
  const size = isNumber(type) ? hostNumber(type).size : 8;
  return { size, alignment: size };
}

const placements = new WeakMap<RecordModel | ClassModel, Placement>();

/** The size and alignment of `owner`, and where its own members start. */
export function placementOf(owner: RecordModel | ClassModel): Placement {
  let placement = placements.get(owner);
  if (placement === undefined) {
    const shapes = owner.fields.map(({ type, bits, aligned, packed, name }) => (
      { ...measure(type), bits, aligned, packed, padding: name === undefined }
    ));
    const union = owner.kind === "record" && owner.keyword === "union";
    placement = place(shapes, { ...owner, union });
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
