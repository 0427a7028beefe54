/** Gives each parameter of a function its role: who passes it, and what C does with it. */

import type { Span } from "../../source/source.ts";
import type { Annotations } from "../annotations.ts";
import { fit } from "../formulas/calls.ts";
import { evaluateAs } from "../formulas/constants.ts";
import {
  isNumber,
  isPointer,
  isText,
  scalarType,
  spell,
} from "../../model/facts.ts";
import { checkFormula, checkNumber, reference } from "../formulas/formulas.ts";
import { constant } from "../../model/formulas.ts";
import { checkCursor, checkInout, refuseIndirectSelf } from "./indirect.ts";
import type {
  Formula,
  Holding,
  Input,
  Parameter,
  Place,
  Role,
  Type,
} from "../../model/model.ts";
import { type Draft, type Pending, UNUSED } from "./prototypes.ts";
import type { Relations } from "./relations.ts";
import type { Scope } from "../scope.ts";
import { classifyInput, classifyOutput, type Extent } from "./values.ts";

/** Decides the roles of one function's parameters. */
export class Roles {
  readonly #scope: Scope;
  readonly #relations: Relations;
  readonly #pending: readonly Pending[];
  /** Those that got a role, rather than an error. */
  readonly #decided = new Set<Parameter>();
  readonly #isDestructor: boolean;

  constructor(
    scope: Scope,
    { pending, annotations }: Draft,
    relations: Relations,
    private readonly unowned: boolean,
  ) {
    this.#scope = scope;
    this.#pending = pending;
    this.#relations = relations;
    this.#isDestructor = annotations.has("release");
  }

  /** Sets every parameter's role. */
  assign(): void {
    for (const each of this.#pending) {
      const role = each.form === "literal"
        ? each.parameter.role
        : this.#roleOf(each);
      if (role === undefined) each.annotations.abandon();
      each.parameter.role = role ?? UNUSED;
      if (role !== undefined) this.#decided.add(each.parameter);
      each.annotations.finish();
    }
    for (const [length, counted] of this.#relations.counts) {
      for (const each of counted) this.#checkCounted(length, each);
    }
    for (const [notifier, kept] of this.#relations.notifiers) {
      for (const each of kept) {
        if (
          !this.#decided.has(each) ||
          (each.role.kind === "argument" &&
            each.role.holding.keep === "notified")
        ) continue;
        this.#refuse(
          notifier.span,
          `\`${each.name}\` cannot be kept until a notifier is called`,
          "name a buffer, struct pointer, string, callback or object that has no other `@keep`",
        );
      }
    }
  }

  #refuse(span: Span, message: string, hint: string): undefined {
    return this.#scope.problems.report(span, message, hint);
  }

  #refuseConst(span: Span): undefined {
    return this.#refuse(
      span,
      "C cannot write through a pointer to `const`",
      "remove `const` or `@out`",
    );
  }

  #checkCounted(length: Parameter, counted: Parameter): void {
    if (!this.#decided.has(counted)) return;
    const isOneNumber = length.role.kind === "length" ||
      (length.role.kind === "out" && length.role.place.kind === "slot");
    if (this.#decided.has(length) && !isOneNumber) {
      return this.#refuse(
        length.span,
        `\`${length.name}\` is a length, and so cannot be an array or have a given value`,
        "remove its `@length`, or its `@size` or `@value`",
      );
    }
    const { role } = counted;
    const isSlot = role.kind === "out" && role.place.kind === "slot";
    const passed = role.kind === "argument"
      ? ["string", "buffer", "pointers"].includes(role.input.kind)
      : role.kind === "out" && ["buffer", "pointers"].includes(role.place.kind);
    if (this.#relations.directions.get(length) === "out" ? isSlot : passed) {
      return;
    }
    const hint = this.#relations.directions.get(length) === "out"
      ? "`@out @length` is for an array that C allocates (`@out T **`); for a buffer's length, write `@inout`"
      : "`@length` counts a string, buffer or array that is passed to C";
    this.#refuse(
      length.span,
      `\`${length.name}\` cannot be the length of \`${counted.name}\``,
      hint,
    );
  }

  #roleOf(pending: Pending): Role | undefined {
    const { parameter, annotations, form } = pending;
    const { type, span } = parameter;
    if (type.kind === "invalid") return undefined;
    if (form === "self") {
      if (type.kind === "pointer" && type.target.kind === "object") {
        if (!this.#isDestructor) {
          return refuseIndirectSelf(this.#scope, span, type.target);
        }
        annotations.flag("inout");
      }
      const input = classifyInput(type, { counted: false })!;
      return {
        kind: "self",
        input,
        holding: this.#holdingOf(parameter, input, annotations),
      };
    }
    if (isPointer(type) && annotations.flag("userdata")) return UNUSED;
    const value = annotations.take("value");
    if (value) {
      return {
        kind: "fixed",
        value: fit(
          this.#scope,
          checkFormula(this.#relations.before, value.values[0]),
          type,
          span,
        ),
      };
    }
    const notified = this.#relations.notifiers.get(parameter);
    if (notified) return { kind: "notifier", of: notified };

    if (annotations.flag("cursor")) {
      return checkCursor(this.#scope, pending, this.#extentOf(pending));
    }

    const counted = this.#relations.counts.get(parameter);
    const direction = this.#relations.directions.get(parameter);
    if (direction === undefined) {
      return counted
        ? { kind: "length", of: counted }
        : this.#argument(pending);
    }
    if (direction === "inout" && !this.#relations.isSlot(parameter)) {
      return this.#argument(pending);
    }
    const target = this.#relations.targetOf(parameter);
    if (direction === "inout" && !isNumber(target)) {
      const next = this.#pending[this.#pending.indexOf(pending) + 1]?.parameter;
      return checkInout(this.#scope, pending, target, {
        unowned: this.unowned,
        next: next && this.#relations.directions.get(next) !== "out"
          ? next
          : undefined,
      });
    }
    const nullable = annotations.has("nullable");
    const place = this.#relations.isSlot(parameter)
      ? this.#slot(pending, direction, counted)
      : this.#place(pending);
    annotations.nullability();
    if (place === undefined) return undefined;
    const kept = this.#isKept(pending, place);
    const usedUp = kept || (direction === "out" && counted !== undefined);
    return { kind: "out", place, nullable, usedUp, kept };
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

  #sizeOf({ annotations, bound }: Pending): Formula | undefined {
    const use = annotations.take("size");
    return use
      ? checkNumber(this.#relations.before, use.values[0])
      : bound === undefined
      ? undefined
      : constant(BigInt(bound));
  }

  #extentOf(pending: Pending): Extent {
    return {
      counted: this.#relations.countedBy.has(pending.parameter),
      size: this.#sizeOf(pending),
    };
  }

  #argument(pending: Pending): Role | undefined {
    const { parameter, annotations } = pending;
    const { type } = parameter;
    const input: Input | undefined =
      isText(type) && annotations.has("permanent")
        ? { kind: "string" }
        : classifyInput(type, {
          counted: this.#relations.countedBy.has(parameter),
          size: type.kind === "pointer" || type.kind === "object"
            ? this.#sizeOf(pending)
            : undefined,
        });
    if (input === undefined) return undefined;
    const fallback = input.kind === "number" || input.kind === "string"
      ? annotations.take("default")
      : undefined;
    const value = fallback &&
      evaluateAs(this.#scope, fallback.values[0], type)?.value;
    if (input.kind === "string" && typeof value === "bigint") {
      return this.#refuse(
        fallback!.span,
        "a string's default is a text or `NULL`",
        "put it in quotes",
      );
    }
    return {
      kind: "argument",
      input,
      holding: this.#holdingOf(parameter, input, annotations),
      nullable: isPointer(type) &&
        (annotations.nullability().nullable || value === null),
      default: value,
    };
  }

  #holdingOf(
    parameter: Parameter,
    input: Input,
    annotations: Annotations,
  ): Holding {
    if (input.kind === "number") return {};
    const canLast = input.kind === "string" || input.kind === "callback";
    if (canLast && annotations.flag("permanent")) {
      return { keep: "permanent" };
    }
    const consumes = input.kind === "object" && annotations.flag("consumes");
    const keep = annotations.take("keep");
    if (keep) return { keep: keep.values[0] ? "latest" : "always", consumes };
    const notified = !consumes &&
      [...this.#relations.notifiers.values()].flat().includes(parameter);
    return { keep: notified ? "notified" : undefined, consumes };
  }

  #slot(
    { parameter, annotations }: Pending,
    direction: "out" | "inout",
    counted?: Parameter[],
  ): Place | undefined {
    const { span } = parameter;
    const type = this.#relations.targetOf(parameter);
    if (isNumber(type) && type.isConst) return this.#refuseConst(span);
    const counter = this.#relations.countedBy.get(parameter);
    const filled = isNumber(type) ? undefined : annotations.take("filled");
    const length = filled
      ? checkNumber(this.#relations.after, filled.values[0])
      : counter && reference(this.#relations.after, counter);
    const output = classifyOutput(this.#scope, type, {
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
    const size = this.#sizeOf(pending);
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
      filled: filled && checkNumber(this.#relations.after, filled.values[0]),
    };
  }

  #place(pending: Pending): Place | undefined {
    const { parameter, annotations } = pending;
    const { span } = parameter;
    const isString = parameter.type.kind === "string";
    const target = isString
      ? scalarType("char")
      : this.#relations.targetOf(parameter);
    if (isPointer(target)) return this.#pointers(pending, target);
    if (target.isConst) return this.#refuseConst(span);
    const extent = this.#extentOf(pending);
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
      filled: filled && checkNumber(this.#relations.after, filled.values[0]),
      as,
    };
  }
}
