/** The memory of an object that the caller has to provide. */

import { allocateAligned, free } from "../system/libc.ts";
import type { Pointer } from "./cell.ts";
import type { Handle } from "./handle.ts";
import { forever, Lifetime } from "./lifetime.ts";

/** Zeroed bytes on the C heap, which C may go on using after the program has ended. */
export class Storage extends Lifetime {
  /** Where the object goes. */
  readonly pointer: Pointer;
  /** `sizeof` the object. */
  readonly size: number;
  readonly #start: Pointer;

  /** Room for one object of this layout. */
  constructor({ size, alignment }: { size: number; alignment: number }) {
    super();
    const { start, offset } = allocateAligned(size, alignment);
    this.#start = start;
    this.size = size;
    this.pointer = offset === 0
      ? start
      : Deno.UnsafePointer.offset(start, offset)!;
  }

  protected override end(): void {
    free(this.#start);
  }
}

/** Makes `storage` last until the destructor of the `object` in it has run. */
export function house({ $: cell }: Handle, storage: Storage): void {
  // Where C counts references, nothing says which is the last.
  (cell.type.retain ? forever : cell.lifetime).keep(storage);
  if (cell.type.footprint === undefined) cell.footprint = storage.size;
}
