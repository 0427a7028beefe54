/** The base class of every generated struct and union. */

import type { Leaf } from "../abi/structs.ts";
import { wrongKind } from "../base/errors.ts";
import { computeOnFirstUse } from "../base/lazy.ts";
import { uint32 } from "../base/numbers.ts";
import { allocate, type Memory, Region } from "../lifetime/memory.ts";
import { FFIArray } from "./array.ts";
import { BitField } from "./fields.ts";
import { inspectStruct, jsonOf } from "./inspect.ts";
import { Layout, type Members } from "./layout.ts";
import type { Packing } from "./placement.ts";
import { copyBytes } from "./references.ts";
import type { CType, Stored } from "./types.ts";

/** A generated struct class. */
export interface StructClass<T extends Struct = Struct, Fields = never> {
  /** Makes a zeroed struct, and sets `fields`. */
  new (fields?: Fields): T;
  /** Its C type. */
  readonly $type: StructType;
}

/** The object of fields that a struct class's constructor takes. */
export type FieldsOf<C> = C extends new (fields?: infer Fields) => unknown
  ? NonNullable<Fields>
  : never;

/** Structs, or objects of their fields. As an alias it is resolved late, so a struct can have a list of itself. */
export type StructList<T, C> = readonly (T | FieldsOf<C>)[];

type Setter = (this: Struct, value: unknown) => void;

/** A struct's layout, as the type of fields and array elements. */
export class StructType implements CType<Struct, unknown> {
  /** The class's name. */
  readonly name: string;
  /** `sizeof` */
  declare readonly size: number;
  /** `_Alignof` */
  declare readonly alignment: number;
  /** The fields of its layout. */
  declare readonly fields: Layout["fields"];
  /** Where its fields lie. */
  readonly layout: Layout;
  /** The class of its values. */
  readonly class: StructClass;
  #setters: Map<string, Setter> | undefined;

  static {
    computeOnFirstUse(
      StructType,
      ["size", "alignment", "fields"],
      ({ layout }) => layout,
    );
  }

  /** Lays `members` out for this platform, at its first use. */
  constructor(
    type: unknown,
    name: string,
    members: Members,
    packing?: Packing,
  ) {
    this.class = type as StructClass;
    this.layout = new Layout(name, members, packing);
    this.name = name;
  }

  /** The alignment that packing cannot lower. */
  get required(): number {
    return this.layout.required;
  }

  /** Whether reading it whole follows a pointer. */
  get follows(): boolean {
    return this.layout.follows;
  }

  /** The generated setter of a field, which knows what the field takes. */
  setterOf(name: string): Setter {
    return this.#setters?.get(name) ?? this.#findSetter(name);
  }

  #findSetter(name: string): Setter {
    if (!Object.hasOwn(this.layout.fields, name)) throw noSuchField(this, name);
    const { prototype } = this.class;
    const setter = Object.getOwnPropertyDescriptor(prototype, name)?.set ??
      (() => {
        throw new TypeError(`${this.name}.${name} cannot be set`);
      });
    (this.#setters ??= new Map()).set(name, setter);
    return setter;
  }

  /** A live view. */
  read(memory: Memory, offset: number): Struct {
    return new this.class(new Region(memory, offset) as never);
  }

  /** Copies in an instance, or one made from an object of fields. */
  write(memory: Memory, offset: number, value: unknown, label: string): void {
    if (!(value instanceof this.class) && !isPlainObject(value)) {
      throw wrongKind(
        label,
        `an instance of ${this.name} or an object of its fields`,
        value,
      );
    }
    const source = value instanceof this.class
      ? value
      : new this.class(value as never);
    copyBytes(source, memory, offset, this.size);
  }

  /** The pointers that reading it follows, if it is placed at `offset`. */
  pointers(offset: number): Stored[] {
    return this.layout.pointers(offset);
  }

  /** Its scalars, if it is placed at `offset`. */
  leaves(offset: number): Leaf[] {
    return this.layout.leaves(offset);
  }
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    Object.getPrototypeOf(value) === Object.prototype;
}

/** Memory for a struct whose flexible array has `length` elements. */
function allocateFlexible({ layout }: StructType, length: number): Region {
  const { flexible, size, alignment } = layout;
  const region = allocate(size + length * flexible!.type.size, alignment);
  flexible!.initialize(region, length);
  return region;
}

function regionFor(type: StructType, fields: unknown): Region {
  const { flexible } = type.layout;
  if (flexible === undefined) return allocate(type.size, type.alignment);
  const items =
    (fields as Record<string, ArrayLike<unknown> | undefined> | undefined)
      ?.[flexible.name];
  const length = typeof items === "string"
    ? new TextEncoder().encode(items).length + 1
    : items?.length ?? 0;
  return allocateFlexible(
    type,
    uint32(length, `the length of ${flexible.label}`),
  );
}

/** A C struct or union. An instance holds its bytes, or is a live view of someone else's. */
export abstract class Struct extends Region {
  /** @ignore */
  static readonly $type: StructType;

  /** Generated classes pass their type, and the fields to set. */
  constructor(type: StructType, fields?: object) {
    const isView = fields?.constructor === Region;
    const region = isView ? fields as Region : regionFor(type, fields);
    super(region.$memory, region.$offset);
    if (fields !== undefined && !isView) assign(this, type, fields);
  }

  /** The struct's `sizeof`. */
  static get byteLength(): number {
    return this.$type.size;
  }

  /** The struct's `_Alignof`. */
  static get alignment(): number {
    return this.$type.alignment;
  }

  /** A field's `offsetof`. */
  static offsetOf(name: string): number {
    const { fields } = this.$type.layout;
    if (!Object.hasOwn(fields, name)) throw noSuchField(this.$type, name);
    if (fields[name] instanceof BitField) {
      throw new TypeError(
        `${fields[name].label} is a bit-field, which has no offset in bytes`,
      );
    }
    return fields[name].offset;
  }

  /** A zeroed struct whose flexible array has `length` elements. */
  static withLength<T extends Struct>(this: StructClass<T>, length: number): T {
    const { name, layout } = this.$type;
    if (layout.flexible === undefined) {
      throw new TypeError(`${name} has no flexible array`);
    }
    return new this(
      allocateFlexible(
        this.$type,
        uint32(length, `${name}.withLength: length`),
      ) as never,
    );
  }

  /** @ignore */
  get $type(): StructType {
    return (this.constructor as typeof Struct).$type;
  }

  /** @ignore Its size, with any flexible array. */
  get $size(): number {
    const { size, flexible } = this.$type.layout;
    if (flexible === undefined) return size;
    return Math.max(
      size,
      flexible.offset + flexible.lengthIn(this) * flexible.type.size,
    );
  }

  /** A copy in memory of its own. */
  clone(): this {
    const { $type: type } = this;
    const { flexible } = type.layout;
    if (flexible === undefined) {
      const copy = new type.class();
      copyBytes(this, copy.$memory, copy.$offset, type.size);
      return copy as this;
    }
    const copy = allocateFlexible(type, flexible.lengthIn(this));
    copyBytes(this, copy.$memory, copy.$offset, type.size);
    flexible.set(copy, flexible.get(this));
    return new type.class(copy as never) as this;
  }

  /**
   * Its fields as a plain object, with nested structs and arrays as plain values too.
   * For `JSON.stringify`, which passes a `key`, they are values that JSON has.
   */
  toJSON(key?: string): Record<string, unknown> {
    const plain = (value: unknown): unknown =>
      value instanceof FFIArray
        ? Array.from(value, plain)
        : value instanceof Struct && value.$memory === this.$memory
        ? value.toJSON(key)
        : key === undefined
        ? value
        : jsonOf(value);
    return Object.fromEntries(
      this.$type.layout.readable().map((
        field,
      ) => [field.name, plain(field.get(this))]),
    );
  }

  /** @ignore */
  [Symbol.for("Deno.customInspect")](
    inspect: typeof Deno.inspect,
    options: Deno.InspectOptions,
  ): string {
    return inspectStruct(this, inspect, options);
  }
}

// Each generated class declares it, unless its spec has a use for the name.
Object.defineProperty(Struct.prototype, "unsafePointer", {
  get(this: Struct): Deno.PointerObject {
    return this.$pointer("unsafePointer");
  },
});

function assign(struct: Struct, type: StructType, fields: unknown): void {
  if (!isPlainObject(fields)) {
    if (fields instanceof type.class) {
      return copyBytes(fields, struct.$memory, struct.$offset, type.size);
    }
    throw wrongKind(`new ${type.name}: fields`, "an object of fields", fields);
  }
  for (const name in fields) {
    const setter = type.setterOf(name);
    const value = fields[name];
    if (value !== undefined) setter.call(struct, value);
  }
}

function noSuchField({ name, layout }: StructType, field: string): TypeError {
  return new TypeError(
    `${name} has no field ${field}; it has ${
      Object.keys(layout.fields).join(", ")
    }`,
  );
}
