/** Reads a run of tagged records, which may differ in length, as plain objects. */

import { Region } from "../lifetime/memory.ts";
import type { FFIArray } from "./array.ts";
import type { Field } from "./fields.ts";
import type { Layout } from "./layout.ts";

/** The parts that the fields of a layout play. A case's fields are named `case.field`. */
export interface VariantOptions {
  /** The field that chooses the case. */
  readonly tag: string;
  /** The field that counts the array elements in a record; without it, all have the layout's size. */
  readonly span?: string;
  /** The name of the case for each tag. */
  readonly cases: Readonly<Record<string, string>>;
}

interface Case {
  readonly name: string;
  readonly fields: readonly (readonly [key: string, field: Field])[];
  /** The bytes that reading it touches. */
  readonly size: number;
}

function endOf(fields: readonly Field[]): number {
  return Math.max(...fields.map(({ offset, type }) => offset + type.size));
}

/** A kind of tagged record, which reads as the union `T`. */
export class Variants<T> {
  readonly #layout: Layout;
  readonly #tag: Field;
  readonly #span: Field | undefined;
  /** The bytes that every record has. */
  readonly #header: number;
  readonly #cases = new Map<string, Case>();

  /** Sorts the fields of `layout` into cases. */
  constructor(layout: Layout, { tag, span, cases }: VariantOptions) {
    this.#layout = layout;
    this.#tag = layout.fields[tag];
    this.#span = span === undefined ? undefined : layout.fields[span];
    const header = [this.#tag, this.#span ?? this.#tag];
    this.#header = endOf(header);
    for (const [value, name] of Object.entries(cases)) {
      const own = layout.readable().filter((field) =>
        field.name.includes(".")
          ? field.name.startsWith(`${name}.`)
          : !header.includes(field)
      );
      this.#cases.set(value, {
        name,
        fields: own.map((field) => [field.name.split(".").at(-1)!, field]),
        size: endOf([...header, ...own]),
      });
    }
  }

  /** The records in `items`, an `FFIArray` or `null`. One that does not fit is a `RangeError`. */
  *read(items: unknown): Generator<T, undefined> {
    if (items === null) return;
    const { $memory, $offset, byteLength, type } = items as FFIArray;
    for (let offset = 0; offset < byteLength;) {
      const room = byteLength - offset;
      if (room < this.#header) this.#refuse(offset, "is cut short");
      const region = new Region($memory, $offset + offset);
      const tag = String(this.#tag.get(region));
      const { name, fields, size } = this.#cases.get(tag) ??
        this.#refuse(offset, `has the unknown tag ${tag}`);
      const length = this.#span === undefined
        ? this.#layout.size
        : Number(this.#span.get(region)) * type.element.size;
      if (length < size || length > room) this.#refuse(offset, "is cut short");

      const record: Record<string, unknown> = { [this.#tag.name]: name };
      for (const [key, field] of fields) record[key] = field.get(region);
      yield record as T;
      offset += length;
    }
  }

  #refuse(offset: number, fault: string): never {
    throw new RangeError(`the ${this.#layout.name} at byte ${offset} ${fault}`);
  }
}
