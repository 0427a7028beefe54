/**
 * Sizes on 64-bit Unix, for `sizeof` in constants and to refuse impossible structs.
 * The runtime works real layouts out for the platform that it runs on.
 */

import { place } from "../../../lib/memory/placement.ts";
import type { Span } from "../../source/source.ts";
import { scalarOf, SCALARS } from "../../model/facts.ts";
import type { RecordModel, Type } from "../../model/model.ts";
import type { Scope } from "../scope.ts";

interface Measure {
  readonly size: number;
  readonly alignment: number;
}

/** The largest type, in bytes. */
export const MAX_SIZE: number = 2 ** 31 - 1;

const measured = new WeakMap<RecordModel, Measure>();

/** The size and alignment of `type`. A struct that contains itself is reported. */
export function measure(scope: Scope, type: Type, span: Span): Measure {
  switch (type.kind) {
    case "void":
    case "invalid":
      return { size: 1, alignment: 1 };
    case "enum":
    case "scalar": {
      if (type.kind === "enum") scope.bodies.get(type.enum)?.get();
      const size = SCALARS[scalarOf(type)].bits / 8;
      return { size, alignment: size };
    }
    case "array": {
      const { size, alignment } = measure(scope, type.element, span);
      return limited(
        scope,
        { size: size * (type.length ?? 0), alignment },
        span,
      );
    }
    case "record":
      scope.bodies.get(type.record)?.get();
      return measured.get(type.record) ?? { size: 1, alignment: 1 };
    case "string":
    case "object":
    case "callback":
    case "pointer":
      return { size: 8, alignment: 8 };
  }
}

/** Measures a struct whose fields are filled in. */
export function measureRecord(scope: Scope, record: RecordModel): void {
  const shapes = record.fields.map((
    { type, span, bits, aligned, packed, name },
  ) => (
    {
      ...measure(scope, type, span),
      bits,
      aligned,
      packed,
      padding: name === undefined,
    }
  ));
  const { packed, aligned, keyword, span } = record;
  measured.set(
    record,
    limited(
      scope,
      place(shapes, {
        packed,
        aligned,
        union: keyword === "union",
        rules: "systemV",
      }),
      span,
    ),
  );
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
