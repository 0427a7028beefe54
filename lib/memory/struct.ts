/** The base class of every generated struct and union. */

import type { Leaf } from "../abi/structs.ts";
import { wrongKind } from "../base/errors.ts";
import { computeOnFirstUse } from "../base/lazy.ts";
import { uint32 } from "../base/numbers.ts";
import { allocate, type Memory, Region } from "../lifetime/memory.ts";
import { FFIArray } from "./array.ts";
import { BitField, type Field } from "./fields.ts";
import { Filler, isPlainObject, noSuchField } from "./filling.ts";
import { inspectStruct, jsonOf } from "./inspect.ts";
import { Layout, type Members } from "./layout.ts";
import type { Packing } from "./placement.ts";
import { copyBytes, loanAt } from "./references.ts";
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

type ViewClass = new (memory: Memory, offset: number) => Struct;

/** A constructor of instances of `type` that is small enough for the JIT to do away with them. */
function viewClass({ prototype }: StructClass): ViewClass {
  function View(this: object, memory: Memory, offset: number): void {
    const region = this as { $memory: Memory; $offset: number };
    region.$memory = memory;
    region.$offset = offset;
  }
  View.prototype = prototype;
  return View as unknown as ViewClass;
}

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
  /** Sets its fields from an object. */
  declare readonly filler: Filler;
  /** Makes an instance over memory that exists. */
  declare readonly View: ViewClass;

  static {
    computeOnFirstUse(
      this,
      ["size", "alignment", "fields"],
      ({ layout }) => layout,
    );
    computeOnFirstUse(this, ["filler", "View"], (type) => ({
      filler: new Filler(type),
      View: viewClass(type.class),
    }));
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

  /** A live view. */
  read(memory: Memory, offset: number): Struct {
    return new this.View(memory, offset);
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

  /** Fills the struct in place, where `write` makes one and copies it. */
  initialize(
    memory: Memory,
    offset: number,
    value: unknown,
    label: string,
  ): void {
    if (isPlainObject(value) && this.layout.flexible === undefined) {
      this.filler.fill(memory, offset, value);
    } else this.write(memory, offset, value, label);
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
    if (fields !== undefined && !isView) assign(region, type, fields);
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
    if (this.$memory === undefined) return {};
    const read = (field: Field): unknown =>
      key !== undefined && hasLapsed(field, this) ? null : field.get(this);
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
      ) => [field.name, plain(read(field))]),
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

/** Whether `field` leads into memory that C lent, and that is gone. */
function hasLapsed(
  { offset, type }: Field,
  { $memory, $offset }: Region,
): boolean {
  return type.point !== undefined && !type.isText &&
    loanAt($memory, $offset + offset)?.cell.isLive === false;
}

function assign(
  { $memory, $offset }: Region,
  type: StructType,
  fields: unknown,
): void {
  if (isPlainObject(fields)) type.filler.fill($memory, $offset, fields);
  else if (fields instanceof type.class) {
    copyBytes(fields, $memory, $offset, type.size);
  } else {throw wrongKind(
      `new ${type.name}: fields`,
      "an object of fields",
      fields,
    );}
}
