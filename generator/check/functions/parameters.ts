/** Gives each parameter of a function its role: who passes it, and what C does with it. */

import { isNumber, isPointer, isText } from "../../model/facts.ts";
import type { Holding, Input, Parameter, Role } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Annotations } from "../annotations.ts";
import type { Draft, Pending } from "../drafts.ts";
import { fit } from "../formulas/calls.ts";
import { evaluateAs } from "../formulas/constants.ts";
import { checkFormula } from "../formulas/formulas.ts";
import type { Scope } from "../scope.ts";
import { checkCursor, checkInout, refuseIndirectSelf } from "./indirect.ts";
import { Places } from "./places.ts";
import type { Relations } from "./relations.ts";
import { UNUSED } from "./signatures.ts";
import { classifyInput, textOf } from "./values.ts";

/** Decides the roles of one function's parameters. */
export class Roles {
  readonly #scope: Scope;
  readonly #relations: Relations;
  readonly #pending: readonly Pending[];
  /** Those that got a role, rather than an error. */
  readonly #decided = new Set<Parameter>();
  readonly #places: Places;
  readonly #isDestructor: boolean;
  readonly #unowned: boolean;

  constructor(
    scope: Scope,
    { pending, annotations, relations, unowned }: Draft,
  ) {
    this.#places = new Places(scope, relations, unowned);
    this.#unowned = unowned;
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
    }
    for (const [length, counted] of this.#relations.counts) {
      for (const each of counted) this.#checkCounted(length, each);
    }
    for (const [notifier, kept] of this.#relations.notifiers) {
      for (const each of kept) {
        if (
          !this.#decided.has(each) ||
          (each.role.kind === "self" && this.#isDestructor) ||
          (each.role.kind === "argument" &&
            each.role.holding.keep === "notified")
        ) continue;
        this.#refuse(
          notifier.span,
          `\`${each.name}\` cannot be kept until a notifier is called`,
          "name a buffer, struct pointer, string, callback or object that has no other `@keep`, or the `self` of a `@release` function",
        );
      }
    }
  }

  #refuse(span: Span, message: string, hint: string): undefined {
    return this.#scope.problems.report(span, message, hint);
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
    const direction = this.#relations.directions.get(parameter);
    if (form === "self" && direction === undefined) {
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
      return checkCursor(this.#scope, pending, this.#places.extentOf(pending));
    }

    const counted = this.#relations.counts.get(parameter);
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
        unowned: this.#unowned,
        next: next && this.#relations.directions.get(next) !== "out"
          ? next
          : undefined,
      });
    }
    return this.#places.roleOf(pending, direction);
  }

  #argument(pending: Pending): Role | undefined {
    const { parameter, annotations } = pending;
    const { type } = parameter;
    const input: Input | undefined =
      isText(type) && annotations.has("permanent")
        ? textOf(type)
        : classifyInput(type, {
          counted: this.#relations.countedBy.has(parameter),
          size: type.kind === "pointer" || type.kind === "object"
            ? this.#places.sizeOf(pending)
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
      isChanged: this.#relations.directions.has(parameter),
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
}
