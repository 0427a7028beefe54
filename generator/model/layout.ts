/** Measures the model's types, and places their fields as the runtime does. */

import {
  place,
  type Placement,
  type Rules,
  type Shape,
} from "../../lib/memory/placement.ts";
import type {
  ClassModel,
  Field,
  NumberType,
  RecordModel,
  Type,
} from "./model.ts";

/** A type's size and alignment. */
export type Measure = Pick<Shape, "size" | "alignment" | "required">;

/** The sizes that a type's own depends on. */
export interface Sizes {
  /** In bytes. */
  ofNumber(type: NumberType): number;
  ofRecord(record: RecordModel): Measure;
}

/** The size and alignment of `type`. */
export function measureType(type: Type, sizes: Sizes): Measure {
  switch (type.kind) {
    case "void":
    case "invalid":
      return { size: 1, alignment: 1 };
    case "enum":
    case "scalar": {
      const size = sizes.ofNumber(type);
      return { size, alignment: size };
    }
    case "array": {
      const element = measureType(type.element, sizes);
      return { ...element, size: element.size * (type.length ?? 0) };
    }
    case "record":
      return sizes.ofRecord(type.record);
    case "string":
    case "object":
    case "callback":
    case "pointer":
      return { size: 8, alignment: 8 };
  }
}

/** Places the fields of `owner`. Without `rules`, it is by those of this machine. */
export function placeFields(
  owner: RecordModel | ClassModel,
  measure: (field: Field) => Measure,
  rules?: Rules,
): Placement {
  const shapes = owner.fields.map((field) => {
    const { bits, aligned, packed, name } = field;
    const padding = name === undefined;
    return { ...measure(field), bits, aligned, packed, padding };
  });
  const { packed, aligned } = owner;
  const union = owner.kind === "record" && owner.keyword === "union";
  return place(shapes, { packed, aligned, union, rules });
}
