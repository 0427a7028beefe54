/** The steps of a call plan that move ownership: adopting, consuming, keeping and freeing. */

import { lineage, rootOf, visibleTypes } from "../../model/facts.ts";
import { originsOf } from "../../model/formulas.ts";
import type {
  ClassModel,
  Formula,
  Model,
  Parameter,
} from "../../model/model.ts";
import { parameterName } from "../code/names.ts";
import { list, quote } from "../code/text.ts";
import { CODE } from "../formulas/callees.ts";
import { type Call, holdingOf } from "./state.ts";
import { NATIVE_BUFFER } from "../values/kind.ts";

/** The functions of all the classes that share a C type with `type`. */
function familyFunctions(type: ClassModel, spec: Model) {
  const root = rootOf(type);
  const kin = [spec, ...spec.uses.map(({ model }) => model)].flatMap((
    { types },
  ) => types).filter((each): each is ClassModel =>
    each.kind === "class" && rootOf(each) === root
  );
  return [...new Set([...lineage(type), ...kin])].flatMap(({ functions }) =>
    functions
  );
}

const tracking = new WeakMap<Model, boolean>();

/** Whether a destructor that `spec` knows of takes what its object was made from. */
function tracksOrigins(spec: Model): boolean {
  if (!tracking.has(spec)) {
    tracking.set(
      spec,
      visibleTypes(spec).some((each) =>
        each.kind === "class" && originsOf(each).length > 0
      ),
    );
  }
  return tracking.get(spec)!;
}

function noteOrigins(call: Call, created: string): void {
  const sources = call.passed("object", "objects");
  const lists = [sources, sources.filter((each) => holdingOf(each).consumes)]
    .filter(({ length }) => length > 0)
    .map((all) => `[${list(all.map((each) => call.of(each).objects!))}]`);
  if (lists.length === 0) return;
  call.body.add(`$.noteOrigins(${list([created, ...lists])});`);
}

/** Wraps the objects that the caller now owns, and gives the class of the first. */
function adopt(call: Call): ClassModel | undefined {
  const { model, module, body } = call;
  const parents = model.independent
    ? []
    : call.passed("object", "objects").filter((each) =>
      !holdingOf(each).consumes
    );
  const needs = parents.length > 0
    ? [`[${list(parents.map((each) => call.of(each).objects!))}]`]
    : [];
  let first: ClassModel | undefined;
  for (const [parameter, received] of call.received) {
    const { output, raw } = received;
    if (output.kind !== "object" || !output.owned) continue;
    const adopted = received.adopted = body.bind(
      parameter ? `${parameterName(parameter.name)}Object` : "created",
      `$.adopt(${
        list([`${module.valueOf(output.class)}.$type`, raw, ...needs])
      })`,
    );
    if (received.storage) body.add(`$.house(${adopted}, ${received.storage});`);
    if (!model.independent && tracksOrigins(module.context.model)) {
      noteOrigins(call, adopted);
    }
    call.created ??= adopted;
    first ??= output.class;
    for (const each of parents) {
      if (
        each.type.kind === "object" &&
        call.signature.natureOf(each) === "object" &&
        rootOf(each.type.class) === rootOf(output.class) &&
        familyFunctions(output.class, module.context.model).some((
          { cascades },
        ) => cascades)
      ) body.add(`$.noteChild(${adopted}, ${call.of(each).value});`);
    }
  }
  return first;
}

/** Nothing here may be skipped by an error, as C has already acted on it. */
export function transferOwnership(call: Call): void {
  const { model, module, body, self, signature: { receiver } } = call;
  const type = adopt(call);
  const { created } = call;
  call.holder = created ??
    (self && !holdingOf(self).consumes ? receiver : undefined);
  const hasViews = () =>
    familyFunctions(type!, module.context.model).some(({ result }) =>
      result.kind === "array" && result.as === "view"
    );
  for (const parameter of model.parameters) {
    const { value, kept, place, native } = call.of(parameter);
    const { keep, consumes } = holdingOf(parameter);
    const holder = keep === "permanent"
      ? undefined
      : parameter === self
      ? created
      : call.holder;
    if (parameter.role.kind === "out" && parameter.role.kept) {
      body.add(`$.backAlone(${created}, ${place});`);
    } else if (consumes) {
      const heir = holder ?? (keep ? '"library"' : undefined);
      body.add(`$.consume(${list([value!, ...heir ? [heir] : []])});`);
    } else if (kept && keep !== "notified") {
      const isBuffer = native === NATIVE_BUFFER && keep === "always";
      body.add(
        `$.${isBuffer ? "keepBuffer" : "keep"}(${
          list([kept, ...holder ? [holder] : []])
        });`,
      );
      if (isBuffer && created && hasViews()) {
        body.add(`$.back(${created}, ${kept});`);
      }
    }
  }
  if (model.invalidates) body.add(`$.invalidate(${receiver});`);
}

/** Adds what `@sets` asks for. All values are worked out before any is stored. */
export function remember(call: Call): void {
  const { model: { sets }, body, formulas, signature } = call;
  const values = sets.map(({ name, value }) =>
    sets.length > 1
      ? body.bind(`${parameterName(name)}Next`, formulas.number(value))
      : formulas.number(value)
  );
  sets.forEach(({ object, name }, index) => {
    const subject = object
      ? wrapperOf(call, object) ?? formulas.subject(object)
      : call.created ?? signature.receiver;
    body.add(`$.remember(${subject}, ${quote(name)}, ${values[index]});`);
  });
}

/** The program's own wrapper of `object`, if it has one. That knows when the object ends. */
function wrapperOf(call: Call, object: Formula): string | undefined {
  if (object.kind === "result") return call.received.get(undefined)?.adopted;
  if (object.kind !== "parameter") return undefined;
  const { parameter } = object;
  return call.received.get(parameter)?.adopted ??
    (call.passed("object").some((each) => each === parameter)
      ? call.of(parameter).value
      : undefined);
}

/**
 * Adds what `@keep(latest)` asks for. Only a call that succeeded has surely let go of the
 * earlier value. The arguments before it, such as an option or an index, choose its slot.
 */
export function replaceKept(call: Call): void {
  const { model, body, holder } = call;
  const keyOf = (each: Parameter) =>
    holdingOf(each).keep ? [] : call.of(each).key ?? [];
  model.parameters.forEach((parameter, index) => {
    const { kept } = call.of(parameter);
    if (kept === undefined || holdingOf(parameter).keep !== "latest") return;
    const name = quote(`${model.symbol} ${model.selector ?? ""} ${index}`);
    const keys = model.parameters.slice(0, index).flatMap(keyOf);
    if (model.callee.kind === "pointer") keys.push(CODE);
    const slot = keys.length > 0 ? `$.slotFor(${list([name, ...keys])})` : name;
    body.add(
      `$.replaceKept(${list([kept, slot, ...holder ? [holder] : []])});`,
    );
  });
}

/** Adds the statements of `plan`, so that an error in them leaks nothing that C handed over. */
export function guard<T>(call: Call, plan: () => T): T {
  const { body, module } = call;
  const received = [...call.received.values()];
  const adopted = received.flatMap((each) => each.adopted ?? []);
  let planned!: T;
  const frees = received.some(({ output }) => "free" in output && output.free);
  if (adopted.length === 0 && !frees) return plan();
  const statements = body.aside(() => planned = plan());
  // Where only the return follows, that sees to a lone object itself.
  if (
    adopted.length > 0 &&
    (statements.length > 1 || received.length + call.outs().length > 1)
  ) {
    body.add(`$.releaseOnFailure(${list(adopted)});`);
  }
  const freeing = received.flatMap(({ output, raw }) => {
    const free = "free" in output ? output.free : undefined;
    if (free === undefined) return [];
    const code = free === "libc"
      ? `${module.library()}.free(${raw})`
      : call.formulas.invoke(free, () => raw);
    return `if (${raw} !== null) {\n${code};\n}`;
  });
  if (!frees) body.add(...statements);
  else body.add("try {", ...statements, "} finally {", ...freeing, "}");
  return planned;
}
