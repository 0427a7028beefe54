/** Works out the packing and alignment that give a struct the layout that the compiler gave it. */

import type { Body, Field, Struct } from "../header.ts";

/** What a struct needs beyond its fields. */
export interface Layout {
  /** `@packed` and `@aligned` for the struct. */
  readonly annotations: readonly string[];
  /** The fields that are aligned beyond their types. */
  readonly aligned: ReadonlyMap<Field, number>;
}

/** A `#pragma pack` leaves no attribute behind, so each limit is tried in turn. */
const PACKINGS = [Infinity, 8, 4, 2, 1];
const ALIGNMENTS = [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096];

/** The plainest annotations that reproduce a layout, if any do. */
export function inferLayout(
  kind: Struct["kind"],
  body: Body,
): Layout | undefined {
  for (const raisesFields of [false, true]) {
    for (const packing of PACKINGS) {
      const layout = attempt(kind, body, packing, raisesFields);
      if (layout) return layout;
    }
  }
}

function attempt(
  kind: Struct["kind"],
  body: Body,
  packing: number,
  raisesFields: boolean,
): Layout | undefined {
  const aligned = new Map<Field, number>();
  let alignment = 1;
  let end = 0;
  for (const field of body.fields) {
    const from = kind === "union" ? 0 : end;
    let own = Math.min(field.alignment, packing);
    if (startOf(field, from, own, packing) !== field.bitOffset) {
      const raised = raisesFields && ALIGNMENTS
        .find((each) => roundUp(from, each * 8) === field.bitOffset);
      if (!raised || raised < own) return undefined;
      aligned.set(field, own = raised);
    }
    const isPadding = field.bitWidth !== undefined && field.name === "";
    if (!isPadding) alignment = Math.max(alignment, own);
    end = Math.max(end, field.bitOffset + (field.bitWidth ?? field.size * 8));
  }
  if (
    alignment > body.alignment ||
    roundUp(end, body.alignment * 8) !== body.size * 8
  ) return undefined;
  const annotations = [];
  if (packing === 1) annotations.push("@packed");
  else if (packing !== Infinity) annotations.push(`@packed(${packing})`);
  if (alignment < body.alignment) {
    annotations.push(`@aligned(${body.alignment})`);
  }
  return { annotations, aligned };
}

/** In bits. A bit-field moves on only if it would straddle two units of its type. */
function startOf(
  { bitWidth, size }: Field,
  from: number,
  alignment: number,
  packing: number,
): number {
  if (bitWidth === undefined) return roundUp(from, alignment * 8);
  const unit = size * 8;
  const straddles = packing === Infinity && from % unit + bitWidth > unit;
  return bitWidth === 0 || straddles ? roundUp(from, unit) : from;
}

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
