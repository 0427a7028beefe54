/** The first half of a call plan: where each C argument comes from. */

import { isLiteral, isNumber } from "../../model/facts.ts";
import type {
  ArgumentRole,
  Formula,
  FunctionModel,
  Holding,
  OutRole,
  Parameter,
} from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import type { Formulas } from "../values/formulas.ts";
import { marshal, type Marshalled } from "../values/inputs.ts";
import { nativeType } from "../values/native.ts";
import { checkNumber } from "../values/numbers.ts";
import { makePlace, sparePlace } from "./places.ts";
import type { Signature } from "./signature.ts";
import { statusChecker } from "./status.ts";
import { list, quote } from "../code/text.ts";

/** One C argument, planned. */
export interface Planned extends Marshalled {
  /** The code of the program's value, if it passes one. */
  readonly value?: string;
  /** For what C writes through: the variable of its slot, struct or buffer. */
  readonly place?: string;
  /** For a cursor: the variable of the pointer that it starts as. */
  readonly start?: string;
  /** Code for the lifetime that `@keep` or a notifier holds. */
  readonly kept?: string;
}

/** Plans the arguments of one call. */
export class Arguments {
  readonly #planned = new Map<Parameter, Planned>();
  /** Whether each argument becomes a variable, because something must follow all checks. */
  readonly #hoistsAll: boolean;

  constructor(
    private readonly model: FunctionModel,
    private readonly body: Body,
    private readonly formulas: Formulas,
    private readonly signature: Signature,
  ) {
    this.#hoistsAll = body.isAsync || model.failure?.text === "errno" ||
      model.before.length > 0 ||
      model.parameters.some(({ role }) =>
        role.kind === "notifier" ||
        (role.kind === "argument" && role.holding.keep === "permanent")
      );
  }

  /** The plan of `parameter`. */
  of(parameter: Parameter): Planned {
    return this.#planned.get(parameter)!;
  }

  /** Adds the statements that come before the call. Each step may use those before it. */
  prepare(): void {
    const { model, body, formulas } = this;
    const { parameters } = model;
    const isOut = ({ role }: Parameter) => role.kind === "out";
    const self = parameters.find(({ role }) => role.kind === "self");
    if (self) this.#planSelf(self);
    for (const each of parameters) {
      if (each.role.kind === "argument") this.#planArgument(each, each.role);
    }
    for (const each of parameters) {
      if (each.role.kind === "length" && !each.role.of.some(isOut)) {
        this.#planLength(each, each.role.of);
      }
    }
    this.#checkDistinct();

    for (const each of model.requires) body.add(formulas.refusal(each));
    for (const each of model.before) body.add(formulas.statement(each));
    const checker = model.before.length > 0 && !model.unchecked &&
      self?.type.kind === "object" &&
      statusChecker(self.type.class, body.module);
    if (checker) {
      body.add(`${checker}(${this.of(self).pass}, ${quote(model.symbol)});`);
    }

    const isLengthSlot = ({ role }: Parameter) =>
      role.kind === "out" && role.place.kind === "slot" &&
      Array.isArray(role.place.initial);
    for (const each of parameters) {
      if (each.role.kind === "out" && !isLengthSlot(each)) {
        this.#planOut(each, each.role);
      }
    }
    for (const each of parameters) {
      const input = this.signature.inputOf(each);
      if (input && "size" in input && input.size) {
        this.#checkSize(each, input.size);
      }
    }
    for (const each of parameters) {
      if (!this.#planned.has(each)) this.#planRest(each);
    }
  }

  #isVariadic(parameter: Parameter): boolean {
    return this.model.parameters.indexOf(parameter) >=
      (this.model.variadicFrom ?? Infinity);
  }

  /** Records a plan, and turns its value into a variable if that is needed twice or early. */
  #record(parameter: Parameter, plan: Planned, hoist: boolean = false): void {
    const { body, formulas } = this;
    const isNeeded = hoist || this.#hoistsAll ||
      (parameter.referenced && !plan.operand && parameter.role.kind !== "out");
    const isSimple = /^[\w$.]+$/.test(plan.pass);
    const name = isLiteral(parameter)
      ? "fixed"
      : this.signature.nameOf(parameter);
    const pass = isNeeded && !plan.isFinal && !isSimple
      ? body.bind(name === "self" ? name : `${name}Value`, plan.pass)
      : plan.pass;
    if (parameter.referenced) {
      const isStruct = this.signature.inputOf(parameter)?.kind === "struct" &&
        !(parameter.role.kind === "argument" && parameter.role.nullable);
      formulas.parameters.set(
        parameter,
        plan.operand?.() ??
          { code: pass, instance: isStruct ? plan.value : plan.place },
      );
    }
    this.#planned.set(parameter, { ...plan, pass });
  }

  #planSelf(parameter: Parameter): void {
    const { role, type } = parameter as Parameter & { role: { kind: "self" } };
    if (type.kind === "enum") {
      return this.#planArgument(parameter, {
        ...role,
        kind: "argument",
        nullable: false,
      });
    }
    const label = this.body.label();
    const pass = type.kind === "object"
      ? `this.$.${role.holding.consumes ? "checkConsumable" : "use"}(${label})`
      : type.kind === "record"
      ? `this.$live(${label})`
      : `this.$pointer(${label})`;
    const plan = {
      native: nativeType(type, this.body.module),
      pass,
      memory: ["this"],
      value: "this",
    };
    this.#record(
      parameter,
      this.#withKept(parameter, plan, role.holding),
      true,
    );
  }

  #planArgument(
    parameter: Parameter,
    { input, holding, nullable, indirect }: Omit<ArgumentRole, "default">,
  ): void {
    const value = this.signature.values.get(parameter)!;
    const counted = this.model.parameters.some(({ role }) => {
      const of = role.kind === "length"
        ? role.of
        : role.kind === "out" && role.place.kind === "slot"
        ? role.place.initial
        : undefined;
      return Array.isArray(of) && of.includes(parameter);
    });
    const argument = {
      value,
      name: this.signature.nameOf(parameter),
      holding,
      nullable,
      counted,
      variadic: this.#isVariadic(parameter),
    };
    const direct = { ...marshal(input, argument, this.body), value };
    const plan = indirect ? this.#inSlot(parameter, direct) : direct;
    // Pinning shares an object, so whether it can be consumed is asked first.
    const early = holding.keep !== undefined || holding.consumes;
    this.#record(parameter, plan, early);
    if (holding.keep) {
      this.#planned.set(
        parameter,
        this.#withKept(parameter, this.of(parameter), holding),
      );
    }
  }

  /** Turns the plan of a pointer into that of its address. */
  #inSlot(parameter: Parameter, { operand, ...plan }: Planned): Planned {
    const { body } = this;
    const name = this.signature.nameOf(parameter);
    const start = operand && body.bind(`${name}Start`, operand().code);
    const place = body.bind(
      `${name}Slot`,
      `${body.frame}.slotAt(${start ?? plan.pass})`,
    );
    const pass = `${place}.pointer`;
    return { ...plan, native: '"pointer"', pass, place, start };
  }

  #withKept(
    parameter: Parameter,
    plan: Planned,
    { keep, consumes }: Holding,
  ): Planned {
    // A permanent string is copied to the C heap, which leaves nothing to keep.
    const isCopied = keep === "permanent" && parameter.type.kind !== "callback";
    if (keep === undefined || isCopied || consumes) return plan;
    const kept = plan.lifetime ??
      this.body.bind(
        `${this.signature.nameOf(parameter)}Kept`,
        `${this.body.frame}.pin(${list(plan.memory)})`,
      );
    return { ...plan, kept };
  }

  #checkDistinct(): void {
    const objects = this.model.parameters.filter(({ role }) =>
      (role.kind === "self" || role.kind === "argument") &&
      role.input.kind === "object"
    );
    for (const each of objects) {
      if (objects.length < 2 || !(each.role as ArgumentRole).holding.consumes) {
        continue;
      }
      const others = objects.filter((other) => other !== each).map((other) =>
        this.of(other).value!
      );
      this.body.add(
        `$.checkDistinct(${this.of(each).value}, [${list(others)}], ${
          this.body.label(this.signature.nameOf(each))
        });`,
      );
    }
  }

  /** The one length of `counted`, and its label. */
  #lengthOf(counted: readonly Parameter[]): [string, string] {
    const [first, ...others] = counted;
    const length = this.of(first).length!;
    for (const other of others) {
      const label = this.body.label(
        `${this.signature.nameOf(first)} and ${this.signature.nameOf(other)}`,
      );
      const isPresent = [first, other].filter((each) =>
        this.signature.takesNull(each)
      )
        .map((each) => `${this.of(each).value} !== null`);
      const check = `$.checkSameLength(${length}, ${
        this.of(other).length
      }, ${label});`;
      this.body.add(
        isPresent.length > 0
          ? `if (${isPresent.join(" && ")}) {\n${check}\n}`
          : check,
      );
    }
    const isOptional = others.length > 0 && this.signature.takesNull(first);
    const code = isOptional
      ? `Math.max(${list(counted.map((each) => this.of(each).length!))})`
      : length;
    return [
      code,
      this.body.label(`the length of ${this.signature.nameOf(first)}`),
    ];
  }

  #planLength(parameter: Parameter, counted: readonly Parameter[]): void {
    const { type } = parameter;
    const { module } = this.body;
    if (!isNumber(type)) return;
    const pass = checkNumber(type, ...this.#lengthOf(counted), module);
    this.#record(parameter, {
      native: nativeType(type, module, this.#isVariadic(parameter)),
      pass,
      memory: [],
    });
  }

  #checkSize(parameter: Parameter, size: Formula): void {
    const { length, value } = this.of(parameter);
    const check = `$.checkSize(${length}, ${this.formulas.number(size)}, ${
      this.body.label(this.signature.nameOf(parameter))
    });`;
    const nullable = this.signature.takesNull(parameter) &&
      !this.#isFilledIn(parameter);
    this.body.add(nullable ? `if (${value} !== null) {\n${check}\n}` : check);
  }

  /** Whether an annotation reads the place that the caller passes, so that C needs one even for `null`. */
  #isFilledIn({ role, referenced }: Parameter): boolean {
    return role.kind === "out" && role.nullable && referenced &&
      (role.place.kind === "slot" || role.place.kind === "struct");
  }

  #planPassedPlace(parameter: Parameter, { place, nullable }: OutRole): void {
    const { body } = this;
    const spare = this.#isFilledIn(parameter)
      ? sparePlace(place, body)
      : undefined;
    if (spare !== undefined) {
      const value = this.signature.values.get(parameter)!;
      this.signature.values.set(
        parameter,
        body.bind(`${value}Place`, `${value} === null ? ${spare} : ${value}`),
      );
    }
    this.#planArgument(parameter, {
      kind: "argument",
      input: this.signature.inputOf(parameter)!,
      holding: {},
      nullable: nullable && spare === undefined,
    });
    const plan = this.of(parameter);
    this.#planned.set(parameter, { ...plan, place: plan.memory.at(-1) });
  }

  #planOut(parameter: Parameter, role: OutRole): void {
    if (this.signature.isPassed(parameter)) {
      return this.#planPassedPlace(parameter, role);
    }
    const { body, formulas } = this;
    const { place } = role;
    const name = this.signature.nameOf(parameter);
    const input = this.signature.inputOf(parameter);
    if (input?.kind === "address") {
      return this.#planArgument(parameter, {
        kind: "argument",
        input,
        holding: {},
        nullable: true,
        indirect: { kind: "value" },
      });
    }
    const initial = place.kind === "slot" ? place.initial : undefined;
    const start = initial === undefined
      ? undefined
      : initial === "argument"
      ? [this.signature.values.get(parameter)!, body.label(name)]
      : this.#lengthOf(initial);
    this.#record(parameter, makePlace(place, name, start, body, formulas));
  }

  #planRest(parameter: Parameter): void {
    const { body, formulas } = this;
    const { role, type } = parameter;
    if (role.kind === "length") return this.#planLength(parameter, role.of);
    if (role.kind === "out") return this.#planOut(parameter, role);
    const native = nativeType(type, body.module, this.#isVariadic(parameter));
    if (role.kind === "fixed") {
      return this.#record(parameter, {
        native,
        pass: formulas.native(role.value, type),
        memory: [],
      });
    }
    if (role.kind !== "notifier") return;
    const notifier = body.bind(
      this.signature.nameOf(parameter),
      `${body.frame}.notifier()`,
    );
    this.#record(parameter, {
      native,
      pass: `${notifier}.arm(${
        list(role.of.map((each) => this.of(each).kept!))
      })`,
      isFinal: true,
      memory: [],
    });
  }
}
