/** Pointers that are stored in memory, and keep what they point to alive. */

import { isPointer } from "../base/pointers.ts";
import { spare } from "../base/reentry.ts";
import { Trampoline } from "../callback/callback.ts";
import { replaceKept } from "../callback/keep.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { type Memory, Region } from "../lifetime/memory.ts";
import { cellOf, Kept } from "../lifetime/owners.ts";
import { address } from "./addresses.ts";
import type { CType } from "./types.ts";

/** What a stored pointer was set from. */
interface Target {
  readonly address: bigint;
  /** What stays alive: the value itself, its copy for C, or its trampoline. */
  readonly value: unknown;
  /** Whether a lifetime holds it as well as this record. */
  readonly counted: boolean;
}

/** The raw pointer stored at `offset`. */
export function readPointer(memory: Memory, offset: number): Deno.PointerValue {
  return Deno.UnsafePointer.create(memory.view.getBigUint64(offset, true));
}

/** What the pointer at `offset` was set from, unless C has changed it since. */
export function targetAt(memory: Memory, offset: number): unknown {
  const target = memory.targets?.get(offset) as Target | undefined;
  return target?.address === memory.view.getBigUint64(offset, true)
    ? target.value
    : undefined;
}

/** Keeps `value` alive for the pointer at `offset`, in place of what was there. */
function retarget(
  memory: Memory,
  offset: number,
  address: bigint,
  value: unknown,
): void {
  const targets = (memory.targets ??= new Map()) as Map<number, Target>;
  const earlier = targets.get(offset);
  if (earlier?.value instanceof Trampoline) earlier.value.replaced = true;
  if (earlier?.counted === false) spare(earlier.value as object);
  // Collected memory needs no count to keep collected memory, so cycles of structs are freed.
  const counted = value !== null &&
    (memory.owner !== null || value instanceof Lifetime ||
      cellOf(value) !== null);
  if (value === null) targets.delete(offset);
  else targets.set(offset, { address, value, counted });
  if (!counted && !earlier?.counted && memory.owner === null) return;

  const kept = counted
    ? new Kept(value instanceof Lifetime ? null : value)
    : null;
  if (value instanceof Lifetime) kept?.need(value);
  replaceKept(kept, "field", new Region(memory, offset));
  kept?.drop();
}

/** Copies `size` bytes, and with them the duty to keep what their pointers point to. */
export function copyBytes(
  source: Region,
  memory: Memory,
  offset: number,
  size: number,
): void {
  const { $memory: from, $offset: start } = source;
  memory.bytes.set(from.bytes.subarray(start, start + size), offset);
  if (from.targets === null && memory.targets === null) return;
  const within = (each: Memory, first: number) =>
    [...(each.targets ?? []) as Map<number, Target>]
      .filter(([at]) => at >= first && at < first + size)
      .map(([at, target]) => [at - first, target] as const);
  const copied = new Map(within(from, start));
  const overwritten = within(memory, offset).filter(([at]) => !copied.has(at));
  for (const [at, { address, value }] of copied) {
    retarget(memory, offset + at, address, value);
  }
  for (const [at] of overwritten) retarget(memory, offset + at, 0n, null);
}

/** A pointer type. `point` gives the address for a value, and what must stay alive behind it. */
export function reference<Out, In>(
  name: string,
  read: CType<Out>["read"],
  point: NonNullable<CType["point"]>,
): CType<Out, In | null> {
  return {
    name,
    size: 8,
    alignment: 8,
    read,
    point,
    follows: name !== "pointer",
    leaves: (offset) => [{ offset, size: 8, kind: "integer" }],
    write(memory, offset, value, label): void {
      memory.owner?.use(label);
      const { pointer, target } = value === null
        ? { pointer: null, target: null }
        : point(value, label);
      const address = Deno.UnsafePointer.value(pointer);
      // Converting the value may have run a getter that released this memory.
      try {
        memory.view.setBigUint64(offset, address, true);
        retarget(memory, offset, address, target);
      } finally {
        if (target instanceof Lifetime) target.drop();
      }
    },
  };
}

/** A `void *`. */
export const pointer: CType<
  Deno.PointerValue,
  Deno.PointerValue | ArrayBufferView | Region
> = reference(
  "pointer",
  readPointer,
  (value, label) => ({
    pointer: address(value, label),
    target: isPointer(value) ? null : value,
  }),
);

/** A pointer to an array. */
export interface BufferType extends CType<Deno.PointerValue, unknown> {
  /** The type of the elements. */
  element(): CType;
  /** The typed array or `FFIArray` that `value` stands for. */
  normalize(value: unknown, label: string): { readonly byteLength: number };
}
