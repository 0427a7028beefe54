/** Works out how a function's parameters bear on each other: which count, keep or receive what. */

import type { Expression } from "../../syntax/tree.ts";
import {
  isChar,
  isInteger,
  isNumber,
  isPointer,
  isWritable,
  rootOf,
} from "../../model/facts.ts";
import type { Environment } from "../formulas/environment.ts";
import type {
  ClassModel,
  Parameter,
  Prototype,
  Type,
} from "../../model/model.ts";
import type { Pending } from "../drafts.ts";
import type { Scope } from "../scope.ts";

/** The parameters that the names in an annotation stand for. */
export function findParameters(
  scope: Scope,
  names: readonly Expression[],
  among: readonly Parameter[],
): Parameter[] {
  return names.flatMap((written) => {
    if (written.kind !== "name") {
      return scope.problems.report(
        written.span,
        "this must be a parameter's name",
        "write, for example, `@length(buffer)`",
      ) ?? [];
    }
    return among.find(({ name }) => name === written.name) ??
      scope.problems.unknown(
        written.span,
        "parameter",
        written.name,
        among.map(({ name }) => name),
        "name another parameter of this function",
      ) ?? [];
  });
}

/** What the annotations of one function say about its parameters, taken together. */
export class Relations {
  /** Formulas that are evaluated before the call. */
  readonly before: Environment;
  /** Formulas that are evaluated after it. */
  readonly after: Environment;
  /** The parameters that C writes through. */
  readonly directions = new Map<Parameter, "out" | "inout">();
  /** What each `@length` parameter counts. */
  readonly counts = new Map<Parameter, Parameter[]>();
  /** The first `@length` parameter that counts each. */
  readonly countedBy = new Map<Parameter, Parameter>();
  /** What each `@notifier` keeps. */
  readonly notifiers = new Map<Parameter, Parameter[]>();
  /** Those with a `@size` or an array bound. */
  readonly #sized = new Set<Parameter>();
  /** Those that an annotation gives a value. */
  readonly #computed = new Set<Parameter>();
  /** The places of an `…Into` that marks none. */
  readonly #inferred = new Set<Parameter>();
  readonly #scope: Scope;
  readonly #pending: readonly Pending[];

  /** Takes the annotations that relate parameters to each other. */
  constructor(
    scope: Scope,
    prototype: Prototype,
    pending: readonly Pending[],
    into: boolean,
  ) {
    this.#scope = scope;
    this.#pending = pending;
    const { parameters } = prototype;
    for (const each of pending) {
      const { form, parameter, annotations } = each;
      if (form === "value") this.#relate(each, parameters);
      else if (
        form === "self" && parameter.type.kind === "object" &&
        annotations.flag("out")
      ) this.directions.set(parameter, "out");
    }
    if (
      into &&
      [...this.directions.keys()].every((each) => this.counts.has(each))
    ) this.#inferPlaces();

    const hidden = (parameter: Parameter) =>
      this.#computed.has(parameter) || this.notifiers.has(parameter)
        ? "the caller does not pass it"
        : undefined;
    const isOut = (parameter: Parameter) => this.directions.has(parameter);
    const isGiven = (parameter: Parameter) =>
      this.directions.get(parameter) === "inout" && this.isSlot(parameter) &&
      isNumber(this.targetOf(parameter)) && !this.counts.has(parameter);
    this.before = {
      scope,
      parameters,
      written: (parameter) =>
        isGiven(parameter) ? this.targetOf(parameter) : undefined,
      unavailable: (parameter) =>
        hidden(parameter) ??
          ((isOut(parameter) && !isGiven(parameter)) ||
              this.counts.get(parameter)?.some(isOut)
            ? "it is only known once the out-parameters exist; a number that the caller passes and C changes is `@inout`, without `@length`"
            : undefined),
    };
    this.after = {
      scope,
      parameters,
      unavailable: hidden,
      result: prototype.resultType,
      written: (parameter) =>
        isOut(parameter) && this.isSlot(parameter)
          ? this.targetOf(parameter)
          : undefined,
    };
  }

  #relate(
    { parameter, annotations, bound }: Pending,
    parameters: readonly Parameter[],
  ): void {
    const { type } = parameter;
    if (bound !== undefined || annotations.has("size")) {
      this.#sized.add(parameter);
    }
    // A cursor is passed like the buffer that it is in, so `@inout` adds nothing.
    if (annotations.has("cursor")) annotations.flag("inout");
    else if (isPointer(type) && type.kind !== "callback") {
      if (annotations.flag("out")) this.directions.set(parameter, "out");
      else if (annotations.flag("inout")) {
        this.directions.set(parameter, "inout");
      }
    }
    if (annotations.has("value") || annotations.has("userdata")) {
      this.#computed.add(parameter);
    }
    const notifier = isPointer(type) ? annotations.take("notifier") : undefined;
    if (notifier) {
      this.notifiers.set(
        parameter,
        findParameters(this.#scope, notifier.values, parameters),
      );
    }

    const stored = type.kind === "pointer" && this.directions.has(parameter)
      ? type.target
      : type;
    const length = isInteger(stored) ? annotations.take("length") : undefined;
    if (length === undefined) return;
    const counted = findParameters(this.#scope, length.values, parameters);
    this.counts.set(parameter, counted);
    for (const each of counted) {
      if (!this.countedBy.has(each)) this.countedBy.set(each, parameter);
    }
  }

  /** Under `…Into` with nothing marked, every pointer to something writable is a place. */
  #inferPlaces(): void {
    const writable = this.#pending.filter(({ parameter, form }) =>
      form === "value" && isWritable(parameter.type) &&
      !this.#computed.has(parameter) && !this.directions.has(parameter)
    ).map(({ parameter }) => parameter);
    // Beside other places, a `void *` of no stated length is a context, not a buffer.
    const typed = writable.filter((each) =>
      this.targetOf(each).kind !== "void" || this.countedBy.has(each) ||
      this.#sized.has(each)
    );
    for (const parameter of typed.length > 0 ? typed : writable) {
      this.directions.set(parameter, "out");
      this.#inferred.add(parameter);
    }
  }

  /** The function's one `@out` parameter, if C stores a single number or pointer there. */
  soleStore(): { parameter: Parameter; type: Type } | undefined {
    const [parameter, another] = [...this.directions.keys()].filter((each) =>
      this.directions.get(each) === "out"
    );
    return parameter && !another && this.isSlot(parameter)
      ? { parameter, type: this.targetOf(parameter) }
      : undefined;
  }

  /** What an out-parameter points to. A class needs no second `*`. */
  targetOf({ type }: Parameter): Type {
    return type.kind === "pointer" ? type.target : type;
  }

  /** The class of the object that C makes where an out-parameter points, if it makes one there. */
  allocatedBy(parameter: Parameter): ClassModel | undefined {
    const { type } = parameter;
    const isOne = this.directions.get(parameter) === "out" &&
      !this.countedBy.has(parameter) && !this.#sized.has(parameter);
    return isOne && type.kind === "object" &&
        this.#scope.allocated.has(rootOf(type.class))
      ? type.class
      : undefined;
  }

  /** Whether an out-parameter points to one number or pointer, rather than a struct or buffer. */
  isSlot(parameter: Parameter): boolean {
    const target = this.targetOf(parameter);
    if (parameter.type.kind === "string" || this.allocatedBy(parameter)) {
      return false;
    }
    if (!isNumber(target)) {
      const counter = this.countedBy.get(parameter);
      const isFilled = counter !== undefined &&
        this.directions.get(counter) !== "out";
      return isPointer(target) && !isFilled && !this.#sized.has(parameter);
    }
    if (this.countedBy.has(parameter) || this.#sized.has(parameter)) {
      return false;
    }
    if (target.kind === "enum" || this.counts.has(parameter)) return true;
    // A pointer to bytes is far likelier a buffer, and guessing one number would overrun.
    const isBytes = isChar(target) || /char$/.test(target.spelling) ||
      (this.#inferred.has(parameter) && /^u?int8$/.test(target.scalar));
    return !isBytes;
  }
}
