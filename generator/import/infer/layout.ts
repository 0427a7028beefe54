/** Works out the packing and alignment that give a struct the layout that the compiler gave it. */

import { type Packing, place } from "../../../lib/memory/placement.ts";
import type { Body, CType, Field, Struct } from "../header.ts";
import { resolve, structOf } from "./types.ts";

/** What a struct needs beyond its fields. */
export interface Layout {
  /** `@packed` and `@aligned` for the struct. */
  readonly annotations: readonly string[];
  /** The fields that are aligned beyond their types. */
  readonly aligned: ReadonlyMap<Field, number>;
  /** The alignment that no packing around it can lower, under Microsoft's rules. */
  readonly required: number;
}

/** A `#pragma pack` leaves no attribute behind, so each limit is tried in turn. */
const PACKINGS = [undefined, 8, 4, 2, true, 1] as const;
const ALIGNMENTS = [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096];

/** The plainest annotations that reproduce a layout, if any do. */
export function inferLayout(
  kind: Struct["kind"],
  body: Body,
): Layout | undefined {
  for (const raisesFields of [false, true]) {
    for (const packed of PACKINGS) {
      const packing = { packed, union: kind === "union", rules: body.rules };
      const layout = attempt(body, packing, raisesFields ? ALIGNMENTS : []);
      if (layout) return layout;
    }
  }
}

/** `raises` are the alignments to try on a field that is out of place. */
function attempt(
  { fields, size, alignment }: Body,
  packing: Packing,
  raises: readonly number[],
): Layout | undefined {
  const aligned = new Map<Field, number>();
  const required = fields.map(({ type }) => requiredOf(type));
  const placed = (whole?: number) =>
    place(
      fields.map((field, index) => ({
        size: field.size,
        alignment: field.alignment,
        required: required[index],
        bits: field.bitWidth,
        padding: field.name === "",
        aligned: aligned.get(field),
      })),
      { ...packing, aligned: whole },
    );
  let placement = placed();
  for (const [index, field] of fields.entries()) {
    for (let tries = 0; placement.starts[index] !== field.bitOffset; tries++) {
      if (tries === raises.length) return undefined;
      aligned.set(field, raises[tries]);
      placement = placed();
    }
  }
  if (placement.alignment > alignment || placed(alignment).size !== size) {
    return undefined;
  }
  const { packed } = packing;
  const annotations = [
    ...packed ? [packed === true ? "@packed" : `@packed(${packed})`] : [],
    ...placement.alignment < alignment ? [`@aligned(${alignment})`] : [],
  ];
  const whole = placement.alignment < alignment ? placed(alignment) : placement;
  return { annotations, aligned, required: whole.required };
}

function requiredOf(type: CType): number | undefined {
  const plain = resolve(type);
  if (plain.kind === "array") return requiredOf(plain.element);
  const { kind, body } = structOf(plain) ?? {};
  return body?.rules === "microsoft"
    ? inferLayout(kind!, body)?.required
    : undefined;
}
