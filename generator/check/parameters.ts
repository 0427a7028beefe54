/** Gives each parameter of a function its role: who passes it, and what C does with it. */

import type { Span } from "../source/source.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Annotations } from "./annotations.ts";
import { evaluateAs } from "./constants.ts";
import {
  isChar,
  isInteger,
  isNumber,
  isPointer,
  isText,
  scalarType,
  spell,
} from "./facts.ts";
import {
  checkFormula,
  checkNumber,
  constant,
  type Environment,
  fit,
  reference,
} from "./formulas.ts";
import type {
  Formula,
  Holding,
  Input,
  Parameter,
  Place,
  Role,
  Type,
} from "./model.ts";
import { type Draft, type Pending, UNUSED } from "./prototypes.ts";
import type { Scope } from "./scope.ts";
import { classifyInput, classifyOutput } from "./values.ts";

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

/** Decides the roles of one function's parameters. */
export class Roles {
  /** Formulas that are evaluated before the call. */
  readonly before: Environment;
  /** Formulas that are evaluated after it. */
  readonly after: Environment;
  readonly #scope: Scope;
  readonly #pending: readonly Pending[];
  readonly #directions = new Map<Parameter, "out" | "inout">();
  /** What each `@length` parameter counts, and the reverse. */
  readonly #counts = new Map<Parameter, Parameter[]>();
  readonly #countedBy = new Map<Parameter, Parameter>();
  readonly #notifiers = new Map<Parameter, Parameter[]>();
  /** Those with a `@size` or an array bound. */
  readonly #sized = new Set<Parameter>();
  /** Those that an annotation gives a value. */
  readonly #computed = new Set<Parameter>();
  /** The places of an `…Into` that marks none. */
  readonly #inferred = new Set<Parameter>();
  /** Those that got a role, rather than an error. */
  readonly #decided = new Set<Parameter>();

  /** Reads the annotations that relate parameters to each other. */
  constructor(
    scope: Scope,
    { pending, prototype }: Draft,
    private readonly into: boolean,
    private readonly unowned: boolean,
  ) {
    this.#scope = scope;
    this.#pending = pending;
    const { parameters } = prototype;
    for (const each of pending) {
      if (each.form === "value") this.#relate(each, parameters);
    }
    if (
      into &&
      [...this.#directions.keys()].every((each) => this.#counts.has(each))
    ) this.#inferPlaces();

    const hidden = (parameter: Parameter) =>
      this.#computed.has(parameter) || this.#notifiers.has(parameter)
        ? "the caller does not pass it"
        : undefined;
    const isOut = (parameter: Parameter) => this.#directions.has(parameter);
    this.before = {
      scope,
      parameters,
      unavailable: (parameter) =>
        hidden(parameter) ??
          (isOut(parameter) || this.#counts.get(parameter)?.some(isOut)
            ? "it is only known once the out-parameters exist"
            : undefined),
    };
    this.after = {
      scope,
      parameters,
      unavailable: hidden,
      result: prototype.resultType,
      written: (parameter) =>
        isOut(parameter) && this.#isSlot(parameter)
          ? this.#targetOf(parameter)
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
    if (isPointer(type) && type.kind !== "callback") {
      if (annotations.flag("out")) this.#directions.set(parameter, "out");
      else if (annotations.flag("inout")) {
        this.#directions.set(parameter, "inout");
      }
    }
    if (annotations.has("value") || annotations.has("userdata")) {
      this.#computed.add(parameter);
    }
    const notifier = isPointer(type) ? annotations.take("notifier") : undefined;
    if (notifier) {
      this.#notifiers.set(
        parameter,
        findParameters(this.#scope, notifier.values, parameters),
      );
    }

    const stored = type.kind === "pointer" && this.#directions.has(parameter)
      ? type.target
      : type;
    const length = isInteger(stored) ? annotations.take("length") : undefined;
    if (length === undefined) return;
    const counted = findParameters(this.#scope, length.values, parameters);
    this.#counts.set(parameter, counted);
    for (const each of counted) {
      if (!this.#countedBy.has(each)) this.#countedBy.set(each, parameter);
    }
  }

  /** Under `…Into` with nothing marked, every pointer to something writable is a place. */
  #inferPlaces(): void {
    const writable = this.#pending.filter(({ parameter, form }) => {
      const { type } = parameter;
      return form === "value" && type.kind === "pointer" &&
        !type.target.isConst && !isPointer(type.target) &&
        !this.#computed.has(parameter) && !this.#directions.has(parameter);
    }).map(({ parameter }) => parameter);
    // Beside other places, a `void *` of no stated length is a context, not a buffer.
    const typed = writable.filter((each) =>
      this.#targetOf(each).kind !== "void" || this.#countedBy.has(each) ||
      this.#sized.has(each)
    );
    for (const parameter of typed.length > 0 ? typed : writable) {
      this.#directions.set(parameter, "out");
      this.#inferred.add(parameter);
    }
  }

  /** What an out-parameter points to. A class needs no second `*`. */
  #targetOf({ type }: Parameter): Type {
    return type.kind === "pointer" ? type.target : type;
  }

  /** Whether an out-parameter points to one number or pointer, rather than a struct or buffer. */
  #isSlot(parameter: Parameter): boolean {
    const target = this.#targetOf(parameter);
    if (parameter.type.kind === "string") return false;
    if (!isNumber(target)) {
      const counter = this.#countedBy.get(parameter);
      const isFilled = counter !== undefined &&
        this.#directions.get(counter) !== "out";
      return isPointer(target) && !isFilled && !this.#sized.has(parameter);
    }
    if (this.#countedBy.has(parameter) || this.#sized.has(parameter)) {
      return false;
    }
    if (target.kind === "enum" || this.#counts.has(parameter)) return true;
    // A pointer to bytes is far likelier a buffer, and guessing one number would overrun.
    const isBytes = isChar(target) || /char$/.test(target.spelling) ||
      (this.#inferred.has(parameter) && /^u?int8$/.test(target.scalar));
    return !isBytes;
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
    for (const [length, counted] of this.#counts) {
      for (const each of counted) this.#checkCounted(length, each);
    }
    for (const [notifier, kept] of this.#notifiers) {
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
    if (this.#directions.get(length) === "out" ? isSlot : passed) return;
    const hint = this.#directions.get(length) === "out"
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
          checkFormula(this.before, value.values[0]),
          type,
          span,
        ),
      };
    }
    const notified = this.#notifiers.get(parameter);
    if (notified) return { kind: "notifier", of: notified };

    const counted = this.#counts.get(parameter);
    const direction = this.#directions.get(parameter);
    if (direction === undefined) {
      return counted
        ? { kind: "length", of: counted }
        : this.#argument(pending);
    }
    if (direction === "inout" && !this.#isSlot(parameter)) {
      return this.#argument(pending);
    }
    const place = this.#isSlot(parameter)
      ? this.#slot(pending, direction, counted)
      : this.#place(pending);
    // The returning form always has a place, so it does not matter whether C needs one.
    if (!this.into) annotations.nullability();
    return place &&
      {
        kind: "out",
        place,
        usedUp: direction === "out" && counted !== undefined,
      };
  }

  #sizeOf({ annotations, bound }: Pending): Formula | undefined {
    const use = annotations.take("size");
    return use
      ? checkNumber(this.before, use.values[0])
      : bound === undefined
      ? undefined
      : constant(BigInt(bound));
  }

  #argument(pending: Pending): Role | undefined {
    const { parameter, annotations } = pending;
    const { type } = parameter;
    const input: Input | undefined =
      isText(type) && annotations.has("permanent")
        ? { kind: "string" }
        : classifyInput(type, {
          counted: this.#countedBy.has(parameter),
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
      [...this.#notifiers.values()].flat().includes(parameter);
    return { keep: notified ? "notified" : undefined, consumes };
  }

  #slot(
    { parameter, annotations }: Pending,
    direction: "out" | "inout",
    counted?: Parameter[],
  ): Place | undefined {
    const { span } = parameter;
    const type = this.#targetOf(parameter);
    if (direction === "inout" && !isNumber(type)) {
      return this.#refuse(
        span,
        `\`@inout\` cannot pass \`${spell(type)}\` both ways`,
        "it takes a pointer to a number, a struct or a buffer",
      );
    }
    if (isNumber(type) && type.isConst) {
      return this.#refuse(
        span,
        "C cannot write through a pointer to `const`",
        "remove `const` or `@out`",
      );
    }
    const counter = this.#countedBy.get(parameter);
    const filled = isNumber(type) ? undefined : annotations.take("filled");
    const length = filled
      ? checkNumber(this.after, filled.values[0])
      : counter && reference(this.after, counter);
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
      filled: filled && checkNumber(this.after, filled.values[0]),
    };
  }

  #place(pending: Pending): Place | undefined {
    const { parameter, annotations } = pending;
    const { span } = parameter;
    const isText = parameter.type.kind === "string";
    const target = isText ? scalarType("char") : this.#targetOf(parameter);
    if (isPointer(target)) return this.#pointers(pending, target);
    if (target.isConst) {
      return this.#refuse(
        span,
        "C cannot write through a pointer to `const`",
        "remove `const` or `@out`",
      );
    }
    const extent = {
      counted: this.#countedBy.has(parameter),
      size: this.#sizeOf(pending),
    };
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
    const as = isText
      ? "text"
      : annotations.flag("plain") || input.element.kind === "record"
      ? "plain"
      : "typed";
    return {
      kind: "buffer",
      buffer: input,
      filled: filled && checkNumber(this.after, filled.values[0]),
      as,
    };
  }
}
