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

/** The fields of a layout, by the part that they play. */
interface Parts {
  readonly tag: Field;
  readonly span: Field | undefined;
  /** The bytes that every record has. */
  readonly header: number;
  readonly cases: ReadonlyMap<string, Case>;
}

function partsOf(layout: Layout, options: VariantOptions): Parts {
  const tag = layout.fields[options.tag];
  const span = options.span === undefined
    ? undefined
    : layout.fields[options.span];
  const header = [tag, span ?? tag];
  const cases = new Map<string, Case>();
  for (const [value, name] of Object.entries(options.cases)) {
    const own = layout.readable().filter((field) =>
      field.name.includes(".")
        ? field.name.startsWith(`${name}.`)
        : !header.includes(field)
    );
    cases.set(value, {
      name,
      fields: own.map((field) => [field.name.split(".").at(-1)!, field]),
      size: endOf([...header, ...own]),
    });
  }
  return { tag, span, header: endOf(header), cases };
}

/** A kind of tagged record, which reads as the union `T`. */
export class Variants<T> {
  readonly #layout: Layout;
  readonly #options: VariantOptions;
  #parts: Parts | undefined;

  /** The fields of `layout` are sorted into cases at the first use. */
  constructor(layout: Layout, options: VariantOptions) {
    this.#layout = layout;
    this.#options = options;
  }

  /** The records in `items`, an `FFIArray` or `null`. One that does not fit is a `RangeError`. */
  *read(items: unknown): Generator<T, undefined> {
    if (items === null) return;
    const parts = this.#parts ??= partsOf(this.#layout, this.#options);
    const { $memory, $offset, byteLength, type } = items as FFIArray;
    for (let offset = 0; offset < byteLength;) {
      const room = byteLength - offset;
      if (room < parts.header) this.#refuse(offset, "is cut short");
      const region = new Region($memory, $offset + offset);
      const tag = String(parts.tag.get(region));
      const { name, fields, size } = parts.cases.get(tag) ??
        this.#refuse(offset, `has the unknown tag ${tag}`);
      const length = parts.span === undefined
        ? this.#layout.size
        : Number(parts.span.get(region)) * type.element.size;
      if (length < size || length > room) this.#refuse(offset, "is cut short");

      const record: Record<string, unknown> = { [parts.tag.name]: name };
      for (const [key, field] of fields) record[key] = field.get(region);
      yield record as T;
      offset += length;
    }
  }

  #refuse(offset: number, fault: string): never {
    throw new RangeError(`the ${this.#layout.name} at byte ${offset} ${fault}`);
  }
}
