/** The second half of a call plan: the call itself, and all that follows it. */

import { isNumber, scalarType } from "../check/facts.ts";
import type {
  ArgumentRole,
  FunctionModel,
  Output,
  OutRole,
  Parameter,
} from "../check/model.ts";
import { Arguments } from "./arguments.ts";
import type { FunctionPlan } from "./binding.ts";
import { Body } from "./body.ts";
import type { Form } from "./forms.ts";
import { Formulas } from "./formulas.ts";
import type { Module } from "./module.ts";
import { memberName, parameterName } from "./names.ts";
import { nativeType } from "./native.ts";
import { numberDescriptor } from "./numbers.ts";
import {
  arrayType,
  convert,
  convertArray,
  type Origin,
  outputType,
} from "./outputs.ts";
import { statusChecker } from "./status.ts";
import { list, quote } from "./text.ts";

/** A form, and how messages name it. */
type Titled = Form & { readonly title: string };

/** A value from C, in a variable. */
interface Received {
  readonly output: Output;
  readonly raw: string;
  /** The wrapper of an object that the caller owns. */
  adopted?: string;
}

/** Plans the signature and body of one form of a function. */
export function planCall(
  model: FunctionModel,
  form: Titled,
  module: Module,
): Pick<FunctionPlan, "parameters" | "returnType" | "statements"> {
  return new Call(model, form, module).plan();
}

class Call {
  readonly #body: Body;
  readonly #formulas: Formulas;
  readonly #arguments: Arguments;
  readonly #symbol: string;
  readonly #self: Parameter | undefined;
  /** The result, under `undefined`, and what C wrote to slots. */
  readonly #received = new Map<Parameter | undefined, Received>();
  /** What keeps the `@keep` arguments; the library if there is none. */
  #holder: string | undefined;

  constructor(
    private readonly model: FunctionModel,
    private readonly form: Titled,
    private readonly module: Module,
  ) {
    this.#body = new Body(module, form.title, form.isAsync);
    this.#formulas = new Formulas(this.#body);
    this.#arguments = new Arguments(
      model,
      this.#body,
      this.#formulas,
      form.passesPlaces,
    );
    this.#symbol = quote(model.symbol);
    this.#self = model.parameters.find(({ role, type }) =>
      role.kind === "self" && type.kind !== "enum"
    );
  }

  plan(): Pick<FunctionPlan, "parameters" | "returnType" | "statements"> {
    const body = this.#body;
    if (this.model.invalidates) {
      body.add(`$.checkInvalidatable(this, ${body.label()});`);
    }
    // Another thread must not find views that the program can still reach.
    if (this.form.isAsync && this.model.invalidates) {
      body.add("$.invalidate(this);");
    }
    this.#arguments.prepare();
    const errno = this.#invoke();
    this.#readSlots();
    this.#transferOwnership();

    let type = "";
    const guarded = body.aside(() => {
      this.#check(errno);
      type = this.#return();
    });
    this.#guard(guarded);
    const returnType = this.form.isAsync ? `Promise<${type}>` : type;
    return {
      parameters: this.#arguments.parameters,
      returnType,
      statements: body.finish(),
    };
  }

  /** The parameters that the caller passes, `self` among them, whose input is one of `kinds`. */
  #passed(...kinds: string[]): (Parameter & { role: ArgumentRole })[] {
    return this.model.parameters.filter((
      each,
    ): each is Parameter & { role: ArgumentRole } =>
      (each.role.kind === "self" || each.role.kind === "argument") &&
      kinds.includes(each.role.input.kind)
    );
  }

  #valuesOf(parameters: readonly Parameter[]): string[] {
    return parameters.map((each) => this.#arguments.of(each).value!);
  }

  /** Adds the call, and returns the variable that saves `errno`, if it is needed. */
  #invoke(): string | undefined {
    const { model, module, form: { isAsync } } = this;
    const body = this.#body;
    const planned = model.parameters.map((each) => this.#arguments.of(each));
    let callee = module.symbol(
      model,
      planned.map(({ native }) => native),
      nativeType(model.resultType, module),
      isAsync,
    );
    if (isAsync) {
      body.add(
        `${body.frame}.pin(${list(planned.flatMap(({ memory }) => memory))});`,
      );
      const busy = this.#passed("object").filter(({ role }) =>
        model.async === "exclusive" || role.holding.consumes ||
        (model.invalidates && role.kind !== "argument")
      );
      if (busy.length > 0) {
        body.add(`${body.frame}.exclude(${list(this.#valuesOf(busy))});`);
      }
      for (const each of busy.filter(({ role }) => role.holding.consumes)) {
        body.add(`$.invalidate(${this.#arguments.of(each).value});`);
      }
    }
    let cell: string | undefined;
    if (model.failure?.text === "errno") {
      // Binding a symbol can set `errno`, so that comes before it is cleared.
      callee = body.bind("call", callee);
      cell = body.bind("errnoCell", "$.errnoCell()");
      body.add(`${cell}[0] = 0;`);
    }
    const code = `${isAsync ? "await " : ""}${callee}(${
      list(planned.map(({ pass }) => pass))
    })`;
    if (model.result.kind === "void") body.add(`${code};`);
    else {
      this.#formulas.result = body.bind("result", code);
      this.#received.set(undefined, {
        output: model.result,
        raw: this.#formulas.result,
      });
    }
    return cell && body.bind("errno", `${cell}[0]`);
  }

  #outs(): (Parameter & { role: OutRole })[] {
    return this.model.parameters.filter((
      each,
    ): each is Parameter & { role: OutRole } => each.role.kind === "out");
  }

  #readSlots(): void {
    for (const parameter of this.#outs()) {
      const { place, usedUp } = parameter.role;
      if (place.kind !== "slot") continue;
      const local = this.#arguments.of(parameter).place!;
      const isPassed = this.#arguments.isPassed(parameter);
      if (
        (isPassed || usedUp) && !parameter.referenced && isNumber(place.type)
      ) continue;
      const descriptor = isNumber(place.type)
        ? numberDescriptor(place.type)
        : "$.types.pointer";
      const code = isPassed
        ? `$.firstOf(${descriptor}, ${local})`
        : `${descriptor}.read(${local}.$memory, ${local}.$offset)`;
      const raw = this.#body.bind(parameterName(parameter.name), code);
      this.#formulas.parameters.set(parameter, {
        code: raw,
        converted: isNumber(place.type),
      });
      if (!isPassed) {
        this.#received.set(parameter, { output: place.output, raw });
      }
    }
  }

  /** Nothing here may be skipped by an error, as C has already acted on it. */
  #transferOwnership(): void {
    const { model, module } = this;
    const body = this.#body;
    const objects = this.#passed("object", "pointers").filter((
      { role: { input } },
    ) => input.kind !== "pointers" || input.element.kind === "object");
    const consumed = objects.filter(({ role }) => role.holding.consumes);
    const parents = model.independent
      ? []
      : objects.filter((each) => !consumed.includes(each)).map((each) => {
        // The program may have changed an array of objects while C ran.
        const { value, lifetime } = this.#arguments.of(each);
        return lifetime === undefined ? value! : `${lifetime}?.items`;
      });
    let created: string | undefined;
    for (const [parameter, received] of this.#received) {
      const { output, raw } = received;
      if (output.kind !== "object" || !output.owned) continue;
      const values = [
        `${module.valueOf(output.class)}.$type`,
        raw,
        ...parents.length > 0 ? [`[${list(parents)}]`] : [],
      ];
      received.adopted = body.bind(
        parameter ? `${parameterName(parameter.name)}Object` : "created",
        `$.adopt(${list(values)})`,
      );
      created ??= received.adopted;
    }

    this.#holder = created ??
      (this.#self && !consumed.includes(this.#self as never)
        ? "this"
        : undefined);
    for (const parameter of model.parameters) {
      const { role } = parameter;
      if (role.kind !== "self" && role.kind !== "argument") continue;
      const { value, kept } = this.#arguments.of(parameter);
      const holder = role.holding.keep === "permanent"
        ? undefined
        : value === "this"
        ? created
        : this.#holder;
      if (role.holding.consumes) {
        const heir = holder ?? (role.holding.keep ? '"library"' : undefined);
        body.add(`$.consume(${list([value!, ...heir ? [heir] : []])});`);
      } else if (kept && role.holding.keep !== "notified") {
        const isBuffer = role.kind === "argument" &&
          role.input.kind === "buffer" && role.holding.keep === "always";
        const keep = isBuffer ? "keepBuffer" : "keep";
        body.add(`$.${keep}(${list([kept, ...holder ? [holder] : []])});`);
      }
    }
    if (model.invalidates) body.add("$.invalidate(this);");
  }

  #check(errno: string | undefined): void {
    const { model, module } = this;
    const body = this.#body;
    if (this.form.isAsync) body.add(`${body.frame}.rethrow();`);
    if (model.failure) {
      body.add(this.#formulas.check(model.failure, this.#symbol, errno));
    }
    const self = this.#self;
    if (
      !model.unchecked && self?.type.kind === "object" &&
      !(self.role as ArgumentRole).holding.consumes
    ) {
      const checker = statusChecker(self.type.class, module);
      if (checker) {
        body.add(
          `${checker}(${this.#arguments.of(self).pass}, ${this.#symbol});`,
        );
      }
    }
    for (const { output, raw } of this.#received.values()) {
      const checker = output.kind === "object" && !model.unchecked &&
        statusChecker(output.class, module);
      if (checker) {
        body.add(
          `if (${raw} !== null) {\n${checker}(${raw}, ${this.#symbol});\n}`,
        );
      }
    }
    // Only a call that succeeded has surely let go of the earlier value.
    model.parameters.forEach((parameter, index) => {
      const { kept } = this.#arguments.of(parameter);
      if (
        kept === undefined ||
        (parameter.role as ArgumentRole).holding.keep !== "latest"
      ) return;
      body.add(
        `$.replaceKept(${
          list([
            kept,
            quote(`${model.symbol} ${index}`),
            ...this.#holder ? [this.#holder] : [],
          ])
        });`,
      );
    });
  }

  #origin(): Origin {
    const lenders = (kind: "object" | "memory"): string => {
      const alive = (each: Parameter) =>
        !(each.role as ArgumentRole).holding.consumes;
      const objects = this.#self?.type.kind === "object" && alive(this.#self)
        ? [this.#self]
        : this.#passed("object").filter(alive);
      const structs = this.#passed("struct").filter((each) =>
        kind === "memory" || each === this.#self
      );
      // A pointer may lead into any buffer or struct that the call saw.
      const buffers = kind === "memory"
        ? [...this.#passed("buffer", "address"), ...this.#outs()].flatMap((
          each,
        ) => this.#arguments.of(each).memory)
        : [];
      return `[${
        list([...this.#valuesOf([...objects, ...structs]), ...buffers])
      }]`;
    };
    return {
      body: this.#body,
      formulas: this.#formulas,
      symbol: this.#symbol,
      lenders,
    };
  }

  #valueOf(
    { output, raw, adopted }: Received,
    isConverted: boolean,
  ): { type: string; code: string } {
    const type = outputType(output, this.module);
    if (adopted === undefined) {
      return {
        type,
        code: isConverted && output.kind === "number"
          ? raw
          : convert(output, raw, this.#origin()),
      };
    }
    if (this.model.footprint) {
      this.#body.add(
        `$.weigh(${adopted}, ${this.#formulas.number(this.model.footprint)});`,
      );
    }
    const nonnull = "nonnull" in output && output.nonnull;
    const object = nonnull ? `$.nonNull(${adopted}, ${this.#symbol})` : adopted;
    return {
      type,
      code: !this.form.autoReleases
        ? object
        : nonnull
        ? `${object}.autoRelease()`
        : `${object}?.autoRelease() ?? null`,
    };
  }

  /** The value of an out-parameter that is not a slot. */
  #placeOf(
    parameter: Parameter & { role: OutRole },
  ): { type: string; code: string } {
    const { module } = this;
    const { place } = parameter.role;
    const local = this.#arguments.of(parameter).place!;
    if (place.kind === "struct" || place.kind === "slot") {
      return {
        type: place.kind === "struct" ? module.typeOf(place.record) : "",
        code: local,
      };
    }
    const count = place.filled &&
      `$.filled(${
        this.#formulas.number(place.filled)
      }, ${local}.length, ${this.#symbol})`;
    const element = place.kind === "pointers"
      ? place.element
      : place.buffer.element.kind === "void"
      ? scalarType("uint8")
      : place.buffer.element;
    const cropped = count ? `${local}.subarray(0, ${count})` : local;
    if (place.kind === "buffer" && place.as === "text") {
      return {
        type: "string",
        code: `$.${count ? "decodeBytes" : "decodeString"}(${cropped})`,
      };
    }
    if (place.kind === "buffer" && place.as === "typed") {
      return {
        type: arrayType({ element, as: "copy" }, module),
        code: cropped,
      };
    }
    const items = { element, as: "plain" } as const;
    const pointer = `$.addressOf(${local}, ${this.#symbol})`;
    return {
      type: arrayType(items, module),
      code: convertArray(
        items,
        pointer,
        count ?? `${local}.length`,
        this.#origin(),
      ),
    };
  }

  /** Adds the `return`, and gives its type. */
  #return(): string {
    const { model } = this;
    const body = this.#body;
    const values: { key: string; type: string; code: string }[] = [];
    const result = this.#received.get(undefined);
    const outs = this.#outs();
    // Where the caller has the buffer, the count is news.
    const countsAreHidden = !outs.some((each) =>
      this.#arguments.isPassed(each) && each.role.place.kind === "buffer"
    );
    if (
      result && model.resultUse !== "failure" &&
      !(model.resultUse === "count" && countsAreHidden)
    ) {
      values.push({ key: "result", ...this.#valueOf(result, false) });
    }
    for (const parameter of outs) {
      const { usedUp, counts } = parameter.role;
      const received = this.#received.get(parameter);
      if (
        this.#arguments.isPassed(parameter) || (counts && countsAreHidden) ||
        (usedUp && !received?.adopted)
      ) continue;
      const key = memberName(parameterName(parameter.name));
      values.push({
        key: values.some((each) => each.key === key)
          ? `${key}_${values.length}`
          : key,
        ...received ? this.#valueOf(received, true) : this.#placeOf(parameter),
      });
    }

    if (values.length === 0) {
      const returnsThis = this.#self !== undefined &&
        !(this.#self.role as ArgumentRole).holding.consumes;
      body.add("$.settle();", ...returnsThis ? ["return this;"] : []);
      return returnsThis ? "this" : "void";
    }
    const code = values.length === 1 ? values[0].code : `{ ${
      list(
        values.map(({ key, code }) => key === code ? key : `${key}: ${code}`),
      )
    } }`;
    body.add(`return $.settled(${code});`);
    return values.length === 1
      ? values[0].type
      : `{ ${values.map(({ key, type }) => `${key}: ${type}`).join("; ")} }`;
  }

  /** Adds `statements`, so that an error in them leaks nothing that C handed over. */
  #guard(statements: readonly string[]): void {
    const body = this.#body;
    const received = [...this.#received.values()];
    const adopted = received.flatMap((each) => each.adopted ?? []);
    const frees = received.flatMap(({ output, raw }) => {
      const free = "free" in output ? output.free : undefined;
      if (free === undefined) return [];
      return `if (${raw} !== null) {\n${
        free === "libc"
          ? `$.free(${raw});`
          : `${this.#formulas.invoke(free, () => raw)};`
      }\n}`;
    });
    if (adopted.length === 0 && frees.length === 0) {
      return body.add(...statements);
    }
    body.add("try {", ...statements);
    if (adopted.length > 0) {
      const error = body.locals.fresh("error");
      body.add(
        `} catch (${error}) {`,
        ...adopted.map((each) => `$.discard(${each});`),
        `throw ${error};`,
      );
    }
    if (frees.length > 0) body.add("} finally {", ...frees);
    body.add("}");
  }
}
