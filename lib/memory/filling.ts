/** Sets the fields of a new struct from a plain object. */

import type { Memory } from "../lifetime/memory.ts";
import { Field } from "./fields.ts";
import { double } from "./scalars.ts";
import type { Struct, StructType } from "./struct.ts";
import type { CType } from "./types.ts";

/** How one field is set. */
interface Writer {
  readonly name: string;
  readonly label: string;
  readonly type: CType;
  readonly offset: number;
  /** Its generated setter, unless the field's type does all that that would. */
  readonly setter: ((this: Struct, value: unknown) => void) | null;
}

/** The error for a name that is no field of `type`. */
export function noSuchField(
  { name, fields }: StructType,
  field: string,
): TypeError {
  return new TypeError(
    `${name} has no field ${field}; it has ${Object.keys(fields).join(", ")}`,
  );
}

/** Whether `value` is an object of fields. */
export function isPlainObject(
  value: unknown,
): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    // The first test is much the quicker.
    (value.constructor === Object ||
      Object.getPrototypeOf(value) === Object.prototype);
}

/** Fills the structs of one type. */
export class Filler {
  readonly #byName = new Map<string, Writer>();
  /** In the order of the last object's keys, which the next most likely shares. */
  readonly #recent: Writer[] = [];

  constructor(private readonly type: StructType) {}

  /** Sets `fields` in the struct at `offset`. */
  fill(memory: Memory, offset: number, fields: Record<string, unknown>): void {
    const recent = this.#recent;
    let struct: Struct | undefined;
    let index = 0;
    for (const name in fields) {
      const value = fields[name];
      if (index === recent.length || recent[index].name !== name) {
        recent[index] = this.#byName.get(name) ?? this.#find(name);
      }
      const writer = recent[index++];
      if (value === undefined) continue;
      if (writer.setter !== null) {
        writer.setter.call(struct ??= this.type.read(memory, offset), value);
      } else if (writer.type === double && typeof value === "number") {
        memory.view.setFloat64(offset + writer.offset, value, true);
      } else {writer.type.write(
          memory,
          offset + writer.offset,
          value,
          writer.label,
        );}
    }
  }

  #find(name: string): Writer {
    const { fields, layout, class: { prototype } } = this.type;
    if (!Object.hasOwn(fields, name)) throw noSuchField(this.type, name);
    const field = fields[name];
    const setter = Object.getOwnPropertyDescriptor(prototype, name)?.set;
    const isPlain = field.constructor === Field &&
      !layout.placed.some(({ member }) =>
        member.name === name && member.strict
      );
    const refuse = () => {
      throw new TypeError(`${label} cannot be set`);
    };
    const { label, type, offset } = field;
    const writer = {
      name,
      label,
      type,
      offset,
      setter: setter === undefined ? refuse : isPlain ? null : setter,
    };
    this.#byName.set(name, writer);
    return writer;
  }
}
