/** Where a C compiler puts the members of a struct or union. */

/** What placement needs to know of one member. */
export interface Shape {
  /** `sizeof` its type; 0 for a flexible array. */
  readonly size: number;
  /** `_Alignof` its type. */
  readonly alignment: number;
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
}

/** The families of layout rules. They differ in bit-fields alone. */
export type Rules = "systemV" | "aapcs" | "microsoft";

/** The rules of the platform that this runs on. Apple's arm64 follows System V here. */
export const HOST_RULES: Rules = Deno.build.os === "windows"
  ? "microsoft"
  : Deno.build.arch === "aarch64" && Deno.build.os !== "darwin"
  ? "aapcs"
  : "systemV";

/** The result of placing a struct's members. */
export interface Placement {
  /** `sizeof` */
  readonly size: number;
  /** `_Alignof` */
  readonly alignment: number;
  /** Where each member starts, in bits. */
  readonly starts: readonly number[];
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

function alignmentOf(shape: Shape, { packed }: Packing): number {
  const own = Math.max(
    packed === true || shape.packed ? 1 : shape.alignment,
    shape.aligned ?? 1,
  );
  return typeof packed === "number" ? Math.min(own, packed) : own;
}

/** Places `shapes` in order. */
export function place(
  shapes: readonly Shape[],
  packing: Packing,
  rules: Rules = HOST_RULES,
): Placement {
  let alignment = packing.aligned ?? 1;
  let next = 0;
  let end = 0;
  /** Microsoft's compiler fills a whole unit of the declared type before it opens another. */
  let unit: { size: number; next: number } | null = null;

  const starts = shapes.map((shape) => {
    const { size, bits } = shape;
    const own = alignmentOf(shape, packing);
    if (packing.union) [next, unit] = [0, null];
    let start: number;
    if (bits === undefined) {
      start = roundUp(next, own * 8);
      next = start + size * 8;
      alignment = Math.max(alignment, own);
      unit = null;
    } else if (rules === "microsoft") {
      if (bits > 0 && unit?.size === size && unit.next + bits <= next) {
        start = unit.next;
      } else if (bits > 0 || unit !== null) {
        start = roundUp(next, own * 8);
        next = start + (bits > 0 ? size * 8 : 0);
        if (!packing.union) alignment = Math.max(alignment, own);
      } else start = next;
      unit = bits > 0 ? { size, next: start + bits } : null;
    } else {
      const natural = shape.alignment * 8;
      const loose = packing.packed !== undefined || shape.packed;
      start = shape.aligned ? roundUp(next, own * 8) : next;
      if (bits === 0 || (!loose && start % natural + bits > size * 8)) {
        start = roundUp(start, natural);
      }
      next = start + bits;
      if (!shape.padding) alignment = Math.max(alignment, own);
      else if (rules === "aapcs") {
        alignment = Math.max(alignment, bits === 0 ? shape.alignment : own);
      }
    }
    end = Math.max(end, next);
    return start;
  });
  return { size: roundUp(Math.ceil(end / 8), alignment), alignment, starts };
}
