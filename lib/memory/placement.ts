/** Where a C compiler puts the members of a struct or union. */

/** What placement needs to know of one member. */
export interface Shape {
  /** `sizeof` its type; 0 for a flexible array. */
  readonly size: number;
  /** `_Alignof` its type. */
  readonly alignment: number;
  /** The {@link Placement.required} of its type. */
  readonly required?: number;
  /** Its width, if it is a bit-field. */
  readonly bits?: number;
  /** Whether it is a bit-field without a name. */
  readonly padding?: boolean;
  /** From `aligned(n)` on the member. */
  readonly aligned?: number;
  /** From `packed` on the member. */
  readonly packed?: boolean;
}

/** What a struct says about its own layout. */
export interface Packing {
  /** Whether all members start at offset 0. */
  readonly union?: boolean;
  /** `true` for the `packed` attribute, or the `n` of `#pragma pack(n)`. */
  readonly packed?: true | number;
  /** From `aligned(n)` on the struct. */
  readonly aligned?: number;
  /** The rules of another platform than this one. */
  readonly rules?: Rules;
}

/** The families of layout rules. They differ in bit-fields, and where packing meets `aligned`. */
export type Rules = "systemV" | "aapcs" | "microsoft";

/** The rules of a platform. Apple's arm64 follows System V here. */
export function rulesOf({ os, arch }: { os: string; arch: string }): Rules {
  if (os === "windows") return "microsoft";
  return arch === "aarch64" && os !== "darwin" ? "aapcs" : "systemV";
}

const HOST_RULES = rulesOf(Deno.build);

/** The result of placing a struct's members. */
export interface Placement {
  /** `sizeof` */
  readonly size: number;
  /** `_Alignof` */
  readonly alignment: number;
  /** The alignment that no packing around it can lower, under Microsoft's rules. */
  readonly required: number;
  /** Where each member starts, in bits. */
  readonly starts: readonly number[];
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Places `shapes` in order. */
export function place(
  shapes: readonly Shape[],
  packing: Packing,
): Placement {
  const rules = packing.rules ?? HOST_RULES;
  return rules === "microsoft"
    ? placeForMicrosoft(shapes, packing)
    : placeForUnix(shapes, packing, rules === "aapcs");
}

function limitOf({ packed }: Packing): number {
  return typeof packed === "number" ? packed : Infinity;
}

function isPacked(shape: Shape, { packed }: Packing): boolean {
  return packed === true || shape.packed === true;
}

/** A bit-field takes the next free bits, unless it would straddle two units of its type. */
function placeForUnix(
  shapes: readonly Shape[],
  packing: Packing,
  paddingAligns: boolean,
): Placement {
  const limit = limitOf(packing);
  let alignment = packing.aligned ?? 1;
  let next = 0;
  let end = 0;
  const starts = shapes.map((shape) => {
    const { size, bits, aligned = 1 } = shape;
    const packed = isPacked(shape, packing);
    // Under `#pragma pack`, the attribute no longer lowers a bit-field's alignment.
    const natural = packed && (bits === undefined || limit === Infinity)
      ? 1
      : shape.alignment;
    const own = bits === 0
      ? shape.alignment
      : Math.min(Math.max(natural, aligned), limit);
    let start = packing.union ? 0 : next;
    if (!bits) start = roundUp(start, own * 8);
    else {
      if (shape.aligned) start = roundUp(start, Math.min(aligned, limit) * 8);
      const straddles = start % (shape.alignment * 8) + bits > size * 8;
      if (straddles && !packed && limit === Infinity) {
        start = roundUp(start, shape.alignment * 8);
      }
    }
    if (bits === undefined || !shape.padding || paddingAligns) {
      alignment = Math.max(alignment, own);
    }
    next = start + (bits ?? size * 8);
    end = Math.max(end, next);
    return start;
  });
  const size = roundUp(Math.ceil(end / 8), alignment);
  return { size, alignment, required: 1, starts };
}

/** Bit-fields fill a whole unit of their declared type before another is opened. */
function placeForMicrosoft(
  shapes: readonly Shape[],
  packing: Packing,
): Placement {
  let alignment = packing.aligned ?? 1;
  let required = 1;
  let end = 0;
  /** The unit that the member before this one was a bit-field of. */
  let unit: { size: number; next: number } | null = null;
  const starts = shapes.map((shape) => {
    const { size, bits } = shape;
    const demanded = Math.max(shape.aligned ?? 1, shape.required ?? 1);
    const limit = isPacked(shape, packing) ? 1 : limitOf(packing);
    const own = Math.max(Math.min(shape.alignment, limit), demanded);
    if (bits === undefined) required = Math.max(required, demanded);
    let start = packing.union ? 0 : end;
    if (bits === 0 && unit === null) return start;
    if (packing.union) {
      end = Math.max(end, size * 8);
      if (bits === undefined) alignment = Math.max(alignment, own);
    } else if (bits && unit?.size === size && unit.next + bits <= end) {
      start = unit.next;
    } else {
      start = roundUp(end, own * 8);
      end = start + (bits === 0 ? 0 : size * 8);
      alignment = Math.max(alignment, own);
    }
    unit = bits ? { size, next: start + bits } : null;
    return start;
  });
  return {
    size: roundUp(end / 8, alignment),
    alignment,
    required: packing.aligned ? alignment : required,
    starts,
  };
}
