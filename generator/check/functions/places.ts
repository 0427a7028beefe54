/** Decides what each out-parameter of a function points to. */

import {
  encodingOf,
  isNumber,
  isPointer,
  scalarType,
  spell,
} from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type {
  Formula,
  Input,
  OutRole,
  Parameter,
  Place,
  Type,
} from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Pending } from "../drafts.ts";
import { reference } from "../formulas/environment.ts";
import { checkNumber } from "../formulas/formulas.ts";
import type { Scope } from "../scope.ts";
import type { Relations } from "./relations.ts";
import { placeObject } from "./self.ts";
import { classifyInput, classifyOutput, type Extent } from "./values.ts";

/** The element of a text in each encoding, with `wchar_t` as on Unix. */
const CODE_UNITS = { utf8: "char", utf16: "uint16", wide: "int32" } as const;

/** The places of one function. */
export class Places {
  constructor(
    private readonly scope: Scope,
    private readonly relations: Relations,
    private readonly unowned: boolean,
  ) {}

  /** The role of a parameter that C writes through, or `undefined` after an error. */
  roleOf(pending: Pending, direction: "out" | "inout"): OutRole | undefined {
    const { parameter, annotations } = pending;
    const counted = this.relations.counts.get(parameter);
    const nullable = annotations.has("nullable");
    const place = this.relations.isSlot(parameter)
      ? this.#slot(pending, direction, counted)
      : this.#place(pending);
    annotations.nullability();
    if (place === undefined) return undefined;
    const kept = this.#isKept(pending, place);
    const usedUp = kept || (direction === "out" && counted !== undefined);
    return { kind: "out", place, nullable, usedUp, kept };
  }

  #refuse(span: Span, message: string, hint: string): undefined {
    return this.scope.problems.report(span, message, hint);
  }

  /** Takes the `@keep` of an out-parameter. */
  #isKept({ parameter, annotations }: Pending, place: Place): boolean {
    const keep = annotations.take("keep");
    if (keep === undefined) return false;
    const refuse = (message: string, hint: string) =>
      this.#refuse(keep.span, message, hint);
    if (!this.unowned || keep.values[0]) {
      refuse(
        "an `@out` buffer can only be kept by the object that the call creates",
        "write a plain `@keep`, and start the selector with `unowned`; or remove `@out` to let the caller pass it",
      );
    } else if (place.kind !== "buffer" || place.as !== "typed") {
      refuse(
        `\`${parameter.name}\` is not a buffer of numbers or bytes, so it cannot be allocated and kept`,
        "write `@keep @out @size(n) uint8_t *`, or remove `@out` to let the caller pass it",
      );
    } else if (place.buffer.size === undefined) {
      refuse(
        `the size of the buffer \`${parameter.name}\` is not known`,
        "add `@size(n)` to have it allocated",
      );
    }
    return true;
  }

  /** Takes the `@size` of a parameter, or gives its array bound. */
  sizeOf({ annotations, bound }: Pending): Formula | undefined {
    const use = annotations.take("size");
    return use
      ? checkNumber(this.relations.before, use.values[0])
      : bound === undefined
      ? undefined
      : constant(BigInt(bound));
  }

  /** What is known of the length behind a parameter. */
  extentOf(pending: Pending): Extent {
    return {
      counted: this.relations.countedBy.has(pending.parameter),
      size: this.sizeOf(pending),
    };
  }

  #refuseConst(span: Span): undefined {
    return this.#refuse(
      span,
      "C cannot write through a pointer to `const`",
      "remove `const` or `@out`",
    );
  }

  #slot(
    { parameter, annotations }: Pending,
    direction: "out" | "inout",
    counted?: Parameter[],
  ): Place | undefined {
    const { span } = parameter;
    const type = this.relations.targetOf(parameter);
    if (isNumber(type) && type.isConst) return this.#refuseConst(span);
    const counter = this.relations.countedBy.get(parameter);
    const filled = isNumber(type) ? undefined : annotations.take("filled");
    const length = filled
      ? checkNumber(this.relations.after, filled.values[0])
      : counter && reference(this.relations.after, counter);
    const output = classifyOutput(this.scope, type, {
      span,
      annotations,
      length,
      owned: this.unowned,
    });
    return {
      kind: "slot",
      type,
      output,
      initial: direction === "out" ? undefined : counted ?? "argument",
    };
  }

  #pointers(pending: Pending, element: Type): Place | undefined {
    const { parameter: { span, name }, annotations } = pending;
    const size = this.sizeOf(pending);
    if (size === undefined) {
      return this.#refuse(
        span,
        `the size of the array \`${name}\` is not known`,
        "add `@size(n)` to have it allocated",
      );
    }
    const filled = annotations.take("filled");
    return {
      kind: "pointers",
      element,
      size,
      full: annotations.nullability().nonnull,
      filled: filled && checkNumber(this.relations.after, filled.values[0]),
    };
  }

  #place(pending: Pending): Place | undefined {
    const { parameter, annotations } = pending;
    const { span } = parameter;
    const made = this.relations.allocatedBy(parameter);
    if (made) return placeObject(this.scope, made, span, this.unowned);
    const isString = parameter.type.kind === "string";
    const encoding = encodingOf(parameter.type);
    const target = isString
      ? scalarType(CODE_UNITS[encoding ?? "utf8"])
      : this.relations.targetOf(parameter);
    if (isPointer(target)) return this.#pointers(pending, target);
    if (target.isConst) return this.#refuseConst(span);
    const extent = this.extentOf(pending);
    const input: Input | undefined = target.kind === "void"
      ? { kind: "buffer", element: target, ...extent }
      : classifyInput({ kind: "pointer", target, isConst: false }, extent);
    if (input?.kind === "struct") {
      return { kind: "struct", record: input.record };
    }
    if (input?.kind !== "buffer") {
      return this.#refuse(
        span,
        `C cannot fill \`${spell(parameter.type)}\` here`,
        "use a pointer to a number, a struct or a buffer",
      );
    }
    const filled = annotations.take("filled");
    const as = isString
      ? "text"
      : annotations.flag("plain") || input.element.kind === "record"
      ? "plain"
      : "typed";
    return {
      kind: "buffer",
      buffer: input,
      filled: filled && checkNumber(this.relations.after, filled.values[0]),
      as,
      encoding,
    };
  }
}
