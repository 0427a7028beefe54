/** The first half of a call plan: where each C argument comes from. */

import { isLiteral, isNumber } from "../../model/facts.ts";
import type { NumberType, OutRole, Parameter } from "../../model/model.ts";
import { list } from "../code/text.ts";
import { Argument, NATIVE_POINTER, NATURES } from "../values/kind.ts";
import { nativeType } from "../values/native.ts";
import { placeKind, readSlot } from "../values/places.ts";
import { checkNumber, numberDescriptor } from "../values/scalars.ts";
import { holdsPointers } from "../values/stored.ts";
import { inputKind } from "../values/table.ts";
import { checkSize, countedBy, lengthOf } from "./lengths.ts";
import {
  checkDistinct,
  checkInvalidatable,
  claims,
  planClaim,
  planPreconditions,
} from "./guards.ts";
import { type Call, holdingOf, type Planned } from "./state.ts";

/** Plans the arguments of one call. */
export class Arguments {
  /** Whether each argument becomes a variable, because something must follow all checks. */
  readonly #hoistsAll: boolean;
  /** What the caller passes besides the receiver, in the order of conversion. */
  readonly #given: Parameter[];
  /** Those of them that are not plain values, and so may be proxies or have getters. */
  readonly #lively: Parameter[];

  constructor(private readonly call: Call) {
    const { model, body, signature } = call;
    this.#hoistsAll = body.isAsync || typeof model.failure?.text === "string" ||
      model.before.length > 0 || model.cascades || claims(call) ||
      model.parameters.some((each) =>
        each.role.kind === "notifier" || holdingOf(each).keep === "permanent"
      );
    const rank = (each: Parameter) =>
      NATURES.indexOf(signature.natureOf(each)!);
    this.#given = model.parameters
      .filter((each) =>
        each !== call.self &&
        (each.role.kind === "out"
          ? signature.isPassed(each)
          : signature.inputOf(each))
      )
      .sort((a, b) => rank(a) - rank(b));
    this.#lively = this.#given.filter((each) =>
      signature.natureOf(each) !== "value"
    );
  }

  /** Adds the statements that come before the call. Each step may use those before it. */
  prepare(): void {
    const { call } = this;
    const { parameters } = call.model;
    const isOut = ({ role }: Parameter) => role.kind === "out";
    const isOpen = (each: Parameter) => !call.planned.has(each);
    this.#convert();
    for (const each of parameters) {
      if (each.role.kind === "length" && !each.role.of.some(isOut)) {
        this.#planRest(each);
      }
    }
    for (const each of call.outs()) this.#planStart(each, each.role);
    checkDistinct(call);
    planPreconditions(call);
    for (const each of call.outs().filter(isOpen)) {
      if (countedBy(each).length === 0) this.#planOut(each, each.role);
    }
    for (const each of parameters) checkSize(call, each);
    for (const each of parameters.filter(isOpen)) this.#planRest(each);
    if (call.model.before.length === 0) planClaim(call);
  }

  /** Converts what the caller passed. Pointers to objects are taken after all that can run its code. */
  #convert(): void {
    const { call } = this;
    const { body, signature, self, object } = call;
    const isSelfLate = self !== undefined && this.#lively.length > 0;
    checkInvalidatable(call, true);
    // A released receiver is the first thing to report.
    if (isSelfLate && !call.model.invalidates) {
      body.add(
        `${signature.receiver}.${object ? "$.use" : "$live"}(${body.label()});`,
      );
    } else if (self && !isSelfLate) this.#planSelf(self);
    // One array's getters could free the memory that another argument has yielded.
    for (const each of this.#lively.slice(1)) {
      if (signature.natureOf(each) !== "numbers") continue;
      const value = signature.values.get(each)!;
      body.add(
        `${value} = $.snapshot(${value}, ${
          body.label(signature.nameOf(each))
        });`,
      );
    }
    const plans = this.#given.map((each) => this.#marshal(each));
    // Reading a wrapper may run a proxy's trap, so all are read once before any pointer is taken.
    const wrappers = this.#lively.filter((each) =>
      ["struct", "object"].includes(signature.natureOf(each)!)
    );
    if (wrappers.length > 0 && this.#lively.length > 1) {
      body.add(
        `$.touch(${
          list(wrappers.map((each) => signature.values.get(each)!))
        });`,
      );
    }
    this.#given.forEach((each, index) => {
      const { keep, consumes } = holdingOf(each);
      // Pinning shares an object, so whether it can be consumed is asked first.
      const isEarly = keep !== undefined || consumes ||
        (isSelfLate && wrappers.includes(each));
      this.#record(each, plans[index], isEarly);
    });
    if (isSelfLate) {
      checkInvalidatable(call, false);
      this.#planSelf(self);
    }
    const passed = [self ?? [], this.#given].flat();
    for (const each of passed) {
      const { lent } = call.of(each);
      if (lent === undefined) continue;
      const label = body.label(signature.nameOf(each));
      body.add(`$.checkLoans(${lent}, ${label});`);
    }
    for (const each of passed) this.#pin(each);
  }

  /** Records a plan, and turns its value into a variable if that is needed twice or early. */
  #record(parameter: Parameter, plan: Planned, hoist: boolean = false): void {
    const { body, formulas, signature, planned } = this.call;
    const isNeeded = hoist || this.#hoistsAll ||
      (parameter.referenced && !plan.operand && parameter.role.kind !== "out");
    const isSimple = /^[\w$.]+$/.test(plan.pass);
    const name = isLiteral(parameter) ? "fixed" : signature.nameOf(parameter);
    const pass = isNeeded && !plan.isFinal && !isSimple
      ? body.bind(name === "self" ? name : `${name}Value`, plan.pass)
      : plan.pass;
    if (parameter.referenced) {
      const isStruct = signature.natureOf(parameter) === "struct" &&
        !(parameter.role.kind === "argument" && parameter.role.nullable);
      formulas.parameters.set(
        parameter,
        plan.operand?.() ??
          {
            code: pass,
            instance: isStruct ? plan.value : this.#structAt(parameter, plan),
          },
      );
    }
    planned.set(parameter, { ...plan, pass });
  }

  #structAt({ role }: Parameter, { place }: Planned): string | undefined {
    return role.kind === "out" && role.place.kind === "struct"
      ? place
      : undefined;
  }

  #planSelf(parameter: Parameter): void {
    const { body, module, object, signature: { receiver } } = this.call;
    const input = this.call.signature.inputOf(parameter)!;
    const use = object
      ? `$.${holdingOf(parameter).consumes ? "checkConsumable" : "use"}`
      : parameter.type.kind === "record"
      ? "$live"
      : "$pointer";
    this.#record(parameter, {
      native: nativeType(parameter.type, module),
      pass: `${receiver}.${use}(${body.label()})`,
      memory: [receiver],
      value: receiver,
      objects: object && receiver,
      lent: input.kind === "struct" && holdsPointers(input.record)
        ? receiver
        : undefined,
    }, true);
  }

  #marshal(parameter: Parameter): Planned {
    const { call } = this;
    const { body, signature } = call;
    const { role } = parameter;
    const isPlace = role.kind === "out" && signature.isPassed(parameter);
    const isFilledIn = isPlace && signature.isFilledIn(parameter);
    let value = signature.values.get(parameter)!;
    if (isFilledIn) {
      const spare = placeKind(role.place).spare!(role.place, body);
      value = body.bind(
        `${value}Place`,
        `${value} === null ? ${spare} : ${value}`,
      );
    }
    const input = signature.inputOf(parameter)!;
    const argument = new Argument(body, value, signature.nameOf(parameter), {
      holding: holdingOf(parameter),
      nullable: signature.takesNull(parameter) && !isFilledIn,
      counted: call.model.parameters.some((each) =>
        countedBy(each).includes(parameter)
      ),
      variadic: call.isVariadic(parameter),
    });
    const plan = { ...inputKind(input).marshal(input, argument), value };
    if (isPlace) return { ...plan, place: plan.memory.at(-1), lent: undefined };
    const isIndirect = role.kind === "out" ||
      ("indirect" in role && role.indirect);
    return isIndirect ? this.#inSlot(parameter, plan) : plan;
  }

  /** Turns the plan of a pointer into that of its address. */
  #inSlot(parameter: Parameter, { operand, ...plan }: Planned): Planned {
    const { body, signature } = this.call;
    const name = signature.nameOf(parameter);
    const start = operand && body.bind(`${name}Start`, operand().code);
    const place = body.bind(
      `${name}Slot`,
      `${body.frame}.slotAt(${start ?? plan.pass})`,
    );
    return {
      ...plan,
      native: NATIVE_POINTER,
      pass: `${place}.pointer`,
      place,
      start,
    };
  }

  /** Gives an argument that C keeps a lifetime to be kept by. */
  #pin(parameter: Parameter): void {
    const { body, signature, planned } = this.call;
    const { keep, consumes } = holdingOf(parameter);
    const plan = this.call.of(parameter);
    // What is final is copied to the C heap, which leaves nothing to keep.
    if (keep === undefined || plan.isFinal || consumes) return;
    const kept = plan.lifetime ??
      body.bind(
        `${signature.nameOf(parameter)}Kept`,
        `${body.frame}.pin(${list(plan.memory)})`,
      );
    planned.set(parameter, { ...plan, kept });
  }

  /** Lets the formulas before the call read the number that an `@inout` starts as. */
  #planStart(parameter: Parameter, role: OutRole): void {
    const { call } = this;
    const { place } = role;
    if (
      !parameter.referenced || place.kind !== "slot" ||
      place.initial !== "argument" || !isNumber(place.type)
    ) return;
    if (!call.planned.has(parameter)) this.#planOut(parameter, role);
    const [type, local] = [
      numberDescriptor(place.type),
      call.of(parameter).place!,
    ];
    call.formulas.parameters.set(parameter, {
      code: call.signature.isPassed(parameter)
        ? `$.firstOf(${type}, ${local})`
        : readSlot(type, local),
      converted: true,
    });
  }

  #planOut(parameter: Parameter, { place, kept: isKept }: OutRole): void {
    const { call } = this;
    const { body, formulas, signature } = call;
    const name = signature.nameOf(parameter);
    if (signature.natureOf(parameter) === "memory") {
      return this.#record(parameter, this.#marshal(parameter));
    }
    const [value, counted] = [
      signature.values.get(parameter),
      countedBy(parameter),
    ];
    const start = counted.length > 0
      ? lengthOf(call, counted)
      : value === undefined
      ? undefined
      : [value, body.label(name)];
    this.#record(
      parameter,
      placeKind(place).make(place, { body, formulas, name, start, isKept }),
    );
  }

  #planRest(parameter: Parameter): void {
    const { call } = this;
    const { body, formulas, module, signature } = call;
    const { role, type } = parameter;
    const record = (pass: string, isFinal?: boolean) => {
      const native = nativeType(type, module, call.isVariadic(parameter));
      this.#record(parameter, { native, pass, isFinal, memory: [] });
    };
    switch (role.kind) {
      case "out":
        return this.#planOut(parameter, role);
      case "length":
        return record(
          checkNumber(type as NumberType, ...lengthOf(call, role.of), module),
        );
      case "fixed":
        return record(formulas.native(role.value, type));
      case "notifier": {
        const notifier = body.bind(
          signature.nameOf(parameter),
          `${body.frame}.notifier()`,
        );
        return record(
          `${notifier}.arm(${
            list(role.of.map((each) => call.of(each).kept!))
          })`,
          true,
        );
      }
      case "self":
      case "argument":
        throw new Error(`${parameter.name} was not converted`);
    }
  }
}
