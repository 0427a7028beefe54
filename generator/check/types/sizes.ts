/**
 * Sizes on 64-bit Unix, for `sizeof` in constants and to refuse impossible structs.
 * The runtime works real layouts out for the platform that it runs on.
 */

import type { Span } from "../../source/source.ts";
import { scalarOf, SCALARS } from "../../model/facts.ts";
import { type Measure, measureType, placeFields } from "../../model/layout.ts";
import type { RecordModel, Type } from "../../model/model.ts";
import type { Scope } from "../scope.ts";

/** The largest type, in bytes. */
export const MAX_SIZE: number = 2 ** 31 - 1;

const measured = new WeakMap<RecordModel, Measure>();

/** The size and alignment of `type`. A struct that contains itself is reported. */
export function measure(scope: Scope, type: Type, span: Span): Measure {
  const found = measureType(type, {
    ofNumber(number) {
      if (number.kind === "enum") scope.bodies.get(number.enum)?.get();
      return SCALARS[scalarOf(number)].bits / 8;
    },
    ofRecord(record) {
      scope.bodies.get(record)?.get();
      return measured.get(record) ?? { size: 1, alignment: 1 };
    },
  });
  return limited(scope, found, span);
}

/** Measures a struct whose fields are filled in. */
export function measureRecord(scope: Scope, record: RecordModel): void {
  const placement = placeFields(
    record,
    ({ type, span }) => measure(scope, type, span),
    "systemV",
  );
  measured.set(record, limited(scope, placement, record.span));
}

function limited(scope: Scope, measure: Measure, span: Span): Measure {
  if (measure.size <= MAX_SIZE) return measure;
  scope.problems.report(
    span,
    "this type is larger than 2 GB",
    "make its arrays smaller",
  );
  return { size: 1, alignment: 1 };
}
