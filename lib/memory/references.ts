/** Pointers that are stored in memory, and keep what they point to alive. */

import { isPointer } from "../base/pointers.ts";
import { spare } from "../base/reentry.ts";
import { Trampoline } from "../callback/callback.ts";
import { replaceKept } from "../callback/keep.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { type Loan, type Memory, Region } from "../lifetime/memory.ts";
import { cellOf, Kept } from "../lifetime/owners.ts";
import { address } from "./addresses.ts";
import type { CType, Stored } from "./types.ts";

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

/** The loan of the pointer at `offset`, if C lent it. */
export function loanAt(memory: Memory, offset: number): Loan | undefined {
  const loan = memory.loans?.get(offset);
  return loan?.address === memory.view.getBigUint64(offset, true)
    ? loan
    : undefined;
}

/** All that the memory behind the pointer at `offset` dies with. Throws if it has. */
export function lendersAt(memory: Memory, offset: number): unknown[] {
  const loan = loanAt(memory, offset);
  loan?.cell.use("cannot follow a pointer that C wrote");
  return [
    new Region(memory, offset),
    targetAt(memory, offset),
    loan?.cell,
    loan,
  ];
}

/** For the raw pointers that fields gave, the values that those were set from. */
const origins = new WeakMap<object, unknown>();

/** The raw pointer at `offset`, for the program. Stored again, it still keeps what it leads into. */
export function giveRawPointer(
  memory: Memory,
  offset: number,
): Deno.PointerValue {
  const pointer = readPointer(memory, offset);
  const target = memory.targets?.get(offset) as Target | undefined;
  if (pointer !== null && target !== undefined && leadsInto(pointer, target)) {
    origins.set(pointer, target.value);
  }
  return pointer;
}

/** C may have moved the pointer on, as far as the end. */
function leadsInto(
  pointer: Deno.PointerObject,
  { address, value }: Target,
): boolean {
  const { byteLength, $size } = value as {
    byteLength?: number;
    $size?: number;
  };
  const distance = Deno.UnsafePointer.value(pointer) - address;
  return !(value instanceof Lifetime) && distance >= 0 &&
    distance <= (byteLength ?? $size ?? 0);
}

/** What `point` gives for a raw pointer. */
export function takeRawPointer(
  pointer: Deno.PointerObject,
  label: string,
): { pointer: Deno.PointerObject; target: unknown } {
  const target = origins.get(pointer) ?? null;
  cellOf(target)?.use(label);
  return { pointer, target };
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
  if (from.loans !== null || memory.loans !== null) {
    copyLoans(source, memory, offset, size);
  }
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

function copyLoans(
  { $memory: from, $offset: start }: Region,
  memory: Memory,
  offset: number,
  size: number,
): void {
  const within = ({ loans }: Memory, first: number) =>
    [...loans ?? []].filter(([at]) => at >= first && at < first + size);
  const copied = within(from, start);
  for (const [at] of within(memory, offset)) memory.loans!.delete(at);
  for (const [at, loan] of copied) {
    (memory.loans ??= new Map()).set(at - start + offset, loan);
  }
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
    pointers(offset): Stored[] {
      return [{ type: this, offset }];
    },
    write(memory, offset, value, label): void {
      memory.owner?.use(label);
      const { pointer, target } = value === null
        ? { pointer: null, target: null }
        : point(value, label);
      const address = Deno.UnsafePointer.value(pointer);
      // Converting the value may have run a getter that released this memory.
      try {
        memory.view.setBigUint64(offset, address, true);
        memory.loans?.delete(offset);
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
  giveRawPointer,
  (value, label) =>
    isPointer(value)
      ? takeRawPointer(value, label)
      : { pointer: address(value, label), target: value },
);

/** A pointer to an array. */
export interface BufferType extends CType<Deno.PointerValue, unknown> {
  /** The type of the elements. */
  element(): CType;
  /** Whether it reads as a plain array, as strings and objects do. */
  readonly isList?: boolean;
  /** The typed array or `FFIArray` that `value` stands for. */
  normalize(value: unknown, label: string): { readonly byteLength: number };
}
