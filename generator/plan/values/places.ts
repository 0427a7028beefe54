/** The table of the places that C writes to through an out-parameter. */

import { isNumber, scalarType } from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type { Formula, Input, Place, RecordModel } from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import { list } from "../code/text.ts";
import type { Formulas } from "../formulas/formulas.ts";
import { encodingCode, withEncoding } from "./encodings.ts";
import {
  type Marshalled,
  NATIVE_BUFFER,
  NATIVE_POINTER,
  type Origin,
} from "./kind.ts";
import { arrayType, convertArray, type Items } from "./kinds/arrays.ts";
import type { TextBuffer } from "./kinds/buffers.ts";
import { isLong, numberDescriptor } from "./scalars.ts";
import { layoutOf, storedAs } from "./stored.ts";

/** Where a place is being made. */
export interface Site {
  readonly body: Body;
  readonly formulas: Formulas;
  /** What messages and variables go by. */
  readonly name: string;
  /** The first value of a slot, and its label. */
  readonly start?: readonly string[];
  /** Whether C keeps it. */
  readonly isKept?: boolean;
}

/** A place that the binding has made, and its variable. */
export type Made = Marshalled & { readonly place: string };

/** A value that a function returns. */
export interface Returned {
  readonly type: string;
  readonly code: string;
}

/** A kind of place. */
interface PlaceKind<P extends Place> {
  /** What the caller of an `…Into` passes for it. */
  passedAs(place: P): Input;
  /** Code for one to use where that caller passes `null`, but an annotation reads it. */
  spare?(place: P, body: Body): string;
  /** Adds its variable, where the caller passes none. */
  make(place: P, site: Site): Made;
  /** The struct that it is made of, if any. */
  recordOf?(place: P): RecordModel | undefined;
  /** What is returned for the variable `local`. A slot or an object has none: it is an output. */
  value?(place: P, local: string, origin: Origin): Returned;
}

const ONE = constant(1n);

function region(local: string, length?: string): Made {
  return {
    native: NATIVE_POINTER,
    pass: `${local}.$address`,
    place: local,
    length,
    memory: [local],
  };
}

function countOf(
  filled: Formula | undefined,
  local: string,
  { formulas, symbol }: Origin,
): string | undefined {
  return filled &&
    `$.filled(${formulas.number(filled)}, ${local}.length, ${symbol})`;
}

function plainArray(
  element: Items["element"],
  local: string,
  count: string | undefined,
  origin: Origin,
  full: boolean = false,
): Returned {
  const items = { element, as: "plain", full } as const;
  if (element.kind === "record") {
    const type = arrayType(items, origin.body.module);
    return {
      type,
      code: `$.firstItems(${local}, ${count ?? `${local}.length`})`,
    };
  }
  const pointer = `$.addressOf(${local}, ${origin.symbol})`;
  return {
    type: arrayType(items, origin.body.module),
    code: convertArray(items, pointer, count ?? `${local}.length`, origin),
  };
}

const PLACES: { [K in Place["kind"]]: PlaceKind<Extract<Place, { kind: K }>> } =
  {
    slot: {
      passedAs: ({ type }) =>
        isNumber(type)
          ? { kind: "buffer", element: type, counted: false, size: ONE }
          : { kind: "addresses", size: ONE },
      spare: ({ type }, body) =>
        isNumber(type)
          ? `$.newBuffer(${numberDescriptor(type)}, 1, ${body.label()})`
          : 'ffi.FFIArray.create("pointer", 1)',
      make({ type }, { body, name, start }) {
        const code = start
          ? `${body.frame}.slotWith(${
            storedAs(type, body.module).descriptor()
          }, ${list(start)})`
          : `${body.frame}.slot()`;
        const place = body.bind(`${name}Slot`, code);
        return {
          native: NATIVE_POINTER,
          pass: `${place}.pointer`,
          place,
          memory: [],
        };
      },
    },
    struct: {
      passedAs: ({ record }) => ({ kind: "struct", record, byValue: false }),
      recordOf: ({ record }) => record,
      spare: ({ record }, { module }) => `new ${module.valueOf(record)}()`,
      make: ({ record }, { body, name }) =>
        region(body.bind(name, `new ${body.module.valueOf(record)}()`)),
      value: ({ record }, local, { body }) => ({
        type: body.module.typeOf(record),
        code: local,
      }),
    },
    object: {
      passedAs: (place) => place,
      make(place, { body, name }) {
        const local = body.bind(
          `${name}Storage`,
          `${body.frame}.storage(${layoutOf(place.class, body.module)})`,
        );
        return {
          native: NATIVE_POINTER,
          pass: `${local}.pointer`,
          place: local,
          memory: [],
        };
      },
    },

    pointers: {
      passedAs: ({ size }) => ({ kind: "addresses", size }),
      make({ size }, { body, formulas, name }) {
        const count = `$.checkCount(${formulas.number(size)}, ${
          body.label(name)
        })`;
        const local = body.bind(
          name,
          `ffi.FFIArray.create("pointer", ${count})`,
        );
        return region(local, `${local}.length`);
      },
      value: ({ element, filled, full }, local, origin) =>
        plainArray(
          element,
          local,
          countOf(filled, local, origin),
          origin,
          full,
        ),
    },
    buffer: {
      passedAs: ({ buffer, encoding }): TextBuffer => ({ ...buffer, encoding }),
      recordOf: ({ buffer: { element } }) =>
        element.kind === "record" ? element.record : undefined,
      make(
        { buffer: { element, size }, encoding },
        { body, formulas, name, isKept },
      ) {
        const label = body.label(name);
        const count = formulas.number(size!);
        if (element.kind === "record") {
          const local = body.bind(
            name,
            `$.newStructs(${
              body.module.valueOf(element.record)
            }, ${count}, ${label})`,
          );
          return region(local, `${local}.length`);
        }
        const type = encoding
          ? `${encodingCode(encoding)}.unit`
          : isNumber(element)
          ? numberDescriptor(element)
          : "$.types.uint8";
        const local = body.bind(
          name,
          `$.${
            isKept ? "newFixedBuffer" : "newBuffer"
          }(${type}, ${count}, ${label})`,
        );
        return {
          native: NATIVE_BUFFER,
          pass: `$.notNull(${local}, ${label})`,
          place: local,
          length: `${local}.length`,
          memory: [local],
          operand: () => ({ code: `$.addressOf(${local}, ${label})` }),
        };
      },
      value({ buffer, filled, as, encoding }, local, origin) {
        const element = buffer.element.kind === "void"
          ? scalarType("uint8")
          : buffer.element;
        const count = countOf(filled, local, origin);
        const cropped = count ? `${local}.subarray(0, ${count})` : local;
        switch (as) {
          case "text":
            return {
              type: "string",
              code: count
                ? `${encodingCode(encoding)}.decode(${cropped})`
                : `$.decodeString(${withEncoding(local, encoding)})`,
            };
          case "typed":
            return {
              type: arrayType({ element, as: "copy" }, origin.body.module),
              code: isNumber(element) && isLong(element)
                ? `$.widened(${numberDescriptor(element)}, ${cropped})`
                : cropped,
            };
          case "plain":
            return plainArray(element, local, count, origin);
        }
      },
    },
  };

/** The description of the kind of `place`. */
export function placeKind(place: Place): PlaceKind<Place> {
  return PLACES[place.kind];
}

/** Code for what C left in the variable `slot`. */
export function readSlot(descriptor: string, slot: string): string {
  return `${descriptor}.read(${slot}.$memory, ${slot}.$offset)`;
}
