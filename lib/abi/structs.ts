/** What the calling conventions need to know of a struct that is passed by value. */

import type { Region } from "../lifetime/memory.ts";

/** A scalar inside a value, as the calling conventions see it. */
export interface Leaf {
  /** In bytes from the value's start. */
  readonly offset: number;
  /** In bytes. */
  readonly size: number;
  /** `bits` is an integer that need not be aligned. */
  readonly kind: "integer" | "float" | "bits";
}

/** A struct's C type. */
export interface StructType {
  /** For messages. */
  readonly name: string;
  /** `sizeof` */
  readonly size: number;
  /** `_Alignof` */
  readonly alignment: number;
  /** The class of its values. */
  readonly class: StructClass;
  /** Its scalars, if it is placed at `offset`. */
  leaves(offset: number): Leaf[];
}

/** A struct's value, of which only the bytes matter here. */
export type Struct = Region;

/** A generated struct class. */
export interface StructClass<T extends Struct = Struct> {
  /** Makes a zeroed struct. */
  new (): T;
  /** Its C type. */
  readonly $type: StructType;
}
