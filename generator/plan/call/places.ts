/** Makes the places that C writes to, where the caller passes none. */

import { isNumber } from "../../model/facts.ts";
import type { OutRole } from "../../model/model.ts";
import type { Planned } from "./arguments.ts";
import type { Body } from "../code/body.ts";
import type { Formulas } from "../values/formulas.ts";
import { storedAs } from "../values/native.ts";
import { numberDescriptor } from "../values/numbers.ts";
import { list } from "../code/text.ts";

/** Adds the variable for `place`. `start` is the first value of a slot, and its label. */
export function makePlace(
  place: OutRole["place"],
  name: string,
  start: readonly string[] | undefined,
  body: Body,
  formulas: Formulas,
): Planned {
  const { module } = body;
  const label = body.label(name);
  const pointer = (local: string, length?: string) => ({
    native: '"pointer"',
    pass: `${local}.${place.kind === "slot" ? "pointer" : "$address"}`,
    place: local,
    length,
    memory: place.kind === "slot" ? [] : [local],
  });
  switch (place.kind) {
    case "slot": {
      const code = start
        ? `${body.frame}.slotWith(${
          storedAs(place.type, module).descriptor()
        }, ${list(start)})`
        : `${body.frame}.slot()`;
      return pointer(body.bind(`${name}Slot`, code));
    }
    case "struct":
      return pointer(
        body.bind(name, `new ${module.valueOf(place.record)}()`),
      );
    case "pointers": {
      const local = body.bind(
        name,
        `ffi.FFIArray.create("pointer", $.checkCount(${
          formulas.number(place.size)
        }, ${label}))`,
      );
      return pointer(local, `${local}.length`);
    }
    case "buffer": {
      const { element, size } = place.buffer;
      const count = formulas.number(size!);
      if (element.kind === "record") {
        const local = body.bind(
          name,
          `$.newStructs(${module.valueOf(element.record)}, ${count}, ${label})`,
        );
        return pointer(local, `${local}.length`);
      }
      const local = body.bind(
        name,
        `$.newBuffer(${
          isNumber(element) ? numberDescriptor(element) : "$.types.uint8"
        }, ${count}, ${label})`,
      );
      const operand = () => ({ code: `$.addressOf(${local}, ${label})` });
      return {
        native: '"buffer"',
        pass: `$.notNull(${local}, ${label})`,
        place: local,
        length: `${local}.length`,
        memory: [local],
        operand,
      };
    }
  }
}

/** Code for a slot or struct as the caller of an `…Into` would pass it. */
export function sparePlace(place: OutRole["place"], body: Body): string {
  if (place.kind === "struct") {
    return `new ${body.module.valueOf(place.record)}()`;
  }
  return place.kind === "slot" && isNumber(place.type)
    ? `$.newBuffer(${numberDescriptor(place.type)}, 1, ${body.label()})`
    : 'ffi.FFIArray.create("pointer", 1)';
}

/** Code for what C left in the variable `slot`. */
export function readSlot(descriptor: string, slot: string): string {
  return `${descriptor}.read(${slot}.$memory, ${slot}.$offset)`;
}
